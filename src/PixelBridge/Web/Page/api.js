/** @import { Pixels, Reply } from "./types.js" */
import { byId, say } from "./dom.js";

const KEY = "pixelbridge-key";

// `demo` prints a link with the key after the #, which a browser never sends. It is taken out of the address bar.
function takeKeyFromLink() {
  if (!location.hash.startsWith("#key=")) return;
  localStorage.setItem(KEY, location.hash.slice("#key=".length));
  history.replaceState(null, "", "/");
}

takeKeyFromLink();
addEventListener("hashchange", takeKeyFromLink);

/** @param {string} path */
export async function read(path) {
  const response = await fetch(`/api/v1/${path}`, { signal: AbortSignal.timeout(3000) });
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  return response;
}

/**
 * Asks for the key until the daemon takes it or the user gives up.
 * @param {string} method
 * @param {string} path
 * @param {string} [body]
 * @param {Record<string, string>} [headers]
 * @returns {Promise<Reply & { status: number, version: string | null }>}
 */
export async function change(method, path, body, headers = {}) {
  const failure = { problems: [], status: 0, version: null };
  try {
    let response = await sendWithKey(method, path, body, headers);
    for (let asked = false; response.status === 401; asked = true) {
      if (!await askForKey(asked)) return { ...failure, error: "Nothing was changed without the key." };
      response = await sendWithKey(method, path, body, headers);
    }
    const reply = await response.json();
    return { ...reply, status: response.status, version: response.headers.get("ETag") };
  } catch {
    return { ...failure, error: "The daemon did not answer. Look at what it shows before you try again." };
  }
}

/**
 * @param {string} method
 * @param {string} path
 * @param {string | undefined} body
 * @param {Record<string, string>} headers
 */
function sendWithKey(method, path, body, headers) {
  const key = encodeURIComponent(localStorage.getItem(KEY) ?? "");
  return fetch(`/api/v1/${path}`, {
    method,
    body,
    headers: { ...headers, Authorization: `Bearer ${key}` },
    signal: AbortSignal.timeout(20000),
  });
}

/** @param {boolean} again */
function askForKey(again) {
  const dialog = byId("key-dialog", HTMLDialogElement);
  const input = byId("key", HTMLInputElement);
  const why = again ? "That is not the key." : "Changes need the key.";
  say(byId("key-why", HTMLElement), `${why} On the node, run: sudo pixelbridge key`);
  dialog.returnValue = "";
  input.value = "";
  dialog.showModal();
  return new Promise(resolve => dialog.addEventListener("close", () => {
    if (dialog.returnValue) localStorage.setItem(KEY, input.value.trim());
    resolve(dialog.returnValue !== "");
  }, { once: true }));
}

/** The live pixels. The daemon sends at least one event a second, so silence means that the connection is dead. */
export class PixelStream {
  /** @type {EventSource | null} */
  #source = null;
  #query = "";
  #heardAt = 0;
  #refused = false;
  #onPixels;

  /** @param {(pixels: Pixels) => void} onPixels */
  constructor(onPixels) {
    this.#onPixels = onPixels;
  }

  get refused() {
    return this.#refused;
  }

  /** @param {number[]} universes */
  keepOpen(universes) {
    const query = universes.join(",");
    if (this.#source && query === this.#query && performance.now() - this.#heardAt < 4000) return;
    this.close();
    this.#query = query;
    this.#heardAt = performance.now();
    this.#source = new EventSource(`/api/v1/pixels?universes=${query}`);
    this.#source.onerror = () => {
      this.#refused = true;
      this.close();
    };
    this.#source.onmessage = event => {
      this.#heardAt = performance.now();
      this.#refused = false;
      this.#onPixels(JSON.parse(event.data));
    };
  }

  close() {
    this.#source?.close();
    this.#source = null;
  }
}

/** @param {string | undefined} base64 */
export function bytesOf(base64) {
  const text = atob(base64 ?? "");
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
