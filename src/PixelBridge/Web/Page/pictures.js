/** @import { Segment } from "./types.js" */

const LARGEST_DOT = 18;
const SMALLEST_DOT = 4;
const UNLIT = "#262b36";

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Uint8Array} levels
 */
export function paintLevels(canvas, levels) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const context = prepare(canvas, width, height);
  context.fillStyle = "#6cb6ff";
  const barWidth = width / levels.length;
  levels.forEach((level, slot) => context.fillRect(slot * barWidth, height, barWidth, -height * level / 255));
}

/**
 * A long segment wraps onto more rows, so that each pixel can still be seen.
 * @param {HTMLCanvasElement} canvas
 * @param {Segment} segment
 * @param {Uint8Array} wire
 * @param {number[][]} tints
 */
export function paintSegment(canvas, segment, wire, tints) {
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

/**
 * Gives a canvas a dot for each of the screen's, and returns its cleared context, which counts in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {number} width
 * @param {number} height
 */
function prepare(canvas, width, height) {
  const dotsAcross = Math.round(width * devicePixelRatio);
  const dotsDown = Math.round(height * devicePixelRatio);
  if (canvas.width !== dotsAcross || canvas.height !== dotsDown) {
    canvas.width = dotsAcross;
    canvas.height = dotsDown;
  }
  const context = canvas.getContext("2d");
  if (!context) throw new Error("This browser cannot draw.");
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}
