// The page's tabs. The part of the address after the # says which is open.

/** @import { Status, View } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { doctorView, followDoctor } from "./doctor.js";
import { draft, load } from "./draft.js";
import { followForm, formBar, formView } from "./form.js";
import { followHistory, historyView } from "./history.js";
import { followNetwork, networkView } from "./network.js";
import { followNodes, nodesView } from "./nodes.js";
import { followShows, showsView } from "./shows.js";
import { state } from "./state.js";
import { stripsView } from "./strips.js";
import { TextEditor } from "./text.js";
import { universesView } from "./universes.js";

const EDITORS = { "#patch/text": new TextEditor("patch"), "#patch/sheet": new TextEditor("sheet") };

/** @type {View} */
export const LIVE = {
  body: status => html`${stripsView(status)}${universesView(status)}`,
  bar: formBar,
  follow: async () => {},
};

/** @type {Map<string, View>} */
const VIEWS = new Map([
  ["#live", LIVE],
  ["#shows", { body: showsView, bar: formBar, follow: followShows }],
  ["#patch", { body: () => unsavedElsewhere() ?? formView(), bar: formBar, follow: followForm }],
  ["#patch/text", textView(EDITORS["#patch/text"])],
  ["#patch/sheet", textView(EDITORS["#patch/sheet"])],
  ["#patch/history", { body: historyView, bar: formBar, follow: () => Promise.all([followHistory(), load()]) }],
  ["#node", { body: nodeView, bar: formBar, follow: followNode }],
]);

const address = () => VIEWS.has(location.hash) ? location.hash : "#live";

export const currentView = () => VIEWS.get(address()) ?? LIVE;

export const tabsView = () => html`
  <nav aria-label="Sections">
    ${Object.entries({ Live: "#live", Shows: "#shows", Patch: "#patch", Node: "#node" }).map(([label, hash]) =>
      tab(label, hash, address().startsWith(hash)))}
  </nav>`;

/** @param {Status} status */
export function bodyView(status) {
  const sheet = draft.tree && "sheet" in draft.tree ? { Sheet: "#patch/sheet" } : {};
  const ways = Object.entries({ Form: "#patch", Text: "#patch/text", ...sheet, History: "#patch/history" });
  return html`
    ${address().startsWith("#patch") ? html`
      <nav class="ways" aria-label="Ways to change the patch">
        ${ways.map(([label, hash]) => tab(label, `${hash}`, address() === hash))}
      </nav>` : nothing}
    ${currentView().body(status)}`;
}

/**
 * @param {string} label
 * @param {string} hash
 * @param {boolean} isOpen
 */
const tab = (label, hash, isOpen) => html`<a href=${hash} aria-current=${isOpen ? "page" : nothing}>${label}</a>`;

/**
 * @param {TextEditor} editor
 * @returns {View}
 */
function textView(editor) {
  return {
    body: () => unsavedElsewhere() ?? editor.view(),
    bar: () => unsavedElsewhere() ? formBar() : editor.bar(),
    follow: () => Promise.all([editor.follow(), load()]),
  };
}

/** Two unsaved edits of one patch could not both be saved. */
function unsavedElsewhere() {
  const inText = Object.entries(EDITORS).filter(([, editor]) => editor.isEdited).map(([hash]) => hash);
  const unsaved = draft.edits.length > 0 ? ["#patch", ...inText] : inText;
  if (unsaved.length === 0 || unsaved.includes(address())) return null;
  return html`<p class="card">You have <a href=${unsaved[0]}>unsaved changes</a>. Save or discard them first.</p>`;
}

function nodeView() {
  return html`${doctorView()}${state.network ? networkView(state.network) : nothing}${nodesView()}`;
}

function followNode() {
  followNodes();
  return Promise.all([followDoctor(), followNetwork()]);
}
