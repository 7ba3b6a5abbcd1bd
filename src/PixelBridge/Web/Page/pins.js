// Choosing a pin from a picture of the header.

/** @import { Pin, Tree } from "./types.js" */
import { html } from "./lit-html.js";
import { ask } from "./dialog.js";
import { draft } from "./draft.js";
import { state } from "./state.js";
import { isMapping } from "./tree.js";

// Alone on this pin a strip runs on SPI, which the card image has switched on.
const FIRST_GPIO = 10;

const pins = () => state.board?.pins ?? [];

/** @returns {Tree[]} */
export const outputsOfDraft = () => Array.isArray(draft.tree?.outputs) ? draft.tree.outputs : [];

/** @param {unknown} gpio */
export function pinLabel(gpio) {
  const pin = pins().find(each => each.gpio === Number(gpio));
  return pin ? `Pin ${pin.pin} · ${pin.name}` : "Choose a pin";
}

/**
 * The GPIO numbers that a node has left, the best first.
 * @param {unknown} node
 */
export function freeGpios(node) {
  const free = pins().filter(pin => pin.usable && !userOf(pin, node));

  /** @param {Pin} pin */
  const rank = ({ gpio, caution }) => gpio === FIRST_GPIO ? -1 : Number(gpio) + (caution ? 100 : 0);
  return free.sort((a, b) => rank(a) - rank(b)).map(pin => Number(pin.gpio));
}

/**
 * @param {Tree} output
 * @returns {Promise<number | null>} Its GPIO number.
 */
export async function choosePin(output) {
  const reply = await ask(`The header of a ${state.board?.name}`, html`
    <p class="quiet">
      Seen from above, with the card slot at the top and the header on the right. Join the strip's ground to a
      Ground pin.
    </p>
    <div class="header">${pins().map(pin => pinView(pin, output))}</div>`, []);
  return reply && Number(reply.answer);
}

/**
 * @param {Pin} pin
 * @param {unknown} node
 */
function userOf(pin, node) {
  /** @param {Tree} other */
  const sharesNode = other => !node || !other.node || `${other.node}`.toLowerCase() === `${node}`.toLowerCase();
  return outputsOfDraft().find(other => isMapping(other) && Number(other.gpio) === pin.gpio && sharesNode(other));
}

/**
 * @param {Pin} pin
 * @param {Tree} output
 */
function pinView(pin, output) {
  const user = userOf(pin, output.node);
  const isOwn = pin.gpio === Number(output.gpio);
  const isChoosable = pin.usable || (pin.gpio !== null && output.driver === "spi");
  let kind = "free";
  let note = pin.caution ? "use last" : "";
  if (pin.gpio === null) kind = pin.name === "Ground" ? "ground" : "power";
  else if (isOwn) [kind, note] = ["own", "chosen"];
  else if (user) [kind, note] = ["taken", user.name ?? "in use"];
  else if (!isChoosable) [kind, note] = ["taken", "not on this Pi"];
  return html`
    <button class="pin ${kind}" value=${pin.gpio} ?disabled=${kind !== "free" && !isOwn} ?autofocus=${isOwn}
      title=${pin.caution ?? ""} aria-label="Pin ${pin.pin}, ${pin.name} ${note}">
      <span class="number">${pin.pin}</span><span>${pin.name}</span><small>${note}</small>
    </button>`;
}
