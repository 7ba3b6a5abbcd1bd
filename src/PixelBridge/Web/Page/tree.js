// JSON Pointers and JSON Patch on the patch's tree, as the node applies them.

/** @import { Edit, Tree } from "./types.js" */

/** @param {string} path */
const stepsOf = path => path.split("/").slice(1).map(step => step.replaceAll("~1", "/").replaceAll("~0", "~"));

/**
 * @param {string} path
 * @param {string | number} key
 */
export const below = (path, key) => `${path}/${`${key}`.replaceAll("~", "~0").replaceAll("/", "~1")}`;

/** @param {string} path */
export const parentOf = path => path.slice(0, path.lastIndexOf("/"));

/** @param {string} path */
export const keyOf = path => stepsOf(path).pop() ?? "";

/**
 * @param {unknown} value
 * @returns {value is Tree}
 */
export const isMapping = value => typeof value === "object" && value !== null && !Array.isArray(value);

/**
 * @param {Tree | null} tree
 * @param {string} path
 * @returns {any} Undefined if there is nothing there.
 */
export function valueAt(tree, path) {
  /** @type {any} */
  let value = tree;
  for (const step of stepsOf(path)) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, step)) return undefined;
    value = value[step];
  }
  return value;
}

/**
 * @param {Tree} tree It is left as it is.
 * @param {Edit[]} edits
 */
export function edited(tree, edits) {
  const copy = structuredClone(tree);
  for (const { op, path, from, value } of edits) {
    if (op === "remove") take(copy, path);
    else put(copy, path, from ? take(copy, from) : structuredClone(value));
  }
  return copy;
}

/**
 * @param {Tree} tree
 * @param {string} path
 */
function take(tree, path) {
  const value = valueAt(tree, path);
  const parent = valueAt(tree, parentOf(path));
  if (Array.isArray(parent)) parent.splice(Number(keyOf(path)), 1);
  else delete parent[keyOf(path)];
  return value;
}

/**
 * @param {Tree} tree
 * @param {string} path
 * @param {unknown} value
 */
function put(tree, path, value) {
  const parent = valueAt(tree, parentOf(path));
  const key = keyOf(path);
  if (Array.isArray(parent)) parent.splice(key === "-" ? parent.length : Number(key), 0, value);
  else parent[key] = value;
}
