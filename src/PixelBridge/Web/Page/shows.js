// Stored looks and shows: making them, playing them, and moving them on and off the node.

/** @import { Change, Show, Status } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change, json, read, upload } from "./api.js";
import { agrees, ask } from "./dialog.js";
import { draft, load, setValue } from "./draft.js";
import { saveAtOnce } from "./form.js";
import { guarded } from "./lock.js";
import { clearNotice, report } from "./notice.js";
import { redraw, state } from "./state.js";
import { valueAt } from "./tree.js";

/** @type {{ shows: Show[], free_bytes: number } | null} */
let list = null;

/** @type {{ name: string, share: number, cancel: AbortController } | null} */
let uploading = null;

export async function followShows() {
  [list] = await Promise.all([read("shows"), load()]);
}

/** @param {Status} status */
export function showsView(status) {
  if (!list) return nothing;
  return guarded(html`
    <section class="card" aria-labelledby="shows-title">
      <div class="heading">
        <h2 id="shows-title">Looks and shows</h2>
        <span class="quiet">Room for ${sizeOf(list.free_bytes)}</span>
      </div>
      <div class="row">
        <button ?disabled=${status.recording !== null} @click=${() => record(true)}>Store this look</button>
        <button ?disabled=${status.recording !== null} @click=${() => record(false)}>Record</button>
        <label class="button">Upload FSEQ
          <input type="file" accept=".fseq" ?disabled=${uploading !== null} @change=${uploadChosen}>
        </label>
      </div>
      ${list.shows.length === 0 ? html`
        <p>There is none yet. Set a look on the console and store it, and the node can light it with no console.</p>`
      : html`<ul id="shows">${list.shows.map(show => showView(show, status))}</ul>`}
    </section>`);
}

/**
 * What plays, records or uploads, on every tab. These buttons are locked too, since that may be the show itself.
 * @param {Status} status
 */
export const showBars = ({ playing, recording }) => html`
  ${playing ? html`
    <div id="play-bar" class="bar">
      <p class="good">
        ${playing.loop && playing.seconds >= 1 ? "Looping" : "Playing"} ${playing.name}${progressOf(playing)}
      </p>
      <button class="stop" ?disabled=${state.isLocked} @click=${() => end("play")}>Stop playing</button>
    </div>` : nothing}
  ${recording ? html`
    <div id="record-bar" class="bar">
      <p class="bad">Recording ${recording.name}, ${timeOf(recording.seconds)}</p>
      <button class="stop" ?disabled=${state.isLocked} @click=${() => end("record")}>Stop recording</button>
    </div>` : nothing}
  ${uploading ? html`
    <div id="upload-bar" class="bar">
      <p>Uploading ${uploading.name}</p>
      <progress aria-label="Upload" .value=${uploading.share}></progress>
      <button @click=${() => uploading?.cancel.abort()}>Cancel</button>
    </div>` : nothing}`;

/** @param {string} name */
const pathOf = name => `shows/${encodeURIComponent(name)}`;

/** @param {number} bytes */
function sizeOf(bytes) {
  if (bytes >= 1e9) return `${(bytes / 1e9).toFixed(1)} GB`;
  return bytes >= 1e6 ? `${(bytes / 1e6).toFixed(1)} MB` : `${Math.ceil(bytes / 1e3)} kB`;
}

