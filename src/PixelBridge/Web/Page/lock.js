// The page opens locked, so that a stray tap changes nothing in a show. Only Stop works through the lock.

import { html, nothing } from "./lit-html.js";
import { change, takeKeyFromLink } from "./api.js";
import { report } from "./notice.js";
import { redraw, state } from "./state.js";

const IDLE_MS = 10 * 60 * 1000;

let usedAt = Date.now();

/** @param {boolean} isLocked */
export function setLocked(isLocked) {
  state.isLocked = isLocked;
  usedAt = Date.now();
  redraw();
}

async function unlock() {
  const { error, status } = await change({ method: "POST", path: "key" });
  if (!error) setLocked(false);
  else if (status !== 0) report(error, "bad");
}

export const lockButton = () => html`
  <button id="lock" class=${state.isLocked ? "" : "unlocked"} @click=${state.isLocked ? unlock : () => setLocked(true)}>
    ${state.isLocked ? "Unlock" : "Lock"}
  </button>`;

/**
 * @param {unknown} controls
 * @param {boolean} [isBusy] What is typed now would be lost.
 */
export const guarded = (controls, isBusy = false) => html`
  ${state.isLocked ? html`
    <p class="locked">Locked against stray taps. <button @click=${unlock}>Unlock to change</button></p>` : nothing}
  <fieldset ?disabled=${state.isLocked || isBusy}>${controls}</fieldset>`;

// By the wall clock, since a sleeping phone's timers stand still.
function lockIfIdle() {
  if (!state.isLocked && Date.now() - usedAt > IDLE_MS) setLocked(true);
}

function noteUse() {
  lockIfIdle();
  usedAt = Date.now();
}

function followLink() {
  if (takeKeyFromLink()) setLocked(false);
}

setInterval(lockIfIdle, 1000);
addEventListener("pointerdown", noteUse, { capture: true });
addEventListener("keydown", noteUse, { capture: true });
addEventListener("hashchange", followLink);
followLink();
