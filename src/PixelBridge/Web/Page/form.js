// The patch as a form.

import { html, nothing } from "./lit-html.js";
import { addStrips } from "./adding.js";
import { check, discard, draft, isFormSaved, load, request } from "./draft.js";
import { fieldsView, problemsView, strangersView } from "./fields.js";
import { importView } from "./importing.js";
import { guarded } from "./lock.js";
import { clearNotice, report } from "./notice.js";
import { outputsOfDraft } from "./pins.js";
import { tableView, without } from "./rows.js";
import { save } from "./saving.js";
import { counted, focusOn, isBareSheet, isSaveShortcut, redraw, state } from "./state.js";

// The sheet's name and the format's version are changed in the text, since the whole tree depends on them.
const NOT_SETTINGS = ["outputs", "sheet", "version"];

export async function followForm() {
  await load();
  if (!draft.checked || draft.checked.status === 0) await check();
}

/**
 * For a button that makes one change to the patch that runs.
 * @param {() => void} edit
 */
export async function saveAtOnce(edit) {
  if (!isFormSaved()) return false;
  if (state.status?.patch.state !== "ok") {
    report("The saved patch is not the one that runs.", "warn");
    return false;
  }
  await load();
  edit();
  await saveDraft();
  return true;
}

async function saveDraft() {
  if (draft.isSaving) return;
  draft.isSaving = true;
  try {
    const reply = await save(request());
    if (reply?.error) draft.checked = reply;
    else if (reply) await discard();
  } finally {
    draft.isSaving = false;
    redraw();
  }
}

export function formView() {
  if (!draft.schema?.properties || !state.board || draft.version === "") return nothing;
  if (!draft.tree) {
    return html`<p class="card">The patch's text has a mistake that the form cannot show.
      <a href="#patch/text">Mend it in the text</a>, or <a href="#patch/history">bring back an earlier patch</a>.</p>`;
  }

  const keys = draft.schema.properties;
  const isSheet = isBareSheet();
  const problems = draft.checked?.problems ?? [];
  const unplaced = problems.filter(({ path }) => !path || NOT_SETTINGS.includes(path.slice(1)));
  return guarded(html`
    <section class="card" aria-labelledby="outputs-title">
      <div class="heading">
        <h2 id="outputs-title">Strips</h2>
        <span class="quiet">${totals()}</span>
        <button id="add-strips" class="primary" @click=${addStrips}>Add strips</button>
      </div>
      ${problemsView(unplaced)}
      ${strangersView("", keys)}
      ${outputsOfDraft().length > 0 ? tableView() : html`<p>There is no strip yet.</p>`}
    </section>
    ${importView()}
    <section class="card" aria-labelledby="settings-title">
      <h2 id="settings-title">Settings</h2>
      ${isSheet ? html`<p class="quiet">Other settings need a YAML patch that names this sheet.</p>` : nothing}
      ${fieldsView("", isSheet ? { supplies: keys.supplies } : without(keys, NOT_SETTINGS))}
    </section>`, draft.isSaving);
}

/** It is there only while something is unsaved. */
export function formBar() {
  if (draft.edits.length === 0) return nothing;
  const [words, tone] = verdict();
  return html`
    <div id="form-bar" class="bar">
      <p class=${tone} aria-live="polite">${words}</p>
      <button class="primary" ?disabled=${state.isLocked} @click=${saveAndKeepFocus}>Save</button>
      <button ?disabled=${state.isLocked || draft.isSaving} @click=${discardAll}>Discard</button>
    </div>`;
}

function discardAll() {
  clearNotice();
  return discard();
}

async function saveAndKeepFocus() {
  await saveDraft();
  const hasErrors = draft.edits.length > 0 && draft.checked?.problems.some(({ severity }) => severity === "error");
  if (hasErrors) focusOn("[aria-invalid=true], .wrong");
  else if (draft.edits.length === 0) focusOn("#notice .icon");
}

/** @returns {[string, string]} */
function verdict() {
  const { checked } = draft;
  const errors = checked?.problems.filter(problem => problem.severity === "error").length ?? 0;
  if (errors > 0) return [`Not saved. ${counted(errors, "problem")} to mend first.`, "bad"];
  if (checked?.needs_boot) return ["Not saved. It will need a reboot.", "warn"];
  if (checked?.status === 412) return ["Someone else has changed the patch. Discard yours to load theirs.", "bad"];
  return checked?.error ? [checked.error, "bad"] : ["Not saved yet.", "warn"];
}

function totals() {
  const outputs = draft.checked?.outputs ?? [];
  if (outputs.length === 0) return "";
  const pixels = outputs.reduce((sum, output) => sum + output.pixels, 0);
  const amps = outputs.reduce((sum, output) => sum + output.worst_case_amps, 0);
  return `${counted(pixels, "pixel")} · ${amps.toFixed(1)} A at full white`;
}

addEventListener("keydown", event => {
  if (!isSaveShortcut(event) || draft.edits.length === 0) return;
  event.preventDefault();
  if (!state.isLocked) saveAndKeepFocus();
});
