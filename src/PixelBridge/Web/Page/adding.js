// New strips and segments, on free pins and at free addresses.

/** @import { Tree } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { ask } from "./dialog.js";
import { append, check, draft, ownNode, rearrange, setValue } from "./draft.js";
import { keysOf, pairOf } from "./fields.js";
import { report } from "./notice.js";
import { freeGpios, outputsOfDraft } from "./pins.js";
import { counted, isBareSheet, state } from "./state.js";
import { below, valueAt } from "./tree.js";

const SLOTS = 512;

// Keys that an output and its segments each have for themselves.
const OF_BOTH = ["name", "order"];

// For strips whose exact part is unknown, as most are.
const USUAL_CHIPS = ["sk6812", "sk6812-rgbw", "sk6812-wwa"];

/** @param {number} free */
const tooFewPins = free => `This Pi has ${counted(free, "pin")} free. Chain strips as segments, or add a node.`;

/** @typedef {{ universe: number, slot: number }} Address */

/** @returns {[string, string][]} */
export function chipChoices() {
  /** @param {string} dies */
  const kind = dies => dies === "cwa" ? "WWA" : dies.toUpperCase();
  const all = state.board?.chips ?? [];
  const usual = USUAL_CHIPS.flatMap(name => chipNamed(name) ?? []);
  const chips = [...usual, ...all.filter(({ name }) => !USUAL_CHIPS.includes(name))];
  return chips.map(({ name, dies }) => [name, `${kind(dies)} · ${name}`]);
}

/** @param {unknown} name */
export const chipNamed = name => state.board?.chips.find(chip => chip.name === `${name}`.toLowerCase());

export async function addStrips() {
  const last = outputsOfDraft().at(-1) ?? {};
  const reply = await ask("Add strips", addingView(last, await freeUniverse()), ["Add"]);
  if (!reply) return;

  const { count, chip, packing, node } = reply.values;
  const gpios = freeGpios(node);
  if (gpios.length < Number(count)) return report(tooFewPins(gpios.length), "warn");
  const pixels = Number(reply.values.pixels);
  const footprint = chipNamed(chip)?.order.length ?? 3;
  const isSheet = "sheet" in (draft.tree ?? {}) || isBareSheet();
  let start = { universe: Number(reply.values.universe), slot: 1 };
  const outputs = [];
  for (const gpio of gpios.slice(0, Number(count))) {
    const run = { address: `${start.universe}/${start.slot}`, pixels };
    const name = freeName("strip", outputsOfDraft().length + outputs.length + 1, outputs);
    outputs.push({ name, ...node && { node }, gpio, chip, ...isSheet ? { segments: [run] } : run });
    start = after(start, pixels, footprint);
    if (packing === "universes" && start.slot > 1) start = { universe: start.universe + 1, slot: 1 };
  }
  append("/outputs", ...outputs);
}

/**
 * The copy gets the next free pin and universe, and its segments follow on from there. A lone panel's copy is the
 * next panel of its picture.
 * @param {string} path
 */
export async function duplicateOutput(path) {
  const universe = await freeUniverse();
  const copy = structuredClone(valueAt(draft.tree, path));
  const [gpio] = freeGpios(copy.node);
  if (gpio === undefined) return report(tooFewPins(0), "warn");
  const runs = Array.isArray(copy.segments) ? copy.segments : [copy];
  for (const run of runs.slice(1)) delete run.address;
  for (const run of runs) delete run.ddp_byte;
  const place = runs.length === 1 && nextPlace(runs[0]);
  Object.assign(runs[0], place ? { picture_at: place } : { address: `${universe}/1` });
  if ("name" in copy) copy.name = freeName(`${copy.name}`.replace(/\s*\d+$/, ""), 2, []);
  append("/outputs", { ...copy, gpio });
}

/**
 * Halves the strip's last segment. The new half follows on. A matrix stays whole, and gets a copy.
 * @param {string} path The output's.
 */
