// The pictures that panels make together, whichever strips they are on.

/** @import { Matrix, Output, Picture, Segment } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { coloursOf, gridWidth, paintGrid } from "./pictures.js";
import { counted } from "./state.js";

const TALLEST = 320;

/** @typedef {{ output: Output, segment: Segment, matrix: Matrix, picture: Picture }} Panel */

/** @param {Output[]} outputs */
export function picturesView(outputs) {
  const pictures = picturesOf(outputs);
  return pictures.length === 0 ? nothing : html`<div id="pictures" class="cards">${pictures.map(cardView)}</div>`;
}

/**
 * @param {Output[]} outputs
 * @param {Uint8Array[]} wires One for each output.
 */
export function paintPictures(outputs, wires) {
  const canvases = document.getElementById("pictures")?.querySelectorAll("canvas") ?? [];
  for (const [index, panels] of picturesOf(outputs).slice(0, canvases.length).entries()) {
    paintGrid(canvases[index], panels[0].picture, panels.map(({ output, segment, matrix, picture }) => ({
      matrix,
      left: picture.at_column - 1,
      top: picture.at_row - 1,
      colours: coloursOf(output, segment, wires[outputs.indexOf(output)]),
    })));
  }
}

/** @param {Output[]} outputs */
function picturesOf(outputs) {
  /** @type {Map<string, Panel[]>} */
  const pictures = new Map();
  for (const output of outputs) {
    for (const segment of output.segments) {
      const { matrix } = segment;
      if (!matrix?.picture) continue;
      const { picture } = matrix;
      const key = `${picture.columns} ${picture.rows} ${picture.first} ${picture.last}`;
      if (!pictures.has(key)) pictures.set(key, []);
      pictures.get(key)?.push({ output, segment, matrix, picture });
    }
  }
  return [...pictures.values()];
}

/** @param {Panel[]} panels */
function cardView(panels) {
  const { picture } = panels[0];
  const title = `Picture ${picture.columns}×${picture.rows}`;
  const strips = [...new Set(panels.map(({ output }) => output.name))];
  return html`
    <article class="card">
      <div class="title"><h3>${title}</h3><span class="quiet">${picture.first} – ${picture.last}</span></div>
      <canvas role="img" aria-label="${title}, live, from ${picture.first}"
        .style=${`max-width: ${gridWidth(picture, TALLEST)}px`}></canvas>
      <p class="quiet">${counted(panels.length, "panel")} on ${strips.join(", ")}</p>
    </article>`;
}
