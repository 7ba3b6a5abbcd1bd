/** @import { Status } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { ask } from "./dialog.js";
import { state } from "./state.js";

const LOST = "The node does not answer, so what you see is old. Reconnecting…";
const REBOOTING = "The node is rebooting, which takes about a minute. This page comes back by itself.";

/**
 * Its height never changes, so that a new hint moves no button from under a finger.
 * @param {Status | null} status
 */
export function hintsView(status) {
  if (!state.isConnected) {
    return html`<div id="hints" class="lost" role="alert"><p>${state.isRebooting ? REBOOTING : LOST}</p></div>`;
  }
  const hints = status?.hints ?? [];
  const fine = status ? "Nothing looks wrong." : "Connecting…";
  const showAll = () => ask("Hints", html`${hints.map(hint => html`<p>${hint}</p>`)}`, [], "Close");
  return html`
    <div id="hints" class=${hints.length === 0 ? "fine" : ""}>
      <p aria-live="polite">${hints[0] ?? fine}</p>
      ${hints.length > 0 ? html`
        <button @click=${showAll}>${hints.length > 1 ? `All ${hints.length}` : "Read"}</button>` : nothing}
    </div>`;
}
