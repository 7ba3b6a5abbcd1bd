// Every way of replacing the patch goes through here, so that none can end in a node that is dark or out of reach.

/** @import { Change, Reply } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change, read, withKey } from "./api.js";
import { ask } from "./dialog.js";
import { mendAndReboot } from "./doctor.js";
import { clearNotice, report } from "./notice.js";

const KEEP_PAGE = "Save, but keep the page here";
const REBOOT_NOW = "Save and reboot";
const REBOOT_LATER = "Save, and reboot later";
const ONLY_SAVE = "Save for the next boot";
const TOO_LATE = "Someone else has changed the patch since, so nothing was taken back. History has the earlier ones.";

let isSaving = false;

/**
 * @param {Change} request
 * @param {string} [reversal] What the button that takes it back is called.
 * @returns {Promise<Reply | null>} Null if the user thought better of it.
 */
export async function save(request, reversal = "Undo") {
  if (isSaving) return null;
  isSaving = true;
  try {
    return await checkAndSave(request, reversal);
  } finally {
    isSaving = false;
  }
}

/**
 * @param {Change} request
 * @param {string} reversal
 */
async function checkAndSave(request, reversal) {
  report("Checking…", "quiet");
  const checked = await change({ ...request, path: `${request.path}?check` });
  if (checked.error && !checked.needs_boot) return refused(checked);
  clearNotice();

  const query = new URLSearchParams();
  const aboutPage = checked.page ? await askAboutPage(checked.page) : undefined;
  if (aboutPage === null) return null;
  if (aboutPage?.answer === KEEP_PAGE) query.set("page", "stay");
  const aboutBoot = checked.needs_boot ? await askAboutBoot(checked) : undefined;
  if (aboutBoot === null) return null;
  if (aboutBoot) query.set("at", "boot");

  report("Saving…", "quiet");
  const before = await read("history").catch(() => []);
  const reply = await change({ ...request, path: `${request.path}?${query}` });
  if (reply.error) return refused(reply);
  if (aboutBoot?.answer === ONLY_SAVE) report("Saved. Now run 'sudo pixelbridge setup' on the node.", "warn");
  else if (aboutBoot) await mendAndReboot(aboutBoot.answer === REBOOT_NOW);
  else announce(reply, before[0]?.id, reversal);
  return reply;
}

/** @param {Reply} reply */
function refused(reply) {
  const first = reply.problems.find(problem => problem.severity === "error");
  report(first ? `Nothing was changed: ${first.message}.` : `${reply.error}`, "bad");
  return reply;
}

/**
 * @param {Reply} reply
 * @param {number | undefined} formerId
 * @param {string} reversal
 */
function announce({ page, version }, formerId, reversal) {
  // With this save's version, so that it cannot wipe out someone's later one.
  const takeBack = { method: "POST", path: `history/${formerId}`, version };
  async function run() {
    const reply = await save(takeBack, reversal === "Undo" ? "Redo" : "Undo");
    if (reply?.status === 412) report(TOO_LATE, "bad", { label: "Open History", url: "#patch/history" });
  }
  if (page?.url) report("Saved. The page has moved.", "warn", { label: `Open ${page.url}`, url: withKey(page.url) });
  else if (formerId === undefined) report("Saved, and running.", "good");
  else report("Saved, and running.", "good", { label: reversal, run });
}

/** @param {NonNullable<Reply["page"]>} page */
function askAboutPage({ warning, url }) {
  const [what] = warning.split(";");
  return ask(url ? "The page will move" : "You would lose this page", html`
    <p>${what[0].toUpperCase()}${what.slice(1)}.</p>
    ${url ? html`<p>Once it is saved, open <a href=${withKey(url)}>${url}</a></p>` : nothing}`,
  [KEEP_PAGE, "Save as it is"]);
}

/** @param {Reply} checked */
async function askAboutBoot(checked) {
  const mayReboot = await read("doctor").then(doctor => doctor.may_change, () => false);
  return ask("This needs a reboot", html`
    <p>The Pi sets its pins up when it boots. Until then the patch before this one runs on.</p>
    ${mayReboot ? html`
      <p>The node can write the settings and reboot. Its strips are dark for about a minute.</p>` : html`
      <p>This page may not do that yet. Save the patch, then run <code>sudo pixelbridge setup</code> on the node.</p>`}
    <details>
      <summary>Why</summary>
      <p class="quiet">${checked.error?.replace("Nothing was changed. ", "")}</p>
    </details>`, mayReboot ? [REBOOT_NOW, REBOOT_LATER] : [ONLY_SAVE]);
}
