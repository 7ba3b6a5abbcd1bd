// The form's table: a row for each output, and under it one for each of its segments.

/** @import { CheckedOutput, Problem, Schema, Segment, Tree } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { chipChoices, chipNamed, duplicateOutput, duplicateSegment, splitLastSegment } from "./adding.js";
import { draft, rearrange, setValue } from "./draft.js";
import { fieldsView, isWrong, keysOf, menu, pairOf, problemsView, problemsWithin, resolved, strangersView, textInput }
  from "./fields.js";
import { choosePin, outputsOfDraft, pinLabel } from "./pins.js";
import { focusOn, redraw } from "./state.js";
import { below, isMapping, keyOf, parentOf, valueAt } from "./tree.js";

const COLUMNS = ["Name", "Pin", "Chip", "Order", "Address", "Pixels", "Ends at · at most"];
const OUTPUT_COLUMNS = ["name", "gpio", "chip", "order", "address", "pixels", "segments"];
const SEGMENT_COLUMNS = ["name", "address", "pixels"];

/** The path of the row whose other keys are on show. */
let opened = "";

export const tableView = () => html`
  <div id="outputs">
    <div class="line titles" aria-hidden="true">${COLUMNS.map(title => html`<span>${title}</span>`)}</div>
    ${outputsOfDraft().map((output, index) => isMapping(output) ? outputView(output, index) : brokenView(index))}
  </div>`;

/** @param {number} index Of an item in the list that is no output at all. */
const brokenView = index => html`
  <div class="output">
    ${problemsView(problemsWithin(`/outputs/${index}`))}
    <div class="row"><button @click=${() => remove(`/outputs/${index}`)}>Remove this row</button></div>
  </div>`;

/**
 * @param {Tree} output
 * @param {number} index
 */
function outputView(output, index) {
  const path = `/outputs/${index}`;
  const checked = draft.checked?.outputs[index];
  const segments = Array.isArray(output.segments) ? output.segments : [];
  const hasRows = segments.length > 1;
  const run = segments.length === 1 ? `${path}/segments/0` : path;
  const title = `${output.name ?? `gpio${output.gpio ?? ""}`}`;
  const problems = problemsWithin(path).filter(each => !hasRows || !each.path?.startsWith(`${path}/segments/`));
  return html`
    <div class="output" role="group" aria-label="Strip ${title}">
      ${captionView(run === path ? undefined : segments[0]?.name, output.node)}
      <div class="line">
        ${cell("name", "Name", textInput(`${path}/name`, {}, title))}
        ${pinCell(path, output)}
        ${cell("chip", "Chip", menu(`${path}/chip`, chipChoices(), chip => setChip(path, chip)))}
        ${cell("order", "Order", menu(`${path}/order`, orderChoices(output.chip)))}
        ${hasRows ? html`<p class="quiet parts">${segments.length} segments</p>` : runCells(run, "universe/slot")}
        <p class="facts">${factsView(checked, hasRows ? undefined : checked?.segments[0])}</p>
        ${buttonsView(path, () => duplicateOutput(path))}
      </div>
      ${opened === path ? outputKeysView(path, output, run) : nothing}
      ${rowProblemsView(problems, path)}
      ${run === path ? nothing : strangersView(run, keysOf("segment"))}
      ${hasRows ? segments.map((_, at) => segmentView(path, at, checked?.segments[at])) : nothing}
    </div>`;
}

/**
 * A lone segment has no row of its own, but in a sheet it is the one that has the fixture's name.
 * @param {unknown} segment Its name.
 * @param {unknown} node
 */
function captionView(segment, node) {
  const caption = [segment, node && `On ${node}`].filter(Boolean).join(" · ");
  return caption ? html`<p class="quiet">${caption}</p>` : nothing;
}

/**
 * @param {string} output Its path.
 * @param {number} index
 * @param {Segment | undefined} checked
 */
