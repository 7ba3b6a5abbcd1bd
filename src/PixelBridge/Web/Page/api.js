/** @import { Change, Reply } from "./types.js" */
import { html } from "./lit-html.js";
import { ask } from "./dialog.js";

const KEY = "pixelbridge-key";
const NO_ANSWER = "The node did not answer. Look at what it shows before you try again.";

/** @param {string} key */
export const keepKey = key => localStorage.setItem(KEY, encodeURIComponent(key.trim()));

/**
 * A link that opens the page unlocked. A browser never sends what follows the #.
 * @param {string} url
 */
export const withKey = url => `${url}#key=${localStorage.getItem(KEY) ?? ""}`;

/** Whether the address bar held such a link. The key is taken out of it. */
export function takeKeyFromLink() {
  if (!location.hash.startsWith("#key=")) return false;
  localStorage.setItem(KEY, location.hash.slice("#key=".length));
  history.replaceState(null, "", "/");
  return true;
}

/** @param {string} path */
export const get = path => fetch(`/api/v1/${path}`, { signal: AbortSignal.timeout(5000) });

/** @param {string} path */
export async function read(path) {
  const response = await get(path);
  if (!response.ok) throw new Error(`${path} answered ${response.status}.`);
  return response.json();
}

/**
 * Asks for the key until the node takes it or the user gives up.
 * @param {Change} request
 * @returns {Promise<Reply>}
 */
export async function change(request) {
  /** @type {Reply} */
  const blank = { error: null, problems: [], outputs: [], needs_boot: false, page: null, status: 0, version: "" };
  try {
    let response = await send(request);
    for (let isAgain = false; response.status === 401; isAgain = true) {
      if (!await askForKey(isAgain)) return { ...blank, error: "Nothing was changed without the key." };
      response = await send(request);
    }
    const version = response.headers.get("ETag") ?? "";
    return { ...blank, ...await response.json(), status: response.status, version };
  } catch {
    return { ...blank, error: NO_ANSWER };
  }
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} value
 * @returns {Change}
 */
export const json = (method, path, value) => ({ method, path, body: JSON.stringify(value), type: "application/json" });

/**
 * Unlike fetch, this way of sending tells how far it has come.
 * @param {string} path
 * @param {Blob} file
 * @param {AbortSignal} cancel
 * @param {(share: number) => void} onProgress
 * @returns {Promise<string | null>} What went wrong.
 */
export function upload(path, file, cancel, onProgress) {
  const request = new XMLHttpRequest();
  request.open("PUT", `/api/v1/${path}`);
  request.setRequestHeader("Authorization", authorization());
  request.responseType = "json";
  request.upload.onprogress = ({ loaded, total }) => onProgress(total > 0 ? loaded / total : 0);
  cancel.onabort = () => request.abort();
  return new Promise(resolve => {
    request.onloadend = () => resolve(request.response ? request.response.error : "The upload did not finish.");
    request.send(file);
  });
}

const authorization = () => `Bearer ${localStorage.getItem(KEY) ?? ""}`;

/** @param {Change} request */
function send({ method, path, body, type, version }) {
  const headers = new Headers({ Authorization: authorization() });
  if (type) headers.set("Content-Type", type);
  if (version) headers.set("If-Match", version);
  return fetch(`/api/v1/${path}`, { method, body, headers, signal: AbortSignal.timeout(60000) });
}

/** @param {boolean} isAgain */
async function askForKey(isAgain) {
  const reply = await ask("The node's key", html`
    <p class=${isAgain ? "bad" : ""}>${isAgain ? "That is not the key." : "Changes need the key."}</p>
    <label>Key <input name="key" type="password" required autocomplete="current-password"></label>
    <p class="quiet">
      It was chosen on the first visit, or put on the card as key.txt. On the node itself,
      <code>sudo pixelbridge key</code> prints it.
    </p>`, ["Use key"]);
  if (reply) keepKey(reply.values.key);
  return reply !== null;
}
