// What `pixelbridge doctor` finds, and the buttons that mend it.

/** @import { Diagnosis } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change, read } from "./api.js";
import { agrees } from "./dialog.js";
import { guarded } from "./lock.js";
import { report } from "./notice.js";
import { state } from "./state.js";

/** @type {Record<string, [string, string]>} */
const VERDICTS = { ok: ["Good", "good"], note: ["Note", "warn"], problem: ["Problem", "bad"] };

/** @type {Diagnosis | null} */
let diagnosis = null;

export async function followDoctor() {
  diagnosis = await read("doctor");
}

/**
 * Writes the boot lines that the saved patch needs.
 * @param {boolean} rebootsNow
 */
export async function mendAndReboot(rebootsNow) {
  report("Writing the boot settings…", "quiet");
  const { error } = await change({ method: "POST", path: "setup" });
  if (error) report(`The boot settings are not written. ${error}`, "bad", { label: "See the node", url: "#node" });
  else if (rebootsNow) await reboot();
  else report("The boot settings are written, and wait for a reboot.", "warn", { label: "Reboot", run: askToReboot });
}

export function doctorView() {
  if (!diagnosis) return nothing;
  const { findings, remedies, can_mend, needs_reboot, may_change } = diagnosis;
  return html`
    <section class="card" aria-labelledby="doctor-title">
      <h2 id="doctor-title">Is this Pi ready for the patch?</h2>
      <ul id="findings">${findings.map(({ verdict, text }) => html`
        <li><span class=${VERDICTS[verdict][1]}>${VERDICTS[verdict][0]}</span><span>${text}</span></li>`)}</ul>
      ${remedies.length > 0 ? html`
        <details ?open=${!may_change || !can_mend}>
          <summary>What is to be done</summary>
          ${remedies.map(({ instruction, lines }) => html`
            <p>${instruction}</p>
            ${lines.length > 0 ? html`<pre>${lines.join("\n")}</pre>` : nothing}`)}
        </details>` : nothing}
      ${may_change ? guarded(html`
        <div class="row">
          ${can_mend ? html`
            <button class="primary" @click=${() => mendAndReboot(false)}>Mend the boot settings</button>` : nothing}
          <button class=${needs_reboot ? "primary" : ""} @click=${askToReboot}>Reboot</button>
        </div>`) : html`
        <p class="quiet">
          To let this page mend such things and reboot, run <code>sudo pixelbridge setup</code> on the node once.
        </p>`}
    </section>`;
}

async function askToReboot() {
  if (await agrees("Reboot the node?", "Its strips are dark for about a minute.", "Reboot")) await reboot();
}

async function reboot() {
  const { error } = await change({ method: "POST", path: "reboot" });
  state.isRebooting = error === null;
  report(error ?? "Rebooting…", error ? "bad" : "quiet");
}