function segmentView(output, index, checked) {
  const path = `${output}/segments/${index}`;
  return html`
    <div class="part" role="group" aria-label="Segment ${index + 1}">
      <div class="line">
        ${cell("name", `Segment ${index + 1}`, textInput(`${path}/name`, {}, `segment ${index + 1}`))}
        ${runCells(path, checked?.matrix?.picture?.first ?? checked?.first ?? "follows on")}
        <p class="facts">${factsView(undefined, checked)}</p>
        ${buttonsView(path, () => duplicateSegment(output, index))}
      </div>
      ${opened === path ? html`
        <div class="more">
          ${fieldsView(path, without(segmentKeys(output), SEGMENT_COLUMNS))}
        </div>` : nothing}
      ${rowProblemsView(problemsWithin(path), path)}
    </div>`;
}

/**
 * @param {string} path
 * @param {Tree} output
 * @param {string} run The path of its only segment, which may be its own.
 */
function outputKeysView(path, output, run) {
  const ofSegments = "segments" in output ? Object.keys(keysOf("segment")).filter(key => !(key in output)) : [];
  return html`
    <div class="more">
      <div class="row">
        <button @click=${() => splitLastSegment(path)}>Split into segments</button>
        <span class="quiet">A segment is a part of the strip with its own address or layout.</span>
      </div>
      ${fieldsView(path, without(keysOf("output"), [...OUTPUT_COLUMNS, ...ofSegments]))}
      ${run === path ? nothing : html`
        <h3>Its segment</h3>
        ${fieldsView(run, without(segmentKeys(path), ["address", "pixels"]))}`}
    </div>`;
}

/**
 * With a menu of the orders that the output's chip can have.
 * @param {string} output Its path.
 */
function segmentKeys(output) {
  const keys = keysOf("segment");
  const chip = chipNamed(valueAt(draft.tree, `${output}/chip`));
  return chip ? { ...keys, order: { ...keys.order, enum: permutations(chip.dies) } } : keys;
}

/**
 * Those that no field on show has beside it.
 * @param {Problem[]} problems
 * @param {string} path
 */
function rowProblemsView(problems, path) {
  const known = keysOf(path.includes("segments") ? "segment" : "output");

  /** @param {string} at */
  function isShownElsewhere(at) {
    const key = at.slice(path.length + 1).replace("segments/0/", "").split("/")[0];
    const isStranger = [path, `${path}/segments/0`].includes(parentOf(at)) && !(key in known);
    const columns = at.includes("/segments/") ? SEGMENT_COLUMNS : OUTPUT_COLUMNS;
    return isStranger || (opened === path && key in known && !columns.includes(key));
  }
  const unshown = problems.filter(each => !isShownElsewhere(each.path ?? ""));
  return html`${problemsView(unshown)}${strangersView(path, known)}`;
}

/**
 * @param {string} column
 * @param {string} title
 * @param {unknown} control
 */
const cell = (column, title, control) => html`<label class=${column}><span>${title}</span>${control}</label>`;

/**
 * @param {string} path
 * @param {string} placeholder
 */
function runCells(path, placeholder) {
  const size = pairOf(valueAt(draft.tree, `${path}/matrix`));
  const pixels = textInput(`${path}/pixels`, resolved(keysOf("segment").pixels), size ? `${size[0] * size[1]}` : "");
  return html`
    ${cell("address", "Address", textInput(`${path}/address`, {}, placeholder))}
    ${cell("pixels", "Pixels", pixels)}`;
}

/**
 * @param {string} path
 * @param {Tree} output
 */
function pinCell(path, output) {
  async function choose() {
    const gpio = await choosePin(output);
    if (gpio !== null) setValue(`${path}/gpio`, gpio);
  }
  return html`
    <div class="gpio">
      <span aria-hidden="true">Pin</span>
      <button class=${isWrong(`${path}/gpio`) ? "wrong" : ""} @click=${choose}>${pinLabel(output.gpio)}</button>
    </div>`;
}

/**
 * @param {CheckedOutput | undefined} output
 * @param {Segment | undefined} segment
 */
