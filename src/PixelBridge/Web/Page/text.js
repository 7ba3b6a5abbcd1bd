// The patch, or its sheet, as text.

/** @import { Problem } from "./types.js" */
import { html, nothing } from "./lit-html.js";
import { change, get } from "./api.js";
import { agrees } from "./dialog.js";
import { guarded } from "./lock.js";
import { clearNotice, report } from "./notice.js";
import { save } from "./saving.js";
import { isSaveShortcut, redraw, state, valueOf } from "./state.js";

/** @type {TextEditor | undefined} */
let patchEditor;

/**
 * Opens a whole new patch as an edit that is not saved yet.
 * @param {string} text
 */
export async function editAsText(text) {
  location.hash = "#patch/text";
  await patchEditor?.replace(text);
  redraw();
}

export class TextEditor {
  #route;
  #text = "";
  #stored = "";
  #version = "";

  // A text box turns every line ending into \n, so the file's own are put back when it is saved.
  #lineEnding = "\n";

  /** @type {Problem[]} */
  #problems = [];

  /** @param {"patch" | "sheet"} route */
  constructor(route) {
    this.#route = route;
    if (route === "patch") patchEditor = this;
    addEventListener("beforeunload", event => {
      if (this.isEdited) event.preventDefault();
    });
  }

  get isEdited() {
    return this.#text !== this.#stored;
  }

  /** Follows changes that are made elsewhere, unless that would lose an edit. */
  follow() {
    return this.#load(false);
  }

  /** @param {string} text */
  async replace(text) {
    await this.follow();
    this.#type(text);
    await this.#check();
  }

  /** @param {boolean} isForced Even if the version is the one that is on show. */
  async #load(isForced) {
    if (this.isEdited) return;
    const response = await get(this.#route);
    const text = await response.text();
    const version = response.headers.get("ETag") ?? "";
    if (!response.ok || this.isEdited || (version === this.#version && !isForced)) return;
    this.#lineEnding = text.includes("\r\n") ? "\r\n" : "\n";
    this.#stored = text.replaceAll("\r\n", "\n");
    this.#text = this.#stored;
    this.#version = version;
    this.#problems = [];
  }

  view() {
    const lines = this.#text.split("\n");
    const own = this.#problems.filter(problem => this.#isOwn(problem));

    /** @param {number} line */
    const tonesOf = line => own.filter(problem => problem.line === line).map(problem => problem.severity).join(" ");
    return guarded(html`
      <section class="card" aria-label="The ${this.#route} as text">
        <div class="editor">
          <div id="lines" aria-hidden="true">
            ${lines.map((line, index) => html`<div class=${tonesOf(index + 1)}>${line}</div>`)}
          </div>
          <textarea id="text" aria-label="The ${this.#route}" spellcheck="false" autocapitalize="off" autocomplete="off"
            .value=${this.#text} @input=${(/** @type {Event} */ event) => this.#type(valueOf(event))}
            @keydown=${(/** @type {KeyboardEvent} */ event) => this.#saveOnShortcut(event)}></textarea>
        </div>
      </section>`);
  }

  bar() {
    return html`
      ${this.#problems.length > 0 ? html`
        <ul id="problems" class="bar" aria-label="Problems">${this.#problems.map(each => this.#problemView(each))}</ul>`
      : nothing}
      <fieldset id="text-bar" class="bar" ?disabled=${state.isLocked}>
        <p class=${this.isEdited ? "warn" : "quiet"}>${this.isEdited ? "Not saved yet." : "As it is saved."}</p>
        <button class="primary" @click=${() => this.#save()}>Save</button>
        <button @click=${() => this.#check()}>Check</button>
        <button @click=${() => this.#discard()}>Discard</button>
      </fieldset>`;
  }

  /** @param {Problem} problem */
  #isOwn(problem) {
    return (problem.file === state.status?.patch.path) === (this.#route === "patch");
  }

  /** @param {Problem} problem */
  #problemView(problem) {
    const place = this.#isOwn(problem) ? `Line ${problem.line}` : `${problem.file}, line ${problem.line}`;
    return html`
      <li>
        <button class=${problem.severity} @click=${() => this.#goTo(problem)}>${place}: ${problem.message}</button>
      </li>`;
  }

  /** @param {Problem} problem */
  #goTo(problem) {
    const box = document.querySelector("textarea");
    if (!box || !this.#isOwn(problem)) return;
    const lines = this.#text.split("\n");
    const start = lines.slice(0, problem.line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    box.focus({ preventScroll: true });
    box.setSelectionRange(start, start + (lines[problem.line - 1]?.length ?? 0));
    document.querySelector(`#lines > :nth-child(${problem.line})`)?.scrollIntoView({ block: "center" });
  }

  /** @param {string} text */
  #type(text) {
    this.#text = text;
    clearNotice();
  }

  /** @param {KeyboardEvent} event */
  #saveOnShortcut(event) {
    if (!isSaveShortcut(event)) return;
    event.preventDefault();
    this.#save();
  }

  #request() {
    const body = this.#text.replaceAll("\n", this.#lineEnding);
    return { method: "PUT", path: this.#route, body, version: this.#version };
  }

  async #check() {
    const reply = await change({ ...this.#request(), path: `${this.#route}?check` });
    this.#problems = reply.problems;
    if (reply.needs_boot) report("The patch is good, and will need a reboot. It is not saved yet.", "warn");
    else if (reply.error) report(reply.error, "bad");
    else report("The patch is good. It is not saved yet.", "good");
  }

  async #save() {
    const text = this.#text;
    const reply = await save(this.#request());
    if (!reply) return;
    if (reply.status === 412) report("Someone else has changed the patch. Copy your edit, then Discard.", "bad");
    if (!reply.error) {
      this.#stored = text;
      this.#version = reply.version;

      // The node may have added to it, to keep the page where it is.
      await this.#load(true).catch(() => {});
    }
    this.#problems = reply.problems;
    redraw();
  }

  async #discard() {
    if (this.isEdited && !await agrees("Discard your edit?", "The saved text takes its place.", "Discard")) return;
    this.#text = this.#stored;
    this.#problems = [];
    clearNotice();
  }
}