export function splitLastSegment(path) {
  const list = below(path, "segments");
  if (valueAt(draft.tree, list) === undefined) {
    const keys = Object.keys(valueAt(draft.tree, path));
    const own = keys.filter(key => key in keysOf("segment") && !OF_BOTH.includes(key));
    const moves = own.map(key => ({ op: "move", from: below(path, key), path: `${list}/0/${key}` }));
    rearrange({ op: "add", path: list, value: [{}] }, ...moves);
  }
  const last = valueAt(draft.tree, list).length - 1;
  const pixels = Number(valueAt(draft.tree, `${list}/${last}/pixels`));
  duplicateSegment(path, last);
  if (!(pixels > 1) || valueAt(draft.tree, `${list}/${last}/matrix`) !== undefined) return;
  setValue(`${list}/${last}/pixels`, Math.ceil(pixels / 2));
  setValue(`${list}/${last + 1}/pixels`, Math.floor(pixels / 2));
  setValue(`${list}/${last + 1}/skip`, undefined);
  setValue(`${list}/${last}/skip_after`, undefined);
}

/**
 * The copy follows on from it, or is the next panel of its picture.
 * @param {string} path The output's.
 * @param {number} index
 */
export function duplicateSegment(path, index) {
  const list = below(path, "segments");
  const segment = valueAt(draft.tree, below(list, index)) ?? {};
  const kept = Object.entries(segment).filter(([key]) => !["name", "address", "ddp_byte"].includes(key));
  const place = nextPlace(segment);
  const value = { ...Object.fromEntries(kept), ...place && { picture_at: place } };
  rearrange({ op: "add", path: below(list, index + 1), value });
}

/**
 * The place to the right of a panel, or else at the start of the next row. Null if its picture ends there.
 * @param {Tree} segment
 */
function nextPlace(segment) {
  const [size, picture, at] = [segment.matrix, segment.picture, segment.picture_at ?? [1, 1]].map(pairOf);
  if (!size || !picture || !at) return null;
  const places = [[at[0] + size[0], at[1]], [1, at[1] + size[1]]];
  return places.find(place => place.every((first, side) => first + size[side] - 1 <= picture[side]))?.join(", ");
}

function nodeView() {
  const nodes = [...new Set(outputsOfDraft().flatMap(output => output?.node ?? []))];
  if (nodes.length === 0) return nothing;
  return html`
    <label>On the node <select name="node">
      <option value="">every one</option>
      ${nodes.map(node => html`<option ?selected=${node === ownNode()}>${node}</option>`)}
    </select></label>`;
}

/**
 * @param {Tree} last
 * @param {number} universe
 */
const addingView = (last, universe) => html`
  ${nodeView()}
  <div class="pair">
    <label>How many <input name="count" type="number" min="1" max="28" value="1" required></label>
    <label>Pixels in each
      <input name="pixels" type="number" min="1" max="8192" value=${last.pixels ?? 300} required>
    </label>
  </div>
  <label>Chip <select name="chip">
    ${chipChoices().map(([name, label]) => html`
      <option value=${name} ?selected=${name === last.chip}>${label}</option>`)}
  </select></label>
  <label>First universe <input name="universe" type="number" min="0" max="63999" value=${universe} required></label>
  <label>Addresses follow on <select name="packing">
    <option value="universes">from the next universe</option>
    <option value="channels">from the next channel</option>
  </select></label>
  <p class="quiet">Each gets a free pin, which you can change.</p>`;

/** The universe after all that are in use. While the patch has errors, only the typed addresses are known. */
async function freeUniverse() {
  const checked = (await check())?.outputs.flatMap(output => output.segments) ?? [];
  const typed = outputsOfDraft().flatMap(output => output?.segments ?? [output]).map(run => run?.address);
  const addresses = [...checked.flatMap(run => [run.last, run.master, run.matrix?.picture?.last]), ...typed];
  return Math.max(0, ...addresses.map(address => parseInt(address, 10) || 0)) + 1;
}

/**
 * Where the pixel after these would go. None straddles two universes.
 * @param {Address} start
 * @param {number} pixels
 * @param {number} footprint
 * @returns {Address}
 */
function after({ universe, slot }, pixels, footprint) {
  const inAUniverse = Math.floor(SLOTS / footprint);
  const reached = (slot - 1) / footprint + pixels;
  return { universe: universe + Math.floor(reached / inAUniverse), slot: reached % inAUniverse * footprint + 1 };
}

/**
 * @param {string} stem
 * @param {number} number The first to try.
 * @param {Tree[]} others Besides the draft's.
 * @returns {string}
 */
function freeName(stem, number, others) {
  const name = `${stem} ${number}`.trim();
  const isTaken = [...outputsOfDraft(), ...others].some(each => `${each?.name}`.toLowerCase() === name.toLowerCase());
  return isTaken ? freeName(stem, number + 1, others) : name;
}
