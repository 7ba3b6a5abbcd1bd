/** @import { Colours, Matrix, Output, Segment } from "./types.js" */

const LARGEST_DOT = 18;
const SMALLEST_DOT = 4;
const UNLIT = "#262b36";
const OUTLINE = "#6b7485";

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
 * @param {Colours} colours
 */
export function paintLine(canvas, segment, colours) {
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
    context.fillStyle = colours(pixel);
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
 * A matrix by itself, or panels in their places, as the audience sees them.
 * @param {HTMLCanvasElement} canvas
 * @param {{ columns: number, rows: number }} size
 * @param {{ matrix: Matrix, left: number, top: number, colours: Colours }[]} panels
 */
export function paintGrid(canvas, size, panels) {
  const pitch = canvas.clientWidth / size.columns;
  if (pitch === 0) return;
  const context = prepare(canvas, canvas.clientWidth, pitch * size.rows);
  const gap = pitch < SMALLEST_DOT ? 0 : pitch / 8;
  context.strokeStyle = OUTLINE;
  for (const { matrix, left, top, colours } of panels) {
    for (let pixel = 0; pixel < matrix.columns * matrix.rows; pixel++) {
      const [column, row] = placeOf(matrix, pixel);
      context.fillStyle = colours(pixel);
      context.fillRect((left + column) * pitch + gap, (top + row) * pitch + gap, pitch - 2 * gap, pitch - 2 * gap);
    }
    if (matrix !== size) context.strokeRect(left * pitch, top * pitch, matrix.columns * pitch, matrix.rows * pitch);
  }
}

/**
 * The width of a grid's canvas, from which its height follows.
 * @param {{ columns: number, rows: number }} size
 * @param {number} tallest In CSS pixels.
 */
export const gridWidth = ({ columns, rows }, tallest) => Math.ceil(columns * Math.min(LARGEST_DOT, tallest / rows));

/**
 * @param {Output} output
 * @param {Segment} segment
 * @param {Uint8Array} wire The output's.
 * @returns {Colours}
 */
export function coloursOf(output, segment, wire) {
  const hexes = [...segment.order].map(die => output.tints[output.order.indexOf(die)]);
  const tints = hexes.map(hex => [1, 3, 5].map(at => parseInt(hex.slice(at, at + 2), 16)));
  return pixel => colourOf(wire, (segment.first_pixel - 1 + pixel) * tints.length, tints);
}

/**
 * The column and row, from 0, of a pixel that counts along the wire.
 * @param {Matrix} matrix
 * @param {number} pixel
 */
function placeOf({ columns, rows, start, wiring }, pixel) {
  const inRows = wiring.endsWith("rows");
  const length = inRows ? columns : rows;
  const line = Math.floor(pixel / length);
  const along = wiring.startsWith("snake") && line % 2 === 1 ? length - 1 - pixel % length : pixel % length;
  const [column, row] = inRows ? [along, line] : [line, along];
  return [start.endsWith("right") ? columns - 1 - column : column, start.startsWith("bottom") ? rows - 1 - row : row];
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
