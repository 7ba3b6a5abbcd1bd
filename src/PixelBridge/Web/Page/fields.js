// The form's fields, drawn from the patch's schema, so that a new key needs no code here.

/** @import { Problem, Schema } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { append, draft, rearrange, setValue } from "./draft.js";
import { PROTOCOLS, valueOf } from "./state.js";
import { below, isMapping, keyOf, parentOf, valueAt } from "./tree.js";

const SWITCH_SPELLINGS = [true, false, "on", "off"];

/**
 * @param {Schema} schema
 * @returns {Schema}
 */
export const resolved = schema => schema.$ref ? valueAt(draft.schema, schema.$ref.slice(1)) : schema;

/**
 * @param {string} definition
 * @returns {Record<string, Schema>}
 */
export const keysOf = definition => valueAt(draft.schema, `/definitions/${definition}/properties`);

/** @param {string} path */
export const problemsWithin = path =>
  draft.checked?.problems.filter(problem => `${problem.path}/`.startsWith(`${path}/`)) ?? [];

/** @param {Problem[]} problems */
export const problemsView = problems => problems.map(({ severity, message }) => html`
  <p class="problem ${severity}">${message[0].toUpperCase()}${message.slice(1)}</p>`);

/** @param {string} path */
export const isWrong = path => problemsWithin(path).some(problem => problem.severity === "error");

/**
 * A field for each of these keys of a mapping, with what it means and what is wrong with it.
 * @param {string} path
 * @param {Record<string, Schema>} keys
 * @returns {unknown}
 */
export const fieldsView = (path, keys) => html`
  <div class="fields">
    ${Object.entries(keys).map(([key, schema]) => fieldView(below(path, key), resolved(schema)))}
  </div>`;

/**
 * Keys that no field stands for. They can only be taken out.
 * @param {string} path
 * @param {Record<string, Schema>} known
 */
export function strangersView(path, known) {
  const mapping = valueAt(draft.tree, path);
  const strangers = isMapping(mapping) ? Object.keys(mapping).filter(key => !Object.hasOwn(known, key)) : [];
  return strangers.map(key => html`
    <div class="row">
      ${problemsView(problemsWithin(below(path, key)))}
      <button @click=${() => setValue(below(path, key), undefined)}>Remove ${key}</button>
    </div>`);
}

/**
 * @param {string} path
 * @param {Schema} schema
 * @param {string} [placeholder]
 */
export function textInput(path, schema, placeholder = "") {
  const examples = keyOf(path) === "supply" ? supplyNames() : schema.examples;
  const suggestions = examples ? `examples${path}` : nothing;
  return html`
    <input name=${path} .value=${textOf(valueAt(draft.tree, path))} placeholder=${placeholder} list=${suggestions}
      inputmode=${schema.type === "integer" && (schema.minimum ?? -1) >= 0 ? "numeric" : "text"}
      autocomplete="off" autocapitalize="off" spellcheck="false" aria-invalid=${isWrong(path)}
      @input=${(/** @type {Event} */ event) => setValue(path, typed(valueOf(event)))}
      @change=${(/** @type {Event} */ event) => tidy(path, schema, valueOf(event))}>
    ${examples ? html`
      <datalist id=${suggestions}>${examples.map(each => html`<option value=${each}></option>`)}</datalist>`
    : nothing}`;
}

/**
 * @param {string} path
 * @param {[string, string][]} choices Values and their labels. The value "" leaves the key out.
 * @param {(value: unknown) => void} [choose]
 */
export function menu(path, choices, choose = value => setValue(path, value)) {
  const current = textOf(valueAt(draft.tree, path));
  const isListed = choices.some(([value]) => value === current);
  return html`
    <select name=${path} aria-invalid=${isWrong(path)}
      @change=${(/** @type {Event} */ event) => choose(typed(valueOf(event)))}>
      ${[...choices, ...isListed ? [] : [[current, current]]].map(([value, label]) => html`
        <option value=${value} .selected=${value === current}>${label}</option>`)}
    </select>`;
}

/**
 * @param {string} path
 * @param {Schema} schema
 * @returns {unknown}
 */
function fieldView(path, schema) {
  const item = resolved(schema.items ?? {});
  if (item.properties) return listView(path, schema, item.properties);
  if (schema.properties) return sectionView(path, schema, schema.properties);
  const key = keyOf(path);
  const title = html`
    <span>${schema.title} ${schema.title?.toLowerCase() === key ? nothing : html`<code>${key}</code>`}</span>`;
  const control = item.enum
    ? html`<fieldset class="row"><legend>${title}</legend>${ticksView(path, schema, item.enum)}</fieldset>`
    : html`<label>${title} ${schema.enum ? menu(path, choicesOf(schema.enum)) : textInput(path, schema)}</label>`;
  return html`
    <div class="field">
      ${control}
      ${problemsView(problemsWithin(path))}
      <p class="quiet">${schema.description}</p>
    </div>`;
}

