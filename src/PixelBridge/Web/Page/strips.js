/** @import { Output, Pixels, Segment, Status } from "./types.js" */
import { bytesOf } from "./api.js";
import { byId, counted, make, prepare, rebuild, say } from "./dom.js";

const LARGEST_DOT = 18;
const SMALLEST_DOT = 4;
const UNLIT = "#1b1e26";

const list = byId("strips", HTMLElement);

/** @type {{ output: Output, card: HTMLElement, figures: HTMLElement, canvases: HTMLCanvasElement[] }[]} */
let strips = [];

/** @param {Status} status */
export function showStrips({ outputs, test }) {
  const shape = outputs.map(each => [each.name, each.gpio, each.chip, each.driver, each.order, each.segments]);
  rebuild(list, shape, () => {
    strips = outputs.map(build);
    return strips.map(strip => strip.card);
  });
  list.classList.toggle("many", outputs.length > 4);

  for (const [index, output] of outputs.entries()) {
    const tested = test !== null && (test.output === null || test.output.toLowerCase() === output.name.toLowerCase());
    const dimmed = output.budget_scale < 0.99;
    const figures = [
      ...tested ? [`test: ${test.pattern}`] : [],
      ...dimmed ? [`dimmed to ${Math.round(output.budget_scale * 100)}%`] : [],
      `${output.fps.toFixed(0)} fps`,
      `${output.amps.toFixed(2)} A${output.max_amps === null ? "" : ` of ${output.max_amps}`}`,
    ];
    if (output.fault) say(strips[index].figures, "Failing", "bad");
    else say(strips[index].figures, figures.join(" · "), tested || dimmed ? "warn" : "");
    strips[index].card.classList.toggle("failing", output.fault !== null);
  }

  const pixels = outputs.reduce((sum, output) => sum + output.pixels, 0);
  const amps = outputs.reduce((sum, output) => sum + output.amps, 0);
  const totals = [counted(outputs.length, "output"), counted(pixels, "pixel"), `${amps.toFixed(1)} A`];
  say(byId("strips-summary", HTMLElement), totals.join(" · "));
}

/** @param {Pixels} pixels */
export function paintStrips(pixels) {
  for (const { output, canvases } of strips) {
    const wire = bytesOf(pixels.outputs[output.name]);
    const tints = output.tints.map(hex => [1, 3, 5].map(at => parseInt(hex.slice(at, at + 2), 16)));
    output.segments.forEach((segment, index) => paint(canvases[index], segment, wire, tints));
  }
}

/** @param {Output} output */
function build(output) {
  const figures = make("span", "");
  const canvases = output.segments.map(() => make("canvas", ""));
  const segments = output.segments.map((segment, index) => {
    const pixels = `pixels ${segment.first_pixel}–${segment.first_pixel + segment.pixels - 1}`;
    const addresses = `${segment.first} – ${segment.last}${segment.master ? ` · master ${segment.master}` : ""}`;
    canvases[index].role = "img";
    canvases[index].ariaLabel = `Live picture of ${output.name}, ${pixels}`;
    const label = segment.name ? `${segment.name} · ${pixels}` : pixels;
    const caption = make("p", "quiet", make("span", "", label), make("span", "", addresses));
    const box = make("div", "segment", canvases[index], caption);
    box.style.flexGrow = String(segment.pixels);
    return box;
  });
  const wiring = make("span", "quiet", `GPIO ${output.gpio} · ${output.chip} · ${output.driver}`);
  const title = make("div", "title", make("h3", "", output.name), wiring, figures);
  return { output, figures, canvases, card: make("article", "card", title, make("div", "segments", ...segments)) };
}

/**
 * A long segment wraps onto more rows, so that each pixel can still be seen.
 * @param {HTMLCanvasElement} canvas
 * @param {Segment} segment
 * @param {Uint8Array} wire
 * @param {number[][]} tints
 */
function paint(canvas, segment, wire, tints) {
  const width = canvas.clientWidth;
  if (width === 0) return;
  const rows = Math.ceil(segment.pixels / Math.floor(width / SMALLEST_DOT));
  const across = Math.ceil(segment.pixels / rows);
  const pitch = Math.min(width / across, 2 * LARGEST_DOT);
  const rowHeight = rows === 1 ? LARGEST_DOT + 4 : Math.max(SMALLEST_DOT, Math.round(20 / rows));
  const context = prepare(canvas, width, rows * rowHeight);
  for (let pixel = 0; pixel < segment.pixels; pixel++) {
    const x = pixel % across * pitch;
    const y = Math.floor(pixel / across) * rowHeight;
    context.fillStyle = colourOf(wire, (segment.first_pixel - 1 + pixel) * tints.length, tints);
    if (rows === 1 && pitch >= 10) {
      context.beginPath();
      context.arc(x + pitch / 2, rowHeight / 2, Math.min(pitch, LARGEST_DOT) * 0.42, 0, 2 * Math.PI);
      context.fill();
    } else {
      const margin = rows === 1 ? 3 : 0.5;
      context.fillRect(x + 0.5, y + margin, pitch - 1, rowHeight - 2 * margin);
    }
  }
}

/**
 * @param {Uint8Array} wire
 * @param {number} first
 * @param {number[][]} tints
 */
function colourOf(wire, first, tints) {
  const levels = tints.map((_, die) => wire[first + die] ?? 0);
  const mix = [0, 1, 2].map(part => tints.reduce((sum, tint, die) => sum + tint[part] * levels[die] / 255, 0));
  const brightest = Math.max(...mix);

  // An LED at a low level is still plain to see, and on a screen it would not be. The hue is kept.
  const scale = (70 + 185 * Math.min(1, brightest / 255)) / brightest;
  return brightest === 0 ? UNLIT : `rgb(${mix.map(part => Math.round(part * scale)).join(" ")})`;
}
