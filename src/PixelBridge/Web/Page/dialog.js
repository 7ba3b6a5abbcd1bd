/** @import { TemplateResult } from "./lit-html.js" */
import { html, render } from "./lit-html.js";
import { valuesOf } from "./state.js";

/**
 * Asks one question. A submit button inside `body` answers with its value too.
 * @param {string} title
 * @param {TemplateResult} body
 * @param {string[]} answers The buttons beside Cancel. Enter presses the first.
 * @param {string} [dismissal] What Cancel is called.
 * @returns {Promise<{ answer: string, values: Record<string, string> } | null>} Null if it was dismissed.
 */
export function ask(title, body, answers, dismissal = "Cancel") {
  const dialog = document.createElement("dialog");
  dialog.ariaLabel = title;
  render(html`
    <form method="dialog">
      <h2>${title}</h2>
      ${body}
      <div class="row">
        ${answers.map((answer, index) => html`
          <button class=${index === 0 ? "primary" : ""} value=${answer}>${answer}</button>`)}
        <button type="button" @click=${() => dialog.close("")}>${dismissal}</button>
      </div>
    </form>`, dialog);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener("close", () => {
    const values = valuesOf(/** @type {HTMLFormElement} */ (dialog.querySelector("form")));
    dialog.remove();
    resolve(dialog.returnValue === "" ? null : { answer: dialog.returnValue, values });
  }));
}

/**
 * @param {string} title
 * @param {string} consequence
 * @param {string} action
 */
export async function agrees(title, consequence, action) {
  return await ask(title, html`<p>${consequence}</p>`, [action]) !== null;
}
