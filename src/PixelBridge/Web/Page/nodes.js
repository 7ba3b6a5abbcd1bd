// Every PixelBridge on the network.

/** @import { FoundNode } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { read } from "./api.js";
import { redraw } from "./state.js";

const HOW_TO_OPEN = "To open its page, run 'sudo pixelbridge setup' on it, or set its web.listen to 0.0.0.0:8080.";

/** @type {FoundNode[] | null} */
let nodes = null;
let isSearching = false;

/** A search takes a second, for which the rest of the tab does not wait. */
export function followNodes() {
  if (isSearching) return;
  isSearching = true;
  read("nodes").catch(() => nodes).then(found => {
    nodes = found;
    isSearching = false;
    redraw();
  });
}

export const nodesView = () => html`
  <section class="card" aria-labelledby="nodes-title">
    <h2 id="nodes-title">Nodes</h2>
    <ul id="nodes">${nodes?.map(nodeView)}</ul>
    ${nodes?.length ? nothing : html`<p class="quiet">${nodes ? "No node answers." : "Searching…"}</p>`}
  </section>`;

/** @param {FoundNode} node */
function nodeView(node) {
  const universes = node.universes ? `universes ${node.universes}` : "no universes";
  return html`
    <li>
      <p>
        <strong>${node.name}</strong> <span class=${toneOf(node)}>${node.health}</span><br>
        <span class="quiet">${[node.address, node.host, universes, node.version].join(" · ")}</span>
        ${adviceOn(node).map(advice => html`<br><span class="warn">${advice}</span>`)}
      </p>
      ${linkTo(node)}
    </li>`;
}

/** @param {FoundNode} node */
function toneOf({ healthy, health }) {
  if (!healthy) return "bad";
  return health === "live" ? "good" : "warn";
}

/** @param {FoundNode} node */
function adviceOn(node) {
  const twin = nodes?.find(other => other !== node && other.host.toLowerCase() === node.host.toLowerCase());
  const advice = twin ? [`${twin.address} has this host name too, so a patch for many gives both the same outputs. ` +
    "Rename one."] : [];
  return node.page || node.self ? advice : [...advice, HOW_TO_OPEN];
}

/** @param {FoundNode} node */
function linkTo({ self, page, name }) {
  if (self) return html`<span class="quiet">This node</span>`;
  if (!page) return html`<span class="quiet">Its page is closed to this network</span>`;
  return html`<a class="button" href=${page} aria-label="Open ${name}">Open</a>`;
}
