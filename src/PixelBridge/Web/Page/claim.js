// The first visit to a node that was made from the card image.

import { html, nothing } from "./lit-html.js";
import { change, json, keepKey, read } from "./api.js";
import { setLocked } from "./lock.js";
import { redraw, valuesOf } from "./state.js";

/** @type {{ state: string, seconds_left: number } | null} */
let claim = null;
let mistake = "";

export const isUnclaimed = () => claim !== null && claim.state !== "claimed";

export async function followClaim() {
  if (claim?.state !== "claimed") claim = await read("claim");
}

/** @param {SubmitEvent} event */
async function submit(event) {
  event.preventDefault();
  const { key } = valuesOf(/** @type {HTMLFormElement} */ (event.target));
  const { error } = await change(json("POST", "claim", { key }));
  mistake = error ?? "";
  if (error) return redraw();
  keepKey(key);
  claim = { state: "claimed", seconds_left: 0 };
  location.hash = "#patch";
  setLocked(false);
}

export const claimView = () => html`
  <section class="card welcome" aria-labelledby="welcome">
    <h2 id="welcome">This node is new</h2>
    ${claim?.state === "open" ? formView(claim.seconds_left) : html`
      <p>Its key can be chosen only in the first 15 minutes after power-on, and they have passed.</p>
      <p><strong>Switch the node off and on again.</strong> This page will then ask for a key.</p>`}
  </section>`;

/** @param {number} secondsLeft */
const formView = secondsLeft => html`
  <form @submit=${submit}>
    <p>Choose its key. Anyone on this network can watch the node; only those who have the key can change it.</p>
    <label>Key, 8 characters or more
      <input name="key" required minlength="8" maxlength="100" autofocus
        autocomplete="off" autocapitalize="off" spellcheck="false">
    </label>
    ${mistake ? html`<p class="bad" role="alert">${mistake}</p>` : nothing}
    <button class="primary">Set the key</button>
    <p class="quiet">
      Write it down. Capitals do not matter. ${Math.ceil(secondsLeft / 60)} min left; after that, switch the node off
      and on again.
    </p>
  </form>`;
