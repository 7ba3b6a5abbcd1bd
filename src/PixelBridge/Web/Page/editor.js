/** @import { Problem, Status } from "./types.js" */
import { change, read } from "./api.js";
import { byId, make, rebuild, say } from "./dom.js";

const box = byId("patch", HTMLTextAreaElement);
const gutter = byId("gutter", HTMLElement);
const message = byId("patch-message", HTMLElement);
const saveButton = byId("patch-save", HTMLButtonElement);

// The file as it was read. A text box turns every line ending into \n, so the file's own are put back when it is saved.
let stored = { text: "", version: "", lineEnding: "\n" };
let path = "";
let followed = "";

/** @type {Problem[]} */
let problems = [];

const isEdited = () => box.value !== stored.text;

/**
 * Follows changes that are made elsewhere, unless that would lose an edit.
 * @param {Status} status
 */
export async function showPatch({ patch }) {
  path = patch.path;
  say(byId("patch-path", HTMLElement), path);
  const state = JSON.stringify(patch);
  if (state === followed || isEdited()) return;
  await load(false);
  followed = state;
}

/** @param {boolean} overEdits */
async function load(overEdits) {
  const response = await read("patch");
  const text = await response.text();
  const version = response.headers.get("ETag") ?? "";
  if (!overEdits && (isEdited() || version === stored.version)) return;
  box.value = text;
  stored = { text: box.value, version, lineEnding: text.includes("\r\n") ? "\r\n" : "\n" };
  showProblems([]);
  say(message, "");
}

/** @param {boolean} onlyCheck */
async function send(onlyCheck) {
  const text = box.value;
  say(message, onlyCheck ? "Checking…" : "Applying…", "message quiet");
  saveButton.disabled = true;
  const body = text.replaceAll("\n", stored.lineEnding);
  const reply = await change("PUT", onlyCheck ? "patch?check" : "patch", body, { "If-Match": stored.version });
  saveButton.disabled = false;
  if (reply.version) stored = { ...stored, text, version: reply.version };
  showProblems(reply.problems);
  const keep = reply.status === 412 ? " Copy your edit first: loading replaces it." : "";
  if (reply.error) say(message, reply.error + keep, "message bad");
  else say(message, onlyCheck ? "The patch is good. It is not saved yet." : "Saved, and running.", "message good");
}

/** @param {Problem[]} found */
function showProblems(found) {
  problems = found;
  byId("problems", HTMLElement).replaceChildren(...found.map(problem => {
    const place = problem.file === path ? `Line ${problem.line}` : `${problem.file}, row ${problem.line}`;
    const button = make("button", problem.severity, `${place}: ${problem.message}`);
    if (problem.file === path) button.onclick = () => goTo(problem);
    return make("li", "", button);
  }));
  numberLines();
}

/** @param {Problem} problem */
function goTo({ line }) {
  const lines = box.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  box.focus();
  box.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  box.scrollTop = (line - 0.5) * box.scrollHeight / lines.length - box.clientHeight / 2;
}

function numberLines() {
  const count = box.value.split("\n").length;
  const here = problems.filter(problem => problem.file === path);
  rebuild(gutter, [count, here], () => Array.from({ length: count }, (_, index) => {
    const line = index + 1;
    const severities = here.filter(problem => problem.line === line).map(problem => problem.severity);
    return make("div", severities.join(" "), String(line));
  }));
  gutter.scrollTop = box.scrollTop;
}

box.onscroll = () => gutter.scrollTop = box.scrollTop;
box.oninput = () => {
  numberLines();
  say(message, isEdited() ? "Edited, not saved." : "", "message warn");
};
box.addEventListener("keydown", event => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  saveButton.click();
});

saveButton.onclick = () => send(false);
byId("patch-check", HTMLButtonElement).onclick = () => send(true);
byId("patch-load", HTMLButtonElement).onclick = () => {
  if (isEdited() && !confirm("Throw away your edit?")) return;
  load(true).catch(() => say(message, "The daemon did not answer.", "message bad"));
};

addEventListener("beforeunload", event => {
  if (isEdited()) event.preventDefault();
});
