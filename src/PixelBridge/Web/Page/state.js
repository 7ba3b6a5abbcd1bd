// What the page knows of the node. Views are functions of it, and `redraw` runs them all again.
// Values reach the page only through lit-html, as text, so names from patches and packets cannot become HTML.

/** @import { Board, Network, Status } from "./types.js" */

export const state = {
  /** @type {Status | null} */
  status: null,
  /** @type {Board | null} */
  board: null,
  /** @type {Network | null} */
  network: null,
  isConnected: true,
  isRebooting: false,
  isLocked: true,
};

/** @type {Record<string, string>} */
export const PROTOCOLS = { sacn: "sACN", artnet: "Art-Net", ddp: "DDP" };

/** The patch is a sheet by itself, with no YAML that names it. */
export const isBareSheet = () => /\.[ct]sv$/i.test(state.status?.patch.path ?? "");

export const redraw = () => void dispatchEvent(new Event("redraw"));

/**
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {Event} event From a field. */
export const valueOf = event => /** @type {HTMLInputElement} */ (event.target).value;

/**
 * What a submitted form holds, as text by each field's name.
 * @param {HTMLFormElement} form
 */
export const valuesOf = form => Object.fromEntries([...new FormData(form)].map(([name, value]) => [name, `${value}`]));

/** @param {KeyboardEvent} event */
export const isSaveShortcut = event => event.key === "s" && (event.ctrlKey || event.metaKey);

/** @param {string} selector */
export function focusOn(selector) {
  redraw();
  const element = document.querySelector(selector);
  if (element instanceof HTMLElement) element.focus();
}
