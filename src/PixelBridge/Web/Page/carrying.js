// Whether edits that were made to one patch mean the same in the one that has taken its place.

/** @import { Edit, Tree } from "./types.js" */
import { edited, isMapping, keyOf, parentOf, valueAt } from "./tree.js";

/**
 * @param {Edit[]} edits
 * @param {Tree} ours What they were made to.
 * @param {Tree} theirs
 */
export function canCarry(edits, ours, theirs) {
  for (const edit of edits) {
    if (![edit.path, edit.from ?? edit.path].every(path => isUntouched(path, ours, theirs))) return false;
    ours = edited(ours, [edit]);
    theirs = edited(theirs, [edit]);
  }
  return true;
}

/**
 * @param {string} path
 * @param {Tree} ours
 * @param {Tree} theirs
 */
function isUntouched(path, ours, theirs) {
  if (!areSame(valueAt(ours, path), valueAt(theirs, path))) return false;
  for (let at = path; at !== ""; at = parentOf(at)) {
    const [before, after] = [valueAt(ours, parentOf(at)), valueAt(theirs, parentOf(at))];
    if (!Array.isArray(before)) {
      if (!isMapping(after)) return false;
      continue;
    }

    // Adding, removing or moving an item depends on the places of all.
    const indexes = at === path ? [...before.keys()] : [Number(keyOf(at))];
    if (!Array.isArray(after) || !indexes.every(index => isInPlace(index, before, after))) return false;
  }
  return true;
}

/**
 * Items have no ids. One is still itself if only addresses have changed, or if no other item has and it has its pin.
 * @param {number} index
 * @param {Tree[]} before
 * @param {Tree[]} after
 */
function isInPlace(index, before, after) {
  if (before.length !== after.length) return areSame(before[index], after[index]);
  const changed = [...before.keys()].filter(at => !areSame(before[at], after[at], "address"));
  return !changed.includes(index) || (changed.length === 1 && before[index]?.gpio === after[index]?.gpio);
}

/**
 * @param {unknown} one
 * @param {unknown} other
 * @param {string} [ignored] A key, at any depth.
 */
function areSame(one, other, ignored) {
  /** @param {unknown} tree */
  const textOf = tree => JSON.stringify(tree, (key, value) => key === ignored ? undefined : value);
  return textOf(one) === textOf(other);
}
