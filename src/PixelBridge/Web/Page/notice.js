// What came of the last change. It stands in the bar at the foot of the window, so it moves nothing.

/** @import { Action } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { redraw, state } from "./state.js";

/** @type {{ text: string, tone: string, actions: Action[] } | null} */
let notice = null;

/**
 * @param {string} text
 * @param {"good" | "warn" | "bad" | "quiet"} tone
 * @param {Action[]} actions
 */
export function report(text, tone, ...actions) {
  notice = { text, tone, actions };
  redraw();
}

export function clearNotice() {
  notice = null;
  redraw();
}

export const noticeView = () => html`
  <div id="notice" role="status">${notice ? html`
    <div class="bar">
      <p class=${notice.tone}>${notice.text}</p>
      ${notice.actions.map(actionView)}
      <button class="icon" aria-label="Dismiss" @click=${clearNotice}>×</button>
    </div>` : nothing}</div>`;

/** @param {Action} action */
function actionView({ label, url, run }) {
  if (url) return html`<a class="button" href=${url}>${label}</a>`;
  return html`<button ?disabled=${state.isLocked} @click=${run}>${label}</button>`;
}
