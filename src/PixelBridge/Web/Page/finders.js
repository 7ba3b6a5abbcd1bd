// Finding a strip's colour order or its length, by lighting it and asking what is seen.

/** @import { Action, Output, Status } from "./types.js" */
import { html } from "./lit-html.js";
import { read } from "./api.js";
import { draft, setValue } from "./draft.js";
import { saveAtOnce } from "./form.js";
import { counted, focusOn, redraw, state } from "./state.js";
import { startTest, stopTest } from "./testing.js";
import { valueAt } from "./tree.js";

/** @type {Record<string, string>} */
const COLOURS = { r: "Red", g: "Green", b: "Blue", w: "White", c: "Cool white", a: "Amber" };

const SECONDS = 300;
const MOST_PIXELS = 8192;

/** @type {{ words: string, answers: Action[], isAsking: boolean } | null} */
let step = null;

export function searchView() {
  // A question is about a test, which may have been stopped.
  if (!step || (step.isAsking && !state.status?.test)) return null;
  return html`
    <div id="search">
      <p aria-live="polite">${step.words}</p>
      <div class="row">
        ${step.answers.map(({ label, run }) => html`
          <button class=${label === "Apply" ? "primary" : ""} @click=${run}>${label}</button>`)}
        <button @click=${endSearch}>${step.answers.length > 0 ? "Cancel" : "Close"}</button>
      </div>
    </div>`;
}

export function endSearch() {
  if (step && state.status?.test) stopTest();
  step = null;
  redraw();
}

/**
 * Lights the next of a pixel's LEDs, until every one is named.
 * @param {Output} output
 * @param {string} [named] The colours so far, in the order of the wire.
 */
export async function findOrder(output, named = "") {
  const watched = output.segments.find(segment => segment.order === output.order) ?? output.segments[0];
  const patched = watched.order;
  const left = [..."rgbcwa"].filter(colour => output.order.includes(colour) && !named.includes(colour));
  if (left.length === 0) {
    const order = named.toUpperCase();
    if (named === patched) return conclude(`The order is ${order}, as the patch has it.`);
    const words = `The order is ${order}, and the patch has ${patched.toUpperCase()}.`;
    return conclude(words, () => apply(output, path => replaceOrder(output, path, patched, named)));
  }

  if (await startTest(output, { pattern: "byte", number: named.length + 1, seconds: SECONDS }) !== 200) return;
  const answers = left.map(colour => ({
    label: colour === "w" && output.order.includes("a") ? "Warm white" : COLOURS[colour],
    run: () => findOrder(output, named + colour),
  }));
  const pixels = `pixels ${watched.first_pixel}–${watched.first_pixel + watched.pixels - 1}`;
  const mixed = "If its pixels differ, the patch has the wrong chip: RGB and RGBW are mixed up.";
  const question = output.segments.every(segment => segment.order === patched)
    ? `What colour is the real strip now? ${mixed}`
    : `What colour are ${pixels} now? Segments that the patch gives another order than theirs are left as they are.`;
  show(`Step ${named.length + 1} of ${output.order.length}. ${question}`, answers);
}

/**
 * Wherever the output or one of its segments has that order.
 * @param {Output} output
 * @param {string} path The output's.
 * @param {string} patched
 * @param {string} found
 */
function replaceOrder(output, path, patched, found) {
  if (output.order === patched) setValue(`${path}/order`, found);
  for (const [index, segment] of output.segments.entries()) {
    const own = `${path}/segments/${index}/order`;
    if (segment.order === patched && valueAt(draft.tree, own) !== undefined) setValue(own, found);
  }
}

/**
 * Halves the range in which the strip's end lies, with each answer.
 * @param {Output} output
 * @param {number} [tooFew] So many pixels leave the end dark.
 * @param {number} [enough] So many reach it.
 * @param {number} [refused] The driver cannot send so many.
 * @returns {Promise<void>}
 */
export async function findLength(output, tooFew = 0, enough = Infinity, refused = MOST_PIXELS + 1) {
  const last = output.segments[output.segments.length - 1];
  const patched = last.first_pixel + last.pixels - 1 + last.skip_after;
  if (enough - tooFew === 1) return concludeLength(output, enough, patched);
  if (refused - tooFew === 1) {
    return conclude(`The far end is dark with ${tooFew} pixels lit, and no more can be tried. Look for a break where ` +
      "the light stops. If there is none, enter a greater length under Patch, and try again.");
  }

  const guess = nextGuess(tooFew, enough, refused, patched);
  const status = await startTest(output, { pattern: "length", number: guess, seconds: SECONDS });
  if (status === 422) return findLength(output, tooFew, enough, guess);
  if (status !== 200) return;
  show(`${counted(guess, "pixel")} lit, dimly. Is the very last pixel of the real strip lit?`, [
    { label: "It is lit", run: () => findLength(output, tooFew, guess, refused) },
    { label: "It is dark", run: () => findLength(output, guess, enough, refused) },
  ]);
}

/**
 * The patch is tried first, since it is often right.
 * @param {number} tooFew
 * @param {number} enough
 * @param {number} refused
 * @param {number} patched
 */
function nextGuess(tooFew, enough, refused, patched) {
  if (enough === patched) return patched - 1;
  const doubled = tooFew === 0 ? patched : 2 * tooFew;
  if (enough === Infinity && doubled < refused) return doubled;
  return Math.ceil((tooFew + Math.min(enough, refused)) / 2);
}

/**
 * @param {Output} output
 * @param {number} length
 * @param {number} patched
 */
function concludeLength(output, length, patched) {
  const found = `The strip has ${counted(length, "pixel")}`;
  if (length === patched) return conclude(`${found}, as the patch has it.`);
  const last = output.segments.length - 1;
  const pixels = output.segments[last].pixels + length - patched;
  if (output.segments[last].matrix) return conclude(`${found}, and the patch has ${patched}. Check its matrix's size.`);
  if (pixels < 1) return conclude(`${found}, so its last segment lies past its end. Shorten its segments under Patch.`);
  return conclude(`${found}, and the patch has ${patched}.`, () => apply(output, path => {
    const hasSegments = valueAt(draft.tree, `${path}/segments`) !== undefined;
    setValue(hasSegments ? `${path}/segments/${last}/pixels` : `${path}/pixels`, pixels);
  }));
}

/**
 * @param {string} words
 * @param {() => unknown} [run] What Apply does, if there is something to apply.
 */
async function conclude(words, run) {
  await stopTest();
  show(words, run ? [{ label: "Apply", run }] : [], false);
}

/**
 * @param {Output} tested As it was when the search began. The patch may have been changed since.
 * @param {(path: string) => void} edit Puts the finding into the form.
 */
async function apply(tested, edit) {
  /** @param {Output} output */
  const shapeOf = ({ gpio, chip, segments }) => JSON.stringify([gpio, chip, segments]);
  const { outputs } = /** @type {Status} */ (await read("status"));
  const output = outputs.find(each => shapeOf(each) === shapeOf(tested));
  if (!output) show("This strip's patch has been changed meanwhile. Start again.", [], false);
  else if (await saveAtOnce(() => edit(`/outputs/${output.patch_index}`))) endSearch();
}

/**
 * @param {string} words
 * @param {Action[]} answers
 * @param {boolean} [isAsking]
 */
function show(words, answers, isAsking = true) {
  step = { words, answers, isAsking };
  focusOn("#search button");
}