/** @param {number} seconds */
function timeOf(seconds) {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${`${whole % 60}`.padStart(2, "0")}`;
}

/** @param {NonNullable<Status["playing"]>} playing */
const progressOf = ({ position_seconds, seconds }) =>
  seconds < 1 ? "" : `, ${timeOf(position_seconds)} of ${timeOf(seconds)}`;

/**
 * @param {Show} show
 * @param {Status} status
 */
function showView(show, status) {
  const { name, problem } = show;
  const isLook = show.frames === 1;
  const facts = [
    isLook ? "A look" : timeOf(show.seconds),
    show.universes && `universes ${show.universes}`,
    sizeOf(show.bytes),
    show.number && `level ${show.number} on the show channel`,
  ];
  const atStart = pathsThatPlay(name, "on_start", status).length > 0;

  /** @param {boolean} loop */
  const play = loop => send(json("POST", "play", { name, loop }));
  return html`
    <li>
      <p>
        <strong>${name}</strong><br>
        ${problem ? html`<span class="bad">${problem}</span>` : html`
          <span class="quiet">${facts.filter(Boolean).join(" · ")}</span>`}
      </p>
      <div class="row" role="group" aria-label=${name}>
        ${problem ? nothing : html`
          <button class="primary" @click=${() => play(isLook)}>Play</button>
          ${isLook ? nothing : html`<button @click=${() => play(true)}>Loop</button>`}
          <a class="button" href="/api/v1/${pathOf(name)}" download>Download</a>`}
        ${problem && !atStart ? nothing : html`
          <button aria-pressed=${atStart} @click=${() => toggleAtStart(name, status)}>Use at power-on</button>`}
        ${show.stored ? html`<button @click=${() => remove(show, status)}>Delete</button>` : nothing}
      </div>
    </li>`;
}

/**
 * @param {string} key
 * @param {Status} status
 */
const pathsOf = (key, { outputs }) => outputs.map(output => `/outputs/${output.patch_index}/${key}`);

/**
 * @param {string} name
 * @param {string} key
 * @param {Status} status
 */
const pathsThatPlay = (name, key, status) =>
  pathsOf(key, status).filter(path => `${valueAt(draft.tree, path)}`.toLowerCase() === `play ${name}`.toLowerCase());

/**
 * @param {string} name
 * @param {Status} status
 */
async function toggleAtStart(name, status) {
  const using = pathsThatPlay(name, "on_start", status);
  if (using.length > 0) return saveAtOnce(() => using.forEach(path => setValue(path, undefined)));

  const paths = pathsOf("on_start", status);
  const replaced = [...new Set(paths.flatMap(path => valueAt(draft.tree, path) ?? []))];
  const consequence = `Every strip will start with it, in place of: ${replaced.join(", ")}.`;
  if (replaced.length > 0 && !await agrees(`Use ${name} at power-on?`, consequence, "Use it")) return false;
  return saveAtOnce(() => paths.forEach(path => setValue(path, `play ${name}`)));
}

/** @param {Change} request */
async function send(request) {
  const { error } = await change(request);
  if (error) report(error, "bad");
  else clearNotice();
  return error === null;
}

/** @param {"play" | "record"} path */
const end = path => send({ method: "DELETE", path });

/** @param {string} name */
async function mayReplace(name) {
  const isTaken = list?.shows.some(show => show.name.toLowerCase() === name.toLowerCase());
  return !isTaken || await agrees(`Replace ${name}?`, "There is a show of that name already.", "Replace");
}

/** @param {boolean} still */
async function record(still) {
  const reply = await ask(still ? "Store this look" : "Record", html`
    <p class="quiet">${still ? "What the console is sending now." : "All that the console sends, from now on."}</p>
    <label>Name <input name="name" required autocomplete="off" autocapitalize="off"></label>
    ${still ? nothing : html`
      <label>Seconds, or empty to record until you stop it <input name="seconds" type="number" min="1"></label>`}`,
  [still ? "Store" : "Start"]);
  const name = reply?.values.name.trim();
  if (!name || !await mayReplace(name)) return;
  const seconds = Number(reply?.values.seconds) || null;
  if (await send(json("POST", "record", { name, seconds, still })) && still) report(`Stored ${name}.`, "good");
}

/** @param {Event} event */
async function uploadChosen(event) {
  const input = /** @type {HTMLInputElement} */ (event.target);
  const file = input.files?.[0];
  input.value = "";
  const name = file?.name.replace(/\.fseq$/i, "") ?? "";
  if (!file || !await mayReplace(name)) return;
  if (list && file.size > list.free_bytes) {
    return report(`${file.name} is ${sizeOf(file.size)}, and there is no room for it. Delete a show first.`, "bad");
  }

  const transfer = { name, share: 0, cancel: new AbortController() };
  uploading = transfer;
  clearNotice();
  const error = await upload(pathOf(name), file, transfer.cancel.signal, share => {
    transfer.share = share;
    redraw();
  });
  uploading = null;
  report(error ?? `Uploaded ${name}.`, error ? "bad" : "good");
}

/**
 * @param {Show} show
 * @param {Status} status
 */
async function remove({ name, number }, status) {
  const uses = [
    status.outputs.some(output => output.show === name) && "It is playing now.",
    pathsThatPlay(name, "on_start", status).length > 0 && "It is used at power-on.",
    pathsThatPlay(name, "on_loss", status).length > 0 && "It is used when the signal is lost.",
    number !== null && "The patch lists it for the show channel.",
  ];
  const consequence = [...uses, "It cannot be brought back."].filter(Boolean).join(" ");
  if (await agrees(`Delete ${name}?`, consequence, "Delete")) await send({ method: "DELETE", path: pathOf(name) });
}

addEventListener("beforeunload", event => {
  if (uploading) event.preventDefault();
});
