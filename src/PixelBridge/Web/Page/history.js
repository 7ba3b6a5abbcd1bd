// Earlier patches: the node's own history, and backups.

/** @import { HistoryEntry } from "./types.js" */
import { html } from "./lit-html.js";
import { get, read } from "./api.js";
import { ask } from "./dialog.js";
import { differenceView } from "./difference.js";
import { guarded } from "./lock.js";
import { report } from "./notice.js";
import { save } from "./saving.js";
import { state } from "./state.js";

/** @type {Record<string, string>} */
const HOW = {
  start: "Found at start-up",
  file: "The file was edited",
  text: "Saved as text",
  form: "Saved from the form",
  history: "Brought back",
  backup: "Restored from a backup",
  remote: "Changed from a desk",
};

/** @type {HistoryEntry[]} */
let entries = [];

export async function followHistory() {
  entries = await read("history");
}

export const historyView = () => html`
  <section class="card" aria-labelledby="backup-title">
    <h2 id="backup-title">Backup</h2>
    <p class="quiet">One zip of the patch and its sheet, to keep or to put on a spare node. The key is not in it.</p>
    <div class="row">
      <a class="button" href="/api/v1/backup" download>Download backup</a>
      <label class="button">Restore a backup
        <input type="file" accept=".zip" ?disabled=${state.isLocked} @change=${restore}>
      </label>
    </div>
  </section>
  ${guarded(html`
    <section class="card" aria-labelledby="history-title">
      <h2 id="history-title">The last patches that ran</h2>
      <ul id="history">${entries.map(entryView)}</ul>
      <p class="quiet">Times are by the node's clock, which is right only if it has been on the internet.</p>
    </section>`)}`;

/** @param {Event} event */
async function restore(event) {
  const input = /** @type {HTMLInputElement} */ (event.target);
  const file = input.files?.[0];
  if (file) await save({ method: "PUT", path: "backup", body: file, type: "application/zip" });
  input.value = "";
}

/** @param {number} id */
async function bringBack(id) {
  const texts = await Promise.all([read(`history/${id}`), storedText("patch"), storedText("sheet")]).catch(() => null);
  if (!texts) return report("That patch could not be read, so nothing was changed.", "bad");
  const [earlier, patch, sheet] = texts;
  const isSame = earlier.patch === patch && (earlier.sheet ?? "") === sheet;
  const reply = await ask("Bring this patch back?", html`
    <p>It runs at once. ${isSame ? "It is the same as the saved one." : "Lines with − go, and lines with + come."}</p>
    ${differenceView("Patch", patch, earlier.patch)}
    ${differenceView("Sheet", sheet, earlier.sheet ?? "")}`, ["Bring back"]);
  if (reply) await save({ method: "POST", path: `history/${id}` });
}

/** @param {"patch" | "sheet"} route */
async function storedText(route) {
  const response = await get(route);
  return response.ok ? response.text() : "";
}

/**
 * @param {HistoryEntry} entry
 * @param {number} index
 */
function entryView({ id, time, how, summary }, index) {
  const isSaved = index === 0 && state.status?.patch.state === "ok";
  const when = new Date(time).toLocaleString([], { dateStyle: "medium", timeStyle: "medium" });
  return html`
    <li>
      <p>${summary}<br><span class="quiet">${when} · ${HOW[how] ?? how}</span></p>
      ${isSaved ? html`<span class="good">Running</span>` : html`
        <button @click=${() => bringBack(id)}>Bring back</button>`}
    </li>`;
}
