/** @import { Pixels, Source, Status, Universe } from "./types.js" */
import { bytesOf } from "./api.js";
import { byId, counted, make, prepare, rebuild, say } from "./dom.js";

const AT_A_TIME = 12;

/** @type {Record<string, string>} */
const PROTOCOLS = { sacn: "sACN", artnet: "Art-Net", ddp: "DDP" };

const list = byId("universes", HTMLElement);
const range = byId("universe-range", HTMLSelectElement);

/**
 * @typedef {object} Card
 * @property {number} number
 * @property {HTMLElement} card
 * @property {HTMLElement} state
 * @property {HTMLElement} sources
 * @property {HTMLCanvasElement} canvas
 */

/** @type {Card[]} */
let cards = [];

/**
 * Returns the universes that are on show.
 * @param {Status} status
 */
export function showUniverses({ universes, ddp, unpatched }) {
  const pages = Array.from({ length: Math.ceil(universes.length / AT_A_TIME) }, (_, page) =>
    universes.slice(page * AT_A_TIME, (page + 1) * AT_A_TIME));
  const titles = pages.map(page => `${page[0].universe} to ${page[page.length - 1].universe}`);
  rebuild(range, titles, () => titles.map(title => make("option", "", title)));
  range.hidden = pages.length < 2;

  const shown = pages[range.selectedIndex] ?? [];
  const numbers = shown.map(universe => universe.universe);
  rebuild(list, numbers, () => {
    cards = numbers.map(build);
    return cards.map(({ card }) => card);
  });
  for (const [index, universe] of shown.entries()) {
    say(cards[index].state, ...stateOf(universe));
    rebuild(cards[index].sources, universe.sources, () => universe.sources.map(lineOf));
  }

  const live = universes.filter(universe => universe.state === "live").length;
  say(byId("universes-summary", HTMLElement), `${live} of ${counted(universes.length, "universe")} live`);
  const others = [];
  if (ddp) others.push(`DDP is ${ddp.state}${ddp.address ? `, from ${ddp.address}` : ""}.`);
  if (unpatched.length > 0) {
    const named = unpatched.slice(0, 6);
    const strays = named.map(stray => `${PROTOCOLS[stray.protocol]} ${stray.number} from ${stray.address}`);
    const more = unpatched.length > strays.length ? " and more" : "";
    others.push(`Arriving but not patched: ${strays.join(", ")}${more}.`);
  }
  say(byId("other-input", HTMLElement), others.join(" "));
  return numbers;
}

/** @param {Pixels} pixels */
export function paintUniverses(pixels) {
  for (const { number, canvas } of cards) {
    const levels = bytesOf(pixels.universes[number]);
    const { clientWidth: width, clientHeight: height } = canvas;
    const context = prepare(canvas, width, height);
    context.fillStyle = "#6cb6ff";
    const barWidth = width / levels.length;
    levels.forEach((level, slot) => context.fillRect(slot * barWidth, height, barWidth, -height * level / 255));
  }
}

/** @param {number} number */
function build(number) {
  const state = make("span", "");
  const sources = make("ul", "");
  const canvas = make("canvas", "levels");
  canvas.role = "img";
  canvas.ariaLabel = `Live levels of universe ${number}`;
  const title = make("div", "title", make("h3", "", `Universe ${number}`), state);
  return { number, state, sources, canvas, card: make("article", "card", title, canvas, sources) };
}

/**
 * @param {Universe} universe
 * @returns {[string, string]}
 */
function stateOf({ state, sources }) {
  const winners = sources.filter(source => source.winning);
  if (state !== "live" && sources.length > 0) return ["Listening", "quiet"];
  if (state !== "live") return [state === "lost" ? "Signal lost" : "Nothing heard", "warn"];
  if (winners.some(source => source.sync === "frozen")) return ["Frozen, waiting for sync", "bad"];
  const sync = winners.some(source => source.sync === "synced") ? "in sync" : "no sync";
  return [`${winners.length > 1 ? "Merging" : "Live"} · ${sync}`, "good"];
}

/** @param {Source} source */
function lineOf(source) {
  const where = make("span", "quiet", `${PROTOCOLS[source.protocol]} ${source.address}`);
  const who = make("span", "", source.name === "" ? "" : `${source.name} `, where);
  const priority = source.per_address_priority ? "per address" : source.priority;
  const rank = `${priority} · ${source.winning ? "winning" : "standing by"}`;
  const line = make("li", "source", who, make("span", source.winning ? "good" : "quiet", rank));
  line.title = "Priority, and whether its levels are shown";
  return line;
}
