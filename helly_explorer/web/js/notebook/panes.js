// The text panes: the edge list that mirrors the drawing, the box for pasting, and the cell that was copied.

/** @import { Channel } from "./channel.js" */
/** @import { Files } from "./files.js" */
import { make, makeButton, within } from "../dom.js";

/** @typedef {[text: string, author: string | null, fault: string, version: number]} Listing */

const TYPING_MILLISECONDS = 350;

/** @param {string} label @param {string} placeholder @param {HTMLElement[]} rest
 * @returns {[HTMLElement, HTMLTextAreaElement]} */
function makePane(label, placeholder, ...rest) {
  const area = make("textarea", "", "", { "aria-label": label, placeholder, spellcheck: "false", wrap: "off" });
  const element = make("div", "hx-pane");
  element.append(make("div", "hx-caption", label), area, ...rest);
  return [Object.assign(element, { hidden: true }), area];
}

export class EdgePane {
  spell = 0;
  timer = 0;
  /** How many texts are on their way. */
  #sending = 0;
  /** The version of the text that is being typed over. */
  #base = 0;
  /** @type {Listing | null} */
  #listing = null;

  /** @param {Channel} channel */
  constructor(channel) {
    this.channel = channel;
    this.fault = make("div", "hx-notice hx-bad", "", { role: "alert", hidden: "" });
    const [element, area] = makePane(
      "Edge list",
      'One edge a line, perhaps with its length:\na b\na c 2.5\nb "New York"',
      this.fault,
    );
    this.element = element;
    this.area = area;
    this.area.addEventListener("focus", () => this.spell++);
    this.area.addEventListener("change", () => this.timer && this.send());
    this.area.addEventListener("input", () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.send(), TYPING_MILLISECONDS);
    });
  }

  async send() {
    const { id } = this.channel;
    clearTimeout(this.timer);
    this.timer = 0;
    this.#sending++;
    await this.channel.send("set_text", [this.area.value, id, `${id}:${this.spell}`, this.#base]);
    this.#sending--;
    this.show(this.#listing);
  }

  /** Text that was typed here is not written back, and other text waits until the typing has been heard.
   * @param {Listing | null} listing */
  show(listing) {
    this.#listing = listing;
    const opening = this.element.hidden;
    this.element.hidden = !listing;
    if (!listing) return;
    const [text, author, fault, version] = listing;
    const foreign = author !== this.channel.id && version !== this.#base;
    if (opening || (foreign && !this.timer && !this.#sending)) {
      const { selectionStart, selectionEnd } = this.area;
      this.area.value = text;
      this.area.setSelectionRange(selectionStart, selectionEnd);
      this.#base = version;
    }
    Object.assign(this.fault, { hidden: !fault, textContent: fault });
  }
}

export class PastePane {
  /** @param {Files} files */
  constructor(files) {
    const open = (/** @type {string} */ purpose) => () => files.upload(new File([this.area.value], ""), purpose);
    const buttons = make("div", "hx-notice");
    buttons.append(makeButton("Read as a graph", open("graph")), makeButton("Read as costs", open("costs")));
    const [element, area] = makePane("Or paste here", "An edge list, a matrix, GraphML,\nDOT, graph6, JSON…", buttons);
    this.element = element;
    this.area = area;
  }
}

export class CellPane {
  #asked = false;

  /** @param {HTMLElement} root @param {AbortSignal} signal */
  constructor(root, signal) {
    this.outcome = make("div", "hx-notice", "", { "aria-live": "polite" });
    const [element, area] = makePane("Python", "", this.outcome);
    this.element = element;
    this.area = Object.assign(area, { readOnly: true });
    root.addEventListener("click", (event) => (this.#asked ||= Boolean(within(event, ".hx-copy"))), { signal });
  }

  /** Every view of an explorer hears of the cell, and only the one that asked takes it. @param {string} cell */
  async copy(cell) {
    if (!this.#asked) return;
    this.#asked = false;
    this.area.value = cell;
    this.element.hidden = false;
    this.outcome.textContent = "";
    try {
      await navigator.clipboard.writeText(cell);
      this.outcome.textContent = "Copied. Paste it into a cell of your notebook.";
    } catch {
      this.area.select();
      this.area.focus();
      this.outcome.textContent = "The browser did not let it be copied. It is selected: press Ctrl+C.";
    }
  }
}
