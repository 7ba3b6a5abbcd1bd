/** @import { Pixels, Source, Status, Universe } from "./types.js" */
import { bytesOf } from "./api.js";
import { byId, counted, make, prepare, rebuild, say } from "./dom.js";

const AT_A_TIME = 12;

/** @type {Record<string, string>} */
const PROTOCOLS = { sacn: "sACN", artnet: "Art-Net", ddp: "DDP" };

const list = byId("universes", HTMLElement), range = byId("universe-range", HTMLSelectElement);

/** @type {{ number: number, card: HTMLElement, state: HTMLElement, sources: HTMLElement, canvas: HTMLCanvasElement }[]} */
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

  const shown = pages[range.selectedIndex] ?? [], numbers = shown.map(universe => universe.universe);
  rebuild(list, numbers, () => (cards = numbers.map(build)).map(({ card }) => card));
  for (const [index, universe] of shown.entries()) {
    say(cards[index].state, ...stateOf(universe));
    rebuild(cards[index].sources, universe.sources, () => universe.sources.map(lineOf));
  }

  const live = universes.filter(universe => universe.state === "live").length;
  say(byId("universes-summary", HTMLElement), `${live} of ${counted(universes.length, "universe")} live`);
  const strays = unpatched.map(stray => `${PROTOCOLS[stray.protocol]} ${stray.number} from ${stray.address}`);
  say(byId("other-input", HTMLElement), [
    ...ddp ? [`DDP is ${ddp.state}${ddp.address ? `, from ${ddp.address}` : ""}.`] : [],
    ...strays.length > 0 ? [`Arriving but not patched: ${strays.slice(0, 6).join(", ")}${strays.length > 6 ? " and more" : ""}.`] : [],
  ].join(" "));
  return numbers;
}

/** @param {Pixels} pixels */
export function paintUniverses(pixels) {
  for (const { number, canvas } of cards) {
    const levels = bytesOf(pixels.universes[number]), { clientWidth: width, clientHeight: height } = canvas;
    const context = prepare(canvas, width, height);
    context.fillStyle = "#6cb6ff";
    levels.forEach((level, slot) => context.fillRect(slot * width / levels.length, height, width / levels.length, -height * level / 255));
  }
}

/** @param {number} number */
function build(number) {
  const state = make("span", ""), sources = make("ul", ""), canvas = make("canvas", "levels");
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
  if (state !== "live") return sources.length > 0 ? ["Listening", "quiet"] : [state === "lost" ? "Signal lost" : "Nothing heard", "warn"];
  if (winners.some(source => source.sync === "frozen")) return ["Frozen, waiting for sync", "bad"];
  const sync = winners.some(source => source.sync === "synced") ? "in sync" : "no sync";
  return [`${winners.length > 1 ? "Merging" : "Live"} · ${sync}`, "good"];
}

/** @param {Source} source */
function lineOf(source) {
  const where = make("span", "quiet", `${PROTOCOLS[source.protocol]} ${source.address}`);
  const who = make("span", "", source.name === "" ? "" : `${source.name} `, where);
  const rank = `${source.per_address_priority ? "per address" : source.priority} · ${source.winning ? "winning" : "standing by"}`;
  const line = make("li", "source", who, make("span", source.winning ? "good" : "quiet", rank));
  line.title = "Priority, and whether its levels are shown";
  return line;
}
