// Another program's files, or paperwork, made into a patch that is shown before it is saved.

/** @import { CheckedOutput, Problem, Reply } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change } from "./api.js";
import { draft, isFormSaved, load } from "./draft.js";
import { problemsView } from "./fields.js";
import { clearNotice, report } from "./notice.js";
import { save } from "./saving.js";
import { counted, focusOn, isBareSheet, redraw, state } from "./state.js";
import { editAsText } from "./text.js";

const MOST_BYTES = 16 * 1024 * 1024;
const SHOW_FILES = ["xlights_networks.xml", "xlights_rgbeffects.xml"];

// What the node calls the finished patch. This node's own check takes the place of the problems under that name.
const RESULT_NAME = "imported.yaml";

// An output's `node` as the import writes it.
const NODE_LINE = /^( {2}[- ] node: )(.*)$/gm;

/** @type {{ from: string, notes: Problem[], yaml: string | null, checked: Reply | null } | null} */
let result = null;

/** @type {File | null} One of a show's two files, until the other is chosen. */
let waiting = null;

export function importView() {
  if (isBareSheet()) return nothing;
  return html`
    <section id="import" class="card" aria-labelledby="import-title" @dragover=${allowDrop} @drop=${drop}>
      <div class="heading">
        <h2 id="import-title">Import</h2>
        <span class="quiet">${result?.from}</span>
        <label class="button">Choose files <input type="file" multiple @change=${choose}></label>
      </div>
      ${result ? resultView(result) : html`
        <p class="quiet">Or drop them here: a patch sheet or workbook, an xLights show folder or its two XML files,
          WLED's cfg.json, or Falcon Player's settings or backup. You see the patch before it is saved.</p>`}
    </section>`;
}

/** @param {NonNullable<typeof result>} shown */
function resultView({ notes, yaml, checked }) {
  const isForOthers = yaml !== null && Boolean(checked?.error) && namesOnlyOtherHosts(yaml);
  const [words, tone] = verdict(checked, isForOthers);
  const mayBeSaved = checked && (!checked.error || checked.needs_boot);

  /** @param {string} severity */
  const found = severity => checked?.problems.filter(problem => problem.severity === severity) ?? [];
  const remarks = found("note");
  return html`
    <p id="import-verdict" class=${tone} tabindex="-1">${words}</p>
    ${isForOthers ? controllersView(yaml) : nothing}
    ${problemsView(found("error"))}
    ${checked?.outputs.length ? html`<ul id="import-outputs">${checked.outputs.map(outputView)}</ul>` : nothing}
    ${yaml && notes.length > 0 ? html`<h3>Not carried over, or to be checked</h3>` : nothing}
    ${problemsView(notes.map(withPlace))}
    ${problemsView(found("warning"))}
    ${remarks.length > 0 ? html`
      <details><summary>${counted(remarks.length, "note")} from the check</summary>${problemsView(remarks)}</details>`
    : nothing}
    ${yaml ? html`<details><summary>The patch's text</summary><pre>${yaml}</pre></details>` : nothing}
    <div class="row">
      ${yaml ? html`
        <button class="primary" ?disabled=${!mayBeSaved} @click=${() => replace(yaml)}>Replace the patch</button>
        <button @click=${() => edit(yaml)}>Edit it first</button>` : nothing}
      <button @click=${close}>Cancel</button>
    </div>`;
}

/** @param {string} yaml */
const nodesIn = yaml => [...new Set([...yaml.matchAll(NODE_LINE)].map(([, , node]) => node))];

/** @param {string} yaml */
function namesOnlyOtherHosts(yaml) {
  const nodes = nodesIn(yaml).map(node => node.replaceAll('"', "").toLowerCase());
  return nodes.length > 0 && !nodes.includes(state.status?.host.toLowerCase() ?? "");
}

/** @param {string} yaml */
function controllersView(yaml) {
  const host = state.status?.host ?? "";
  const name = /^[a-z][\w-]*$/i.test(host) ? host : JSON.stringify(host);

  /** @param {string} chosen */
  const renamed = chosen => yaml.replace(NODE_LINE, (line, key, node) => node === chosen ? `${key}${name}` : line);
  return html`
    <p class="quiet">Its outputs get this Pi's host name, ${host}. The others stay in the patch for their own Pis.</p>
    <div id="import-controllers" class="row">
      ${nodesIn(yaml).map(node => html`<button @click=${() => recheck(renamed(node))}>${node}</button>`)}
    </div>`;
}

/** @param {string} yaml */
const check = yaml => change({ method: "PUT", path: "patch?check", body: yaml });

/** @param {string} yaml */
async function recheck(yaml) {
  const shown = result;
  const checked = await check(yaml);
  if (!shown || shown !== result) return;
  result = { ...shown, yaml, checked };
  focusOn("#import-verdict");
}

/** @param {Problem} problem */
const isError = problem => problem.severity === "error";

/** @param {Problem} problem */
function withPlace(problem) {
  const place = problem.line > 1 ? `${problem.file}, line ${problem.line}` : problem.file;
  if (isError(problem)) return { ...problem, message: `in ${place}: ${problem.message}` };
  return problem.line > 1 ? { ...problem, message: `${problem.message} (${place})` } : problem;
}

/** @param {CheckedOutput} output */
function outputView({ name, node, gpio, chip, pixels, segments }) {
  const ranges = segments.map(each => `${each.name ? `${each.name}: ` : ""}${each.first} to ${each.last}`);
  return html`
    <li>
      <strong>${node ? `${node}, ${name}` : name}</strong> · GPIO ${gpio} · ${chip} · ${counted(pixels, "pixel")}
      <span class="quiet">· ${ranges.join(", ")}</span>
    </li>`;
}

/**
 * @param {Reply | null} checked
 * @param {boolean} isForOthers
 * @returns {[string, string]} The words, and their tone.
 */
function verdict(checked, isForOthers) {
  if (waiting) return [`${waiting.name} is kept. Now choose the show's other XML file.`, "warn"];
  if (!checked) return ["Nothing could be imported.", "bad"];
  if (checked.problems.some(isError)) return ["It needs editing before it can be saved.", "bad"];
  if (isForOthers) return ["Which controller is this Pi?", "warn"];
  if (checked.needs_boot) return ["The patch is good, and will need a reboot. It is not saved yet.", "warn"];
  if (checked.error) return [`It needs editing. ${checked.error.replace("Nothing was changed. ", "")}`, "bad"];
  return ["The patch is good. It is not saved yet.", "good"];
}

