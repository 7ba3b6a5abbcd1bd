/** @import { Pixels, Source, Status, Universe } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { paintLevels } from "./pictures.js";
import { counted, PROTOCOLS, redraw, valueOf } from "./state.js";
import { bytesOf } from "./stream.js";

const AT_A_TIME = 12;
const VALUES_IN_A_ROW = 10;

let page = 0;

/** @param {Status} status */
export function shownUniverses({ universes }) {
  const first = page * AT_A_TIME < universes.length ? page * AT_A_TIME : 0;
  return universes.slice(first, first + AT_A_TIME);
}

/** @param {Status} status */
export function universesView(status) {
  const { universes } = status;
  if (universes.length === 0) return nothing;
  const live = universes.filter(universe => universe.state === "live").length;
  return html`
    <section aria-labelledby="universes-title">
      <div class="heading">
        <h2 id="universes-title">Universes</h2>
        <span class="quiet">${live} of ${counted(universes.length, "universe")} live</span>
        ${universes.length > AT_A_TIME ? pagesView(universes) : nothing}
      </div>
      <div id="universes" class="cards">${shownUniverses(status).map(cardView)}</div>
      <p class="quiet">${otherInput(status)}</p>
    </section>`;
}

/**
 * @param {Status} status
 * @param {Pixels} pixels
 */
export function paintUniverses(status, pixels) {
  const shown = shownUniverses(status);
  for (const [index, card] of document.querySelectorAll("#universes > article").entries()) {
    const levels = bytesOf(pixels.universes[shown[index].universe]);
    paintLevels(/** @type {HTMLCanvasElement} */ (card.querySelector("canvas")), levels);
    const values = card.querySelector("details[open] pre");
    if (values) values.textContent = tableOf(levels);
  }
}

/** @param {Uint8Array} levels */
function tableOf(levels) {
  const rows = [];
  for (let first = 0; first < levels.length; first += VALUES_IN_A_ROW) {
    const cells = [...levels.subarray(first, first + VALUES_IN_A_ROW)].map(level => `${level}`.padStart(4));
    rows.push(`${`${first + 1}`.padStart(3)} │${cells.join("")}`);
  }
  return rows.join("\n");
}

/** @param {Universe[]} universes */
function pagesView(universes) {
  const pages = Array.from({ length: Math.ceil(universes.length / AT_A_TIME) }, (_, index) =>
    universes.slice(index * AT_A_TIME, (index + 1) * AT_A_TIME));

  /** @param {Event} event */
  function turn(event) {
    page = Number(valueOf(event));
    redraw();
  }
  return html`
    <select aria-label="Universes shown" @change=${turn}>
      ${pages.map((each, index) => html`
        <option value=${index} .selected=${index === page}>
          ${each[0].universe} to ${each[each.length - 1].universe}
        </option>`)}
    </select>`;
}

/** @param {Universe} universe */
function cardView(universe) {
  const [words, tone] = stateOf(universe);
  return html`
    <article class="card">
      <div class="title"><h3>Universe ${universe.universe}</h3><span class=${tone}>${words}</span></div>
      <div>
        <canvas class="levels" role="img" aria-label="Live levels of universe ${universe.universe}"></canvas>
        <p class="ruler" aria-hidden="true">${[1, 128, 256, 384, 512].map(slot => html`<span>${slot}</span>`)}</p>
      </div>
      <ul>${universe.sources.map(sourceView)}</ul>
      <details @toggle=${redraw}>
        <summary>Channel values</summary>
        <pre tabindex="0" role="group" aria-label="Levels, ten channels to a row"></pre>
      </details>
    </article>`;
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
  const sync = winners.some(source => source.sync === "synced") ? ", in sync" : "";
  return [`${winners.length > 1 ? "Merging" : "Live"}${sync}`, "good"];
}

/** @param {Source} source */
function sourceView(source) {
  const priority = source.per_address_priority ? "priority by channel" : `priority\u00a0${source.priority}`;
  return html`
    <li class="source">
      <span>
        ${source.name} <span class="quiet">${PROTOCOLS[source.protocol]} ${source.address}, ${priority}</span>
      </span>
      <span class=${source.winning ? "good" : "quiet"}>${source.winning ? "in control" : "standing by"}</span>
    </li>`;
}

/** @param {Status} status */
function otherInput({ ddp, unpatched }) {
  const sentences = [];
  if (ddp) sentences.push(`DDP is ${ddp.state}${ddp.address ? `, from ${ddp.address}` : ""}.`);
  if (unpatched.length > 0) {
    const named = unpatched.slice(0, 6);
    const strays = named.map(stray => `${PROTOCOLS[stray.protocol]} ${stray.number} from ${stray.address}`);
    const more = unpatched.length > strays.length ? " and more" : "";
    sentences.push(`Arriving but not patched: ${strays.join(", ")}${more}.`);
  }
  return sentences.join(" ");
}
