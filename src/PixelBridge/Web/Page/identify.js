// Flashing the node or a segment, to see which it is.

/** @import { Change, Output, Status } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change, json, read } from "./api.js";
import { report } from "./notice.js";
import { counted, redraw, state } from "./state.js";

/** @param {Status} status */
export const identifyNodeButton = ({ identify }) => html`
  <button id="identify-node" aria-pressed=${identify.node} ?disabled=${state.isLocked}
    title=${state.isLocked ? "Unlock the page first" : "Flash every strip of this node"}
    @click=${() => send(json("POST", "identify", { on: !identify.node }))}>Identify</button>`;

/**
 * @param {Output} output
 * @param {number} index The segment's, from 0.
 */
export function identifyButton(output, index) {
  const place = { output: output.name, segment: index + 1 };
  const flashing = state.status?.identify.segments ?? [];
  const isOn = flashing.some(each => each.output === place.output && each.segment === place.segment);
  const name = output.segments[index].name ?? `segment ${place.segment} of ${output.name}`;
  return html`
    <button class="identify" aria-pressed=${isOn} ?disabled=${state.isLocked} aria-label="Identify ${name}"
      @click=${() => send(json("POST", "identify", { ...place, on: !isOn }))}>Identify</button>`;
}

/** @param {Status} status */
export function identifyBar({ identify: { node, segments } }) {
  if (!node && segments.length === 0) return nothing;
  return html`
    <div id="identify-bar" class="bar">
      <p class="warn">Flashing ${node ? "the whole node" : counted(segments.length, "segment")}</p>
      <button class="stop" @click=${() => send({ method: "DELETE", path: "identify" })}>Stop</button>
    </div>`;
}

/** @param {Change} request */
async function send(request) {
  const { error } = await change(request);
  if (error) report(error, "bad");
  else state.status = await read("status").catch(() => state.status);
  redraw();
}
