// The lines in which two texts differ.

import { html, nothing } from "./lit-html.js";

const MOST_LINES = 12;

/**
 * @param {string} title
 * @param {string} from
 * @param {string} to
 */
export function differenceView(title, from, to) {
  const changes = changesBetween(linesOf(from), linesOf(to));
  if (changes.length === 0) return nothing;
  const shown = changes.length > MOST_LINES ? [...changes.slice(0, MOST_LINES), "and more"] : changes;
  return html`<h3>${title}</h3><pre>${shown.join("\n")}</pre>`;
}

/** @param {string} text */
const linesOf = text => text === "" ? [] : text.trimEnd().split(/\r?\n/);

/**
 * It stops once it has more than can be shown.
 * @param {string[]} from
 * @param {string[]} to
 */
function changesBetween(from, to) {
  const changes = [];
  let [here, there] = [0, 0];
  while ((here < from.length || there < to.length) && changes.length <= MOST_LINES) {
    const ahead = [from.slice(here, here + MOST_LINES), to.slice(there, there + MOST_LINES)];
    const [gone, come] = unmatched(ahead[0], ahead[1]);
    changes.push(...gone.map((line, index) => `− ${here + index + 1}: ${line.trim()}`));
    changes.push(...come.map((line, index) => `+ ${there + index + 1}: ${line.trim()}`));
    const isAlike = gone.length + come.length === 0;
    here += isAlike ? 1 : gone.length;
    there += isAlike ? 1 : come.length;
  }
  return changes;
}

/**
 * The lines of each before the nearest one that both have; or, if they have none, the first few.
 * @param {string[]} from
 * @param {string[]} to
 */
function unmatched(from, to) {
  for (let both = 0; both < from.length + to.length; both++) {
    const gone = from.findIndex((line, index) => line === to[both - index]);
    if (gone >= 0) return [from.slice(0, gone), to.slice(0, both - gone)];
  }
  return [from.slice(0, MOST_LINES / 2), to.slice(0, MOST_LINES / 2)];
}
