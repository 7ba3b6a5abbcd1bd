// Sends looks with one of npm's libraries, as its own examples do, and stays until it is ended.
// Arguments: the library, the node's address, and each look as the levels of universe 1, such as 1,2,3.
import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";

const require = createRequire(import.meta.url);
const [library, address, ...looks] = process.argv.slice(2);

/** @type {Record<string, () => (levels: number[]) => void>} */
const senders = {
  sacn() {
    const { Sender } = require("sacn");
    const sender = new Sender({ universe: 1, reuseAddr: true, minRefreshRate: 2, useUnicastDestination: address });
    return levels => {
      const payload = Object.fromEntries(levels.map((level, at) => [at + 1, level]));
      sender.send({ payload, useRawDmxValues: true });
    };
  },

  e131() {
    const client = new (require("e131").Client)(address);
    const packet = client.createPacket(3);
    packet.setUniverse(1);
    return levels => {
      packet.getSlotsData().set(levels);
      client.send(packet);
    };
  },

  // Each packet ends at the last slot that changed.
  artnet() {
    const artnet = require("artnet")({ host: address });
    return levels => artnet.set(1, 1, levels);
  },

  // It binds the Art-Net port, and sends a packet for each slot that is set.
  dmxnet() {
    const dmxnet = new (require("dmxnet").dmxnet)({ log: { level: "error" } });
    const sender = dmxnet.newSender({ ip: address, universe: 1 });
    return levels => levels.forEach((level, slot) => sender.setChannel(slot, level));
  },
};

const send = senders[library]();
for (const look of looks) {
  await sleep(100);
  send(look.split(",").map(Number));
}
