// The test controls, which open inside the card of the strip that they light.

/** @import { Output, Status } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { agrees } from "./dialog.js";
import { endSearch, findLength, findOrder, searchView } from "./finders.js";
import { guarded } from "./lock.js";
import { valueOf } from "./state.js";
import { startTest } from "./testing.js";

// Not full: a test is often the first thing that a small power supply meets.
const COLOURS = { Red: "#600000", Green: "#006000", Blue: "#000060", White: "#606060" };

const COUNT_LEGEND = "Count: every 10th pixel is red, every 50th green, every 100th white; the rest are faint blue.";
const WWA_COUNT_LEGEND = "Count: every 10th pixel is cool, every 50th warm, every 100th both; the rest faint amber.";
const CORNERS_LEGEND = "Corners: top left red, top right green, bottom left blue, bottom right white. " +
  "The top and left edges are straight lines, and panels make one cross. A strip runs from red to green.";
const WWA_CORNERS_LEGEND = "Corners: top left cool, top right warm, bottom left amber, bottom right all three.";

/**
 * Whose controls are open: an output's name, null for all of them, or undefined for none.
 * @type {string | null | undefined}
 */
let opened;
let colour = COLOURS.White;
let pixel = 1;
let seconds = 30;

/**
 * @param {Output} output
 * @param {Status} status
 */
export function isTested(output, { test }) {
  return test !== null && (test.output === null || test.output.toLowerCase() === output.name.toLowerCase());
}

/** @param {Output | null} output Null for all. */
export function testButton(output) {
  const name = output?.name ?? null;
  function toggle() {
    opened = opened === name ? undefined : name;
    endSearch();
  }
  return html`
    <button class="test" aria-expanded=${opened === name} aria-label="Test ${name ?? "all"}" @click=${toggle}>
      ${output ? "Test" : "Test all"}
    </button>`;
}

/**
 * @param {Output | null} output Null for all.
 * @param {Status} status
 */
export function testPanel(output, status) {
  if (opened !== (output?.name ?? null)) return nothing;
  return html`<div class="test-panel">${guarded(searchView() ?? controlsView(output, status))}</div>`;
}

/**
 * @param {Output | null} output
 * @param {Status} status
 * @param {string} pattern
 */
async function show(output, status, pattern) {
  const isLive = status.ddp?.state === "live" || status.universes.some(({ state }) => state === "live");
  const takesOverShow = output === null && isLive && status.test?.output !== null;
  const consequence = "A console is sending. The test takes every strip away from it.";
  if (takesOverShow && !await agrees("Test every strip?", consequence, "Test every strip")) return;
  await startTest(output, { pattern, colour, number: pixel, seconds });
}

/**
 * @param {Output | null} output
 * @param {Status} status
 */
function controlsView(output, status) {
  const chosen = output ? [output] : status.outputs;
  const most = Math.max(...chosen.map(each => each.segments.reduce((sum, segment) => sum + segment.pixels, 0)));
  const running = status.test?.output === (output?.name ?? null) ? status.test.pattern : null;

  /** @param {string} next */
  function showColour(next) {
    colour = next;
    show(output, status, "colour");
  }

  /** @param {number} next */
  function showPixel(next) {
    pixel = Math.min(Math.max(Math.round(next) || 1, 1), most);
    show(output, status, "pixel");
  }

  /**
   * @param {string} pattern
   * @param {string} label
   */
  const button = (pattern, label) => html`
    <button aria-pressed=${running === pattern} @click=${() => show(output, status, pattern)}>${label}</button>`;

  return html`
    <div class="row">
      ${Object.entries(COLOURS).map(([name, hex]) => html`
        <button class="swatch ${name.toLowerCase()}" aria-pressed=${running === "colour" && colour === hex}
          @click=${() => showColour(hex)}>${name}</button>`)}
      <input type="color" aria-label="Another colour" .value=${colour}
        @change=${(/** @type {Event} */ event) => showColour(valueOf(event))}>
    </div>
    <div class="row">
      ${button("chase", "Chase")} ${button("dies", "Each colour")} ${button("count", "Count")}
      ${button("corners", "Corners")} ${button("analyser", "Analyser")}
    </div>
    <div class="row">
      <button aria-pressed=${running === "pixel"} @click=${() => showPixel(pixel)}>One pixel</button>
      <button class="icon" aria-label="Previous pixel" @click=${() => showPixel(pixel - 1)}>−</button>
      <input class="short" aria-label="Pixel" inputmode="numeric" .value=${`${pixel}`}
        @change=${(/** @type {Event} */ event) => showPixel(Number(valueOf(event)))}>
      <button class="icon" aria-label="Next pixel" @click=${() => showPixel(pixel + 1)}>+</button>
    </div>
    <div class="row">
      ${output ? html`
        <button @click=${() => findOrder(output)}>Find order</button>
        <button @click=${() => findLength(output)}>Find length</button>` : nothing}
      <select aria-label="How long a test lasts"
        @change=${(/** @type {Event} */ event) => seconds = Number(valueOf(event))}>
        ${[10, 30, 300].map(each => html`
          <option value=${each} .selected=${each === seconds}>for ${each < 60 ? `${each} s` : "5 min"}</option>`)}
      </select>
    </div>
    <p class="quiet">${legendOf(output, running)}</p>`;
}

/**
 * @param {Output | null} output
 * @param {string | null} running
 */
function legendOf(output, running) {
  const isWwa = output?.order.includes("a");
  if (running === "corners") return isWwa ? WWA_CORNERS_LEGEND : CORNERS_LEGEND;
  return isWwa ? WWA_COUNT_LEGEND : COUNT_LEGEND;
}
