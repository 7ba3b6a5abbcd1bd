// Every way of replacing the patch goes through here, so that none can end in a node that is dark or out of reach.

/** @import { Change, Reply } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change, read, withKey } from "./api.js";
import { ask } from "./dialog.js";
import { mendAndReboot } from "./doctor.js";
import { clearNotice, report } from "./notice.js";

const KEEP_PAGE = "Save, but keep the page here";
const REBOOT_NOW = "Save and reboot";

let isSaving = false;

/**
 * @param {Change} request
 * @returns {Promise<Reply | null>} Null if the user thought better of it.
 */
export async function save(request) {
  if (isSaving) return null;
  isSaving = true;
  try {
    return await checkAndSave(request);
  } finally {
    isSaving = false;
  }
}

/** @param {number} id */
export const bringBack = id => save({ method: "POST", path: `history/${id}` });

/** @param {Change} request */
async function checkAndSave(request) {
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
  if (aboutBoot) await mendAndReboot(aboutBoot.answer === REBOOT_NOW);
  else announce(reply, before[0]?.id);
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
 */
function announce({ page }, formerId) {
  if (page?.url) report("Saved. The page has moved.", "warn", { label: `Open ${page.url}`, url: withKey(page.url) });
  else if (formerId === undefined) report("Saved, and running.", "good");
  else report("Saved, and running.", "good", { label: "Undo", run: () => bringBack(formerId) });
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
function askAboutBoot(checked) {
  return ask("This needs a reboot", html`
    <p>
      The Pi sets its pins up when it boots. The node can write the settings for this patch, and reboot. Its strips are
      dark for about a minute.
    </p>
    <details>
      <summary>Why</summary>
      <p class="quiet">${checked.error?.replace("Nothing was changed. ", "")}</p>
    </details>`, [REBOOT_NOW, "Save, and reboot later"]);
}
