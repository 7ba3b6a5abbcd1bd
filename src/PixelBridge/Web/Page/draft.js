// The form's unsaved changes: a list of edits to the stored patch, which the node checks as they are made.

/** @import { Change, Edit, Reply, Schema, Tree } from "./types.js" */
import { change, get, read } from "./api.js";
import { canCarry } from "./carrying.js";
import { clearNotice, report } from "./notice.js";
import { redraw, state } from "./state.js";
import { edited, isMapping, keyOf, parentOf, valueAt } from "./tree.js";

const TYPING_PAUSE_MS = 300;

export const draft = {
  /** @type {Schema | null} */
  schema: null,
  /** @type {Tree | null} With the edits made. Null if the text is too broken to have a tree. */
  tree: null,
  /** @type {(Edit & { field?: string })[]} */
  edits: [],
  /** @type {Reply | null} The node's newest word on them. */
  checked: null,
  version: "",
  isSaving: false,
};

/** @type {Tree} */
let stored = {};
let timer = 0;
let checks = 0;

/** Follows changes that are made elsewhere, unless they clash with an edit. */
export async function load() {
  draft.schema ??= await read("patch.schema.json");
  const response = await get("patch?as=json");
  const version = response.headers.get("ETag") ?? "";
  const tree = response.ok ? await response.json() : null;
  if (version === draft.version) return;
  const hasEdits = draft.edits.length > 0;
  if (hasEdits && (draft.isSaving || !tree || !canCarry(draft.edits, stored, tree))) return;
  stored = tree ?? {};
  checks++;
  Object.assign(draft, { tree: tree && edited(tree, draft.edits), version, checked: null });
  if (hasEdits) report("Someone else has changed the patch. The form now has their changes and yours.", "warn");
  redraw();
}

export async function discard() {
  Object.assign(draft, { edits: [], version: "" });
  checks++;
  await load();
}

/** If it is not, the user is told so. */
export function isFormSaved() {
  if (draft.edits.length > 0) report("Save or discard your changes first.", "warn");
  return draft.edits.length === 0;
}

/** What this node is called in a patch for many; undefined in any other. */
export function ownNode() {
  const nodes = state.status?.outputs.map(output => valueAt(stored, `/outputs/${output.patch_index}/node`));
  return nodes?.find(Boolean);
}

/** @returns {Change} */
export function request() {
  const body = JSON.stringify(draft.edits.map(({ op, path, from, value }) => ({ op, path, from, value })));
  return { method: "PATCH", path: "patch", body, type: "application/json-patch+json", version: draft.version };
}

/** @returns {Promise<Reply | null>} Null if it cannot be asked for. */
export async function check() {
  clearTimeout(timer);
  if (state.isLocked || !draft.tree) return null;
  const mine = ++checks;
  const reply = await change({ ...request(), path: "patch?check" });
  if (mine === checks) draft.checked = reply;
  redraw();
  return reply;
}

/**
 * Typing in one field makes one edit, so that its key keeps its place and its comment.
 * @param {string} field
 * @param {unknown} value Undefined removes the key.
 */
export function setValue(field, value) {
  while (draft.edits.at(-1)?.field === field) draft.edits.pop();
  const before = edited(stored, draft.edits);
  if (JSON.stringify(valueAt(before, field)) !== JSON.stringify(value)) {
    const edits = [editFor(before, field, value), ...supplyEdits(before, field, value)];
    draft.edits.push(...edits.map(edit => ({ ...edit, field })));
  }
  refresh();
}

/**
 * For adding, removing and moving, after which the problems no longer fit their rows.
 * @param {Edit[]} edits
 */
export function rearrange(...edits) {
  draft.edits.push(...edits);
  draft.checked = null;
  refresh();
}

/**
 * @param {string} list
 * @param {Tree[]} items
 */
export function append(list, ...items) {
  if (!Array.isArray(valueAt(draft.tree, list))) rearrange({ op: "add", path: list, value: items });
  else rearrange(...items.map(value => ({ op: "add", path: `${list}/-`, value })));
}

/**
 * @param {Tree} tree
 * @param {string} path
 * @param {unknown} value
 * @returns {Edit}
 */
function editFor(tree, path, value) {
  const parent = valueAt(tree, parentOf(path));
  if (value === undefined) {
    // A section such as `input` goes with its last key.
    const isLastOfSection = path.split("/").length === 3 && Object.keys(parent).length === 1;
    return { op: "remove", path: isLastOfSection ? parentOf(path) : path };
  }
  if (isMapping(parent)) return { op: "add", path, value };
  return { op: "add", path: parentOf(path), value: { [keyOf(path)]: value } };
}

/**
 * A supply that is renamed keeps its outputs. A name that two supplies have is an error, and moves none.
 * @param {Tree} tree
 * @param {string} path
 * @param {unknown} name
 * @returns {Edit[]}
 */
function supplyEdits(tree, path, name) {
  if (!/^\/supplies\/\d+\/name$/.test(path) || !Array.isArray(tree.outputs)) return [];
  const former = folded(valueAt(tree, path));
  const supply = valueAt(tree, parentOf(path));
  const others = Object.values(tree.supplies).filter(each => each !== supply).map(each => folded(each?.name));
  if ([former, folded(name)].some(each => each === "" || others.includes(each))) return [];
  return tree.outputs.flatMap((output, index) =>
    folded(output?.supply) === former ? [{ op: "add", path: `/outputs/${index}/supply`, value: name }] : []);
}

/** @param {unknown} name */
const folded = name => `${name ?? ""}`.trim().toLowerCase();

function refresh() {
  draft.tree = edited(stored, draft.edits);
  checks++;
  clearTimeout(timer);
  timer = setTimeout(check, TYPING_PAUSE_MS);
  clearNotice();
}

addEventListener("beforeunload", event => {
  if (draft.edits.length > 0) event.preventDefault();
});