/** @param {DragEvent} event */
function allowDrop(event) {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
}

/** @param {DragEvent} event */
async function drop(event) {
  event.preventDefault();
  if (state.isLocked) {
    report("Unlock the page first.", "warn");
    return;
  }

  // Both are gone once this handler has waited for anything.
  const files = [...event.dataTransfer?.files ?? []];
  const entry = event.dataTransfer?.items[0]?.webkitGetAsEntry();
  if (!entry?.isDirectory) {
    await send(files);
    return;
  }
  const folder = /** @type {FileSystemDirectoryEntry} */ (entry);
  await Promise.all(SHOW_FILES.map(name => fileIn(folder, name)))
    .then(send, () => report(`That folder does not hold ${SHOW_FILES.join(" and ")}.`, "bad"));
}

/**
 * @param {FileSystemDirectoryEntry} folder
 * @param {string} name
 * @returns {Promise<File>}
 */
const fileIn = (folder, name) => new Promise((resolve, reject) =>
  folder.getFile(name, {}, entry => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject), reject));

/** @param {Event} event */
async function choose(event) {
  const input = /** @type {HTMLInputElement} */ (event.target);
  const files = [...input.files ?? []];
  input.value = "";
  await send(files);
}

/** @param {File[]} files */
const isLoneXml = files => files.length === 1 && /\.xml$/i.test(files[0].name);

/** @param {File[]} chosen */
async function send(chosen) {
  if (chosen.length === 0) return;
  const files = waiting && isLoneXml(chosen) && chosen[0].name !== waiting.name ? [waiting, ...chosen] : chosen;
  close();
  if (files.every(file => /\.fseq$/i.test(file.name))) {
    report("A sequence has no patch in it. Upload it under Shows.", "bad");
    return;
  }
  if (files.reduce((sum, file) => sum + file.size, 0) > MOST_BYTES) {
    report("The files are past the limit of 16 MB. Choose only those with the patch in them.", "bad");
    return;
  }

  report("Importing…", "quiet");
  const body = new FormData();
  for (const file of files) body.append("files", file);
  const { error, problems, yaml = null } = await change({ method: "POST", path: "import", body });
  if (error && problems.length === 0) {
    report(error, "bad");
    return;
  }

  const checked = yaml === null ? null : await check(yaml);
  const repeated = new Set(checked?.problems.map(problem => problem.message));
  const notes = problems.filter(problem => problem.file !== RESULT_NAME && !repeated.has(problem.message));
  const isHalf = isLoneXml(files) && problems.some(problem => problem.message.includes(".xml is missing"));
  waiting = isHalf ? files[0] : null;
  result = { from: files.map(file => file.name).join(", "), notes: isHalf ? [] : notes, yaml, checked };
  clearNotice();
  focusOn("#import-verdict");
}

function close() {
  result = null;
  waiting = null;
  redraw();
}

/** @param {string} yaml */
async function replace(yaml) {
  if (!isFormSaved()) return;
  const reply = await save({ method: "PUT", path: "patch", body: yaml, version: draft.version });
  if (!reply || reply.error) return;
  close();
  await load();
}

/** @param {string} yaml */
async function edit(yaml) {
  if (!isFormSaved()) return;
  close();
  await editAsText(yaml);
}
