/** @import { Pixels } from "./types.js" */

/** The live pixels. The node sends at least one event a second, so silence means that the connection is dead. */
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

/** @param {unknown} base64 Anything else than text gives no bytes. */
export function bytesOf(base64) {
  const text = atob(typeof base64 === "string" ? base64 : "");
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
