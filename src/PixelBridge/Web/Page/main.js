/** @import { Pixels, Status } from "./types.js" */
import { PixelStream, read } from "./api.js";
import { byId, counted, make, rebuild, say } from "./dom.js";
import { showPatch } from "./editor.js";
import { showPatterns } from "./patterns.js";
import { paintStrips, showStrips } from "./strips.js";
import { paintUniverses, showUniverses } from "./universes.js";

const POLL_MS = 1000;

/** @type {Pixels} */
let pixels = { outputs: {}, universes: {} };

/** @type {Status | null} */
let status = null;

const stream = new PixelStream(latest => {
  pixels = latest;
  paint();
});

function paint() {
  paintStrips(pixels);
  paintUniverses(pixels);
}

function show() {
  if (!status) return;
  const { name, version, hints, packets } = status;
  document.title = `${name} · PixelBridge`;
  say(byId("name", HTMLElement), name);
  rebuild(byId("hints", HTMLElement), hints, () =>
    hints.length > 0 ? hints.map(hint => make("li", "", hint)) : [make("li", "fine", "Nothing looks wrong.")]);
  showStrips(status);
  stream.keepOpen(showUniverses(status));
  showPatterns(status);
  paint();
  byId("no-stream", HTMLElement).hidden = !stream.refused;
  const traffic = `${counted(packets.taken, "packet")} taken, ${packets.missed} missed`;
  say(byId("footer", HTMLElement), `PixelBridge ${version} · ${traffic}`);
}

/** @param {boolean} connected */
function showLink(connected) {
  say(byId("link", HTMLElement), connected ? "Connected" : "No connection", `pill ${connected ? "good" : "bad"}`);
  byId("lost", HTMLElement).hidden = connected;
  document.body.classList.toggle("offline", !connected);
}

async function poll() {
  try {
    // A tab in the background costs the node nothing, and leaves its live view to someone else.
    if (document.hidden) return stream.close();
    status = /** @type {Status} */ (await (await read("status")).json());
    show();
    await showPatch(status);
    showLink(true);
  } catch {
    stream.close();
    showLink(false);
  } finally {
    setTimeout(poll, POLL_MS);
  }
}

byId("universe-range", HTMLSelectElement).onchange = show;
addEventListener("resize", paint);
poll();