/**
 * @param {string} path
 * @param {Schema} schema
 * @param {Record<string, Schema>} keys
 */
function sectionView(path, schema, keys) {
  // `web: off` is short for a section with its one key.
  const isShort = !isMapping(valueAt(draft.tree, path) || {}) || valueAt(draft.tree, path) === false;
  return html`
    <div class="group">
      <h3>${schema.title}</h3>
      ${isShort ? fieldView(path, Object.values(keys)[0]) : fieldsView(path, keys)}
      ${strangersView(path, keys)}
    </div>`;
}

/**
 * @param {string} path
 * @param {Schema} schema
 * @param {Record<string, Schema>} keys
 */
function listView(path, schema, keys) {
  const value = valueAt(draft.tree, path);
  const items = Array.isArray(value) ? value : [];
  const noun = resolved(schema.items ?? {}).title?.toLowerCase();

  /** @param {number} index */
  const remove = index => rearrange({ op: "remove", path: items.length === 1 ? path : below(path, index) });
  return html`
    <div class="group">
      <h3>${schema.title}</h3>
      <p class="quiet">${schema.description}</p>
      ${items.map((_, index) => html`
        ${fieldsView(below(path, index), keys)}
        ${strangersView(below(path, index), keys)}
        ${problemsView(problemsWithin(path).filter(problem => problem.path === below(path, index)))}
        <div class="row"><button @click=${() => remove(index)}>Remove this ${noun}</button></div>`)}
      <div class="row"><button @click=${() => append(path, { name: `${noun} ${items.length + 1}` })}>
        Add a ${noun}
      </button></div>
    </div>`;
}

/**
 * @param {string} path
 * @param {Schema} schema
 * @param {unknown[]} words
 */
function ticksView(path, schema, words) {
  const ticked = textOf(valueAt(draft.tree, path) ?? schema.default).toLowerCase().split(/\s*,\s*/);

  /** @param {unknown} toggled */
  const toggle = toggled => setValue(path, words.filter(word => ticked.includes(`${word}`) !== (word === toggled)));
  return words.map(word => html`
    <label class="tick">
      <input type="checkbox" name=${path} .checked=${ticked.includes(`${word}`)} @change=${() => toggle(word)}>
      ${PROTOCOLS[`${word}`] ?? word}
    </label>`);
}

/**
 * The two numbers of a size such as 16x8, or of a place.
 * @param {unknown} value
 */
export function pairOf(value) {
  const numbers = textOf(value).match(/\d+/g);
  return numbers?.length === 2 ? numbers.map(Number) : null;
}

/** @returns {string[]} */
const supplyNames = () => Array.isArray(draft.tree?.supplies) ? draft.tree.supplies.map(supply => supply?.name) : [];

/**
 * @param {unknown[]} words
 * @returns {[string, string][]}
 */
function choicesOf(words) {
  const isSwitch = words.includes(true);
  const shown = words.filter(word => !isSwitch || !SWITCH_SPELLINGS.some(spelling => spelling === word));
  return [["", "default"], ...shown.map(word => /** @type {[string, string]} */ ([`${word}`, `${word}`]))];
}

/**
 * @param {unknown} value
 * @returns {string}
 */
function textOf(value) {
  if (typeof value === "boolean") return value ? "yes" : "no";
  if (Array.isArray(value)) return value.map(textOf).join(", ");
  if (isMapping(value)) return Object.entries(value).map(([key, each]) => `${key}: ${textOf(each)}`).join(", ");
  return `${value ?? ""}`;
}

/**
 * A number only if nothing is lost by that: the address 1.10 is not 1.1.
 * @param {string} text
 */
function typed(text) {
  if (text === "") return undefined;
  return Number.isFinite(Number(text)) && `${Number(text)}` === text ? Number(text) : text;
}

/**
 * Once a field is left. Phones put a space after a word, the manual quotes colours, and "g: 80%" is a mapping.
 * @param {string} path
 * @param {Schema} schema
 * @param {string} text
 */
function tidy(path, schema, text) {
  const bare = text.trim().replace(/^"(#\w+)"$/, "$1");
  const pairs = text.replace(/[{}]/g, "").split(",").map(pair => pair.split(":").map(part => part.trim()));
  const isPairs = schema.type?.includes("object") && pairs.every(pair => pair.length === 2);
  if (isPairs) setValue(path, Object.fromEntries(pairs));
  else if (text !== bare) setValue(path, typed(bare));
  if (keyOf(path) === "matrix") fitPixels(below(parentOf(path), "pixels"), pairOf(bare));
}

/**
 * A count of pixels that was there before a matrix was typed must agree with it.
 * @param {string} path
 * @param {number[] | null} size
 */
function fitPixels(path, size) {
  if (size && valueAt(draft.tree, path) !== undefined) setValue(path, size[0] * size[1]);
}
