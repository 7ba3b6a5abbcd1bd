/** @import { Matrix, Output, Pixels, Segment, Status } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { identifyButton, identifyNodeButton } from "./identify.js";
import { paintPictures, picturesView } from "./panels.js";
import { isTested, testButton, testPanel } from "./patterns.js";
import { coloursOf, gridWidth, paintGrid, paintLine } from "./pictures.js";
import { counted } from "./state.js";
import { bytesOf } from "./stream.js";

// In CSS pixels. A panel is also seen in its whole picture.
const TALLEST_MATRIX = 200;
const TALLEST_PANEL = 96;

/** @type {Record<string, string>} */
const AFTER_LOSS = {
  hold: "Signal lost: holding the last look",
  blackout: "Signal lost: going dark",
  fade: "Signal lost: fading out",
  play: "Signal lost: holding the last look",
  look: "Signal lost: going to its own colour",
};

/** @param {Status} status */
export function stripsView(status) {
  const { outputs } = status;
  const pixels = outputs.reduce((sum, output) => sum + output.pixels, 0);
  const amps = outputs.reduce((sum, output) => sum + output.amps, 0);
  const totals = [counted(outputs.length, "strip"), counted(pixels, "pixel"), `${amps.toFixed(1)} A`];
  return html`
    <section aria-labelledby="strips-title">
      <div class="heading">
        <h2 id="strips-title">Strips</h2>
        <span class="quiet">${totals.join(" · ")}</span>
        ${outputs.length > 0 ? identifyNodeButton(status) : nothing}
        ${outputs.length > 1 ? testButton(null) : nothing}
      </div>
      ${testPanel(null, status)}
      ${outputs.length === 0 ? html`
        <p class="card">No strip is running yet. Mend the <a href="#patch">patch</a>, or see what the
          <a href="#node">node</a> needs.</p>` : nothing}
      ${picturesView(outputs)}
      <div id="strips" class="cards ${outputs.length > 4 ? "many" : ""}">
        ${outputs.map(output => cardView(output, status))}
      </div>
    </section>`;
}

/**
 * @param {Status} status
 * @param {Pixels} pixels
 */
export function paintStrips({ outputs }, pixels) {
  const wires = outputs.map(output => bytesOf(pixels.outputs[output.name]));
  paintPictures(outputs, wires);
  for (const [index, card] of document.querySelectorAll("#strips > article").entries()) {
    for (const [at, canvas] of card.querySelectorAll("canvas").entries()) {
      const segment = outputs[index].segments[at];
      const { matrix } = segment;
      const colours = coloursOf(outputs[index], segment, wires[index]);
      if (matrix) paintGrid(canvas, matrix, [{ matrix, left: 0, top: 0, colours }]);
      else paintLine(canvas, segment, colours);
    }
  }
}

/**
 * @param {Output} output
 * @param {Status} status
 */
function cardView(output, status) {
  const [condition, tone] = conditionOf(output, status);
  const amps = `${output.amps.toFixed(2)} A${output.max_amps === null ? "" : ` of ${output.max_amps}`}`;
  return html`
    <article class="card ${output.fault ? "failing" : ""}">
      <div class="strip-title">
        <h3>${output.name}</h3>
        <span class="condition ${tone}">${condition}</span>
        <span class="quiet">
          Pin ${output.header_pin} (GPIO ${output.gpio}) · ${output.chip} · ${output.fps.toFixed(0)} fps · ${amps}
        </span>
        ${testButton(output)}
      </div>
      <div class="segments">${output.segments.map(segment => segmentView(output, segment))}</div>
      ${testPanel(output, status)}
    </article>`;
}

/**
 * @param {Output} output
 * @param {Segment} segment
 */
function segmentView(output, segment) {
  const pixels = `pixels ${segment.first_pixel}–${segment.first_pixel + segment.pixels - 1}`;
  const master = segment.master ? ` · master ${segment.master}` : "";
  const { matrix } = segment;
  const tallest = matrix?.picture ? TALLEST_PANEL : TALLEST_MATRIX;
  return html`
    <div class="segment" .style=${`flex-grow: ${segment.pixels}`}>
      <canvas role="img" aria-label="Live picture of ${output.name}, ${pixels}"
        .style=${matrix ? `max-width: ${gridWidth(matrix, tallest)}px` : ""}></canvas>
      ${matrix ? html`<p class="quiet">${layoutOf(matrix)}</p>` : nothing}
      <p class="quiet">
        <span>${segment.name ? `${segment.name} · ${pixels}` : pixels}</span>
        <span>${segment.first} – ${segment.last}${master}</span>
        ${identifyButton(output, output.segments.indexOf(segment))}
      </p>
    </div>`;
}

/** @param {Matrix} matrix */
function layoutOf({ columns, rows, start, wiring, picture }) {
  const place = picture ? ` · at ${picture.at_column}, ${picture.at_row}` : "";
  return `${columns}×${rows}, ${wiring} from ${start}${place}`;
}

/**
 * @param {Output} output
 * @param {Status} status
 * @returns {[string, string]} The words, and their tone.
 */
function conditionOf(output, status) {
  if (output.fault) return ["Failing", "bad"];
  if (isTested(output, status)) return ["Testing", "warn"];
  if (output.budget_scale < 0.99) return [`Dimmed to ${Math.round(output.budget_scale * 100)}% by its budget`, "warn"];
  if (output.layer === "show") return [`Playing ${output.show}`, "good"];
  if (output.layer === "on_loss" && output.show) return [`Signal lost: playing ${output.show}`, "warn"];
  if (output.layer === "on_start" && output.show) return [`No console yet: playing ${output.show}`, "good"];

  /** @type {[string, string]} */
  const live = [output.layer === "effect" ? "Live, running an effect" : "Live", "good"];
  if (status.ddp?.state === "live") return live;

  /** @param {number} universe */
  const isUsed = universe => output.segments.some(({ first, last }) =>
    universe >= parseInt(first, 10) && universe <= parseInt(last, 10));
  const states = status.universes.filter(({ universe }) => isUsed(universe)).map(({ state }) => state);
  if (states.every(state => state === "live")) return live;
  if (states.includes("live")) return ["Part of it has no signal", "warn"];
  if (states.includes("lost") || status.ddp?.state === "lost") return [AFTER_LOSS[output.on_loss], "warn"];
  if (output.on_start === "look") return ["No console yet: its start colour", "good"];
  return ["Waiting for a console", "quiet"];
}