const factsView = (output, segment) => html`
  ${segment ? html`<span><span class="narrow">Ends at </span>${segment.last}</span>` : nothing}
  ${output ? html`
    <span class="quiet" title="The fastest it can run, and its current at full white">
      ${Math.floor(output.max_fps)} fps · ${output.worst_case_amps.toFixed(1)} A
    </span>`
  : nothing}`;

/**
 * @param {string} path
 * @param {() => void} duplicate
 */
function buttonsView(path, duplicate) {
  const index = Number(keyOf(path));
  const count = valueAt(draft.tree, parentOf(path)).length;
  function toggle() {
    opened = opened === path ? "" : path;
    redraw();
  }
  return html`
    <div class="buttons" data-row=${path}>
      <button aria-expanded=${opened === path} @click=${toggle}>More</button>
      <button class="icon up" aria-label="Move up" title="Move up" ?disabled=${index === 0}
        @click=${() => move(path, index - 1, "up")}>↑</button>
      <button class="icon down" aria-label="Move down" title="Move down" ?disabled=${index === count - 1}
        @click=${() => move(path, index + 1, "down")}>↓</button>
      <button class="icon copy" aria-label="Duplicate" title="Duplicate" @click=${once(duplicate)}></button>
      <button class="icon" aria-label="Remove" title="Remove" @click=${once(() => remove(path))}>×</button>
    </div>`;
}

/**
 * The second click of a double one would land on the next row.
 * @param {() => void} action
 */
const once = action => (/** @type {MouseEvent} */ event) => {
  if (event.detail < 2) action();
};

/**
 * @param {string} from
 * @param {number} index
 * @param {string} button
 */
function move(from, index, button) {
  const path = below(parentOf(from), index);
  keepingStart(parentOf(from), () => rearrange({ op: "move", from, path }));
  focusOn(`[data-row="${path}"] .${button}`);
}

/** @param {string} path */
function remove(path) {
  keepingStart(parentOf(path), () => rearrange({ op: "remove", path }));
  focusOn(valueAt(draft.tree, path) === undefined ? "#add-strips" : `[data-row="${path}"] button`);
}

/**
 * A segment that followed on, and is now the first, takes over the address at which the strip started.
 * @param {string} list
 * @param {() => void} reorder
 */
function keepingStart(list, reorder) {
  const start = valueAt(draft.tree, `${list}/0/address`);
  opened = "";
  reorder();
  if (!list.endsWith("/segments") || valueAt(draft.tree, `${list}/0/address`) !== undefined) return;
  if (valueAt(draft.tree, `${list}/1/address`) === start) setValue(`${list}/1/address`, undefined);
  setValue(`${list}/0/address`, start);
}

/**
 * @param {string} path
 * @param {unknown} chip
 */
function setChip(path, chip) {
  const hasOtherColours = chipNamed(chip)?.dies !== chipNamed(valueAt(draft.tree, `${path}/chip`))?.dies;
  const segments = Object.keys(valueAt(draft.tree, `${path}/segments`) ?? []).map(at => `${path}/segments/${at}`);
  for (const owner of hasOtherColours ? [path, ...segments] : []) setValue(`${owner}/order`, undefined);
  setValue(`${path}/chip`, chip);
}

/**
 * @param {unknown} name The chip's.
 * @returns {[string, string][]}
 */
function orderChoices(name) {
  const chip = chipNamed(name);
  if (!chip) return [["", "usual"]];
  return [
    ["", `${chip.order.toUpperCase()} (usual)`],
    ...permutations(chip.dies).map(order => /** @type {[string, string]} */ ([order, order.toUpperCase()])),
  ];
}

/**
 * @param {string} letters
 * @returns {string[]}
 */
function permutations(letters) {
  if (letters.length === 1) return [letters];
  return [...letters].flatMap(first => permutations(letters.replace(first, "")).map(rest => first + rest));
}

/**
 * @param {Record<string, Schema>} keys
 * @param {string[]} unwanted
 */
export const without = (keys, unwanted) =>
  Object.fromEntries(Object.entries(keys).filter(([key]) => !unwanted.includes(key)));
