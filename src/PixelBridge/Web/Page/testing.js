// Starting and ending a test pattern.

/** @import { Output, Status } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change, json } from "./api.js";
import { report } from "./notice.js";
import { redraw, state } from "./state.js";

/** @type {Record<string, string>} */
const NAMES = {
  colour: "A colour",
  dies: "Each colour in turn",
  chase: "Chase",
  count: "Count",
  corners: "Corners",
  pixel: "One pixel",
  analyser: "The analyser pattern",
  byte: "Find order",
  length: "Find length",
};

/**
 * @param {Output | null} output Null for all.
 * @param {{ pattern: string, seconds: number, colour?: string, number?: number }} test
 * @returns {Promise<number>} The answer's status. 422 is for more pixels than the driver can send.
 */
export async function startTest(output, test) {
  const name = output?.name ?? null;
  const { error, status } = await change(json("POST", "test", { ...test, output: name }));
  if (!error) showAtOnce({ pattern: test.pattern, output: name, seconds_left: test.seconds });
  else if (status !== 422) report(error, "bad");
  return status;
}

export async function stopTest() {
  const { error } = await change({ method: "DELETE", path: "test" });
  if (error) report(error, "bad");
  else showAtOnce(null);
}

/** @param {Status} status */
export const testBar = ({ test }) => test ? html`
  <div id="test-bar" class="bar">
    <p class="warn">${NAMES[test.pattern]} on ${test.output ?? "every strip"}, ${test.seconds_left} s left</p>
    <button class="stop" @click=${stopTest}>Stop</button>
  </div>` : nothing;

/** @param {Status["test"]} test */
function showAtOnce(test) {
  if (state.status) state.status.test = test;
  redraw();
}
