/** @import { Output, Status } from "./types.js" */
import { change } from "./api.js";
import { byId, make, rebuild, say } from "./dom.js";

/** @type {Record<string, string>} */
const DIES = { r: "Red", g: "Green", b: "Blue", w: "White", c: "Cool white", a: "Amber" };

const chooser = byId("test-output", HTMLSelectElement);
const stop = byId("test-stop", HTMLButtonElement);
const message = byId("test-message", HTMLElement);
const dialogue = byId("order-dialogue", HTMLElement);
const buttons = [...byId("patterns", HTMLElement).querySelectorAll("button")].filter(button => button.dataset.pattern);

/** @type {Output[]} */
let outputs = [];

/** @param {Status} status */
export function showPatterns(status) {
  outputs = status.outputs;
  const { test } = status;
  const names = outputs.map(output => output.name);
  const chosen = chooser.value;
  rebuild(chooser, names, () => {
    const options = names.map(name => new Option(name, name, false, name === chosen));
    return [new Option("All", ""), ...options];
  });
  for (const button of buttons) button.ariaPressed = String(button.dataset.pattern === test?.pattern);
  stop.disabled = test === null;
  const state = byId("test-state", HTMLElement);
  if (test) say(state, `${test.pattern} on ${test.output ?? "every output"}, ${test.seconds_left} s left`, "warn");
  else say(state, "The strips follow the console", "quiet");
}

/** @param {object | null} request Null ends the pattern. */
async function show(request) {
  const { error } = await (request ? change("POST", "test", JSON.stringify(request)) : change("DELETE", "test"));
  say(message, error ?? "", "message bad");
  dialogue.hidden = true;
  return error === null;
}

/**
 * Lights the next wire byte and asks what shows, until every die is named.
 * @param {Output} output
 * @param {string} order The dies that are named so far.
 */
async function askOrder(output, order) {
  if (order.length === output.order.length) {
    await show(null);
    const isRight = order === output.order;
    const advice = isRight ? `The patch is right: ${output.name} has` : `Add this to ${output.name} in the patch:`;
    say(message, `${advice} order: ${order}`, "message good");
  } else if (await show({ pattern: "byte", number: order.length + 1, output: output.name, seconds: 300 })) {
    const answers = [...output.order].filter(die => !order.includes(die)).sort().map(die => {
      const answer = make("button", "", die === "w" && output.order.includes("a") ? "Warm white" : DIES[die]);
      answer.onclick = () => askOrder(output, order + die);
      return answer;
    });
    const question = `Byte ${order.length + 1} is lit. What colour is the real strip?`;
    dialogue.replaceChildren(make("span", "", question), ...answers);
    dialogue.hidden = false;
    answers[0].focus();
  }
}

for (const button of buttons) {
  button.onclick = () => show({
    pattern: button.dataset.pattern,
    output: chooser.value || null,
    colour: byId("test-colour", HTMLInputElement).value,
    number: Math.round(byId("test-number", HTMLInputElement).valueAsNumber) || 1,
    seconds: Number(byId("test-seconds", HTMLSelectElement).value),
  });
}

stop.onclick = () => show(null);

byId("find-order", HTMLButtonElement).onclick = () => {
  const output = outputs.length === 1 ? outputs[0] : outputs.find(each => each.name === chooser.value);
  if (output) askOrder(output, "");
  else say(message, "Choose one output first.", "message warn");
};
