// Reads what web/replay/pool.py packed.

/** @import { Entry, Root } from "./stored.js" */

export class Pool {
  /** @type {Map<Entry, any>} */
  #kept = new Map();

  /** @param {any[]} entries */
  constructor(entries) {
    this.entries = entries;
    /** @type {Root} */
    this.root = entries[entries.length - 1];
  }

  /** An entry with its links followed. @param {Entry} entry @returns {any} */
  read(entry) {
    return this.#follow(this.entries[entry]);
  }

  /** The same, and the same object each time. @param {Entry} entry @returns {any} */
  keep(entry) {
    if (!this.#kept.has(entry)) this.#kept.set(entry, this.read(entry));
    return this.#kept.get(entry);
  }

  /** @param {any} value @returns {any} */
  #follow(value) {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map((item) => this.#follow(item));
    if ("@" in value) return this.read(value["@"]);
    if ("+" in value) return value["+"].flatMap((/** @type {Entry} */ block) => this.read(block));
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [name, this.#follow(item)]));
  }
}

/** @param {string} packed */
export async function unpack(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const inflated = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Pool(await new Response(inflated).json());
}
