// The two text panes: the edge list that mirrors the drawing, and the box for pasting.

/** @import { Channel } from "./channel.js" */
/** @import { Files } from "./files.js" */
import { make, makeButton } from "../dom.js";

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

  /** @param {Channel} channel */
  constructor(channel) {
    this.channel = channel;
    this.fault = make("div", "hx-notice hx-bad", "", { role: "alert", hidden: "" });
    const [element, area] = makePane("Edge list", 'One edge a line:\na b\nb "New York"', this.fault);
    this.element = element;
    this.area = area;
    this.area.addEventListener("focus", () => this.spell++);
    this.area.addEventListener("change", () => this.timer && this.send());
    this.area.addEventListener("input", () => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.send(), TYPING_MILLISECONDS);
    });
  }

  send() {
    clearTimeout(this.timer);
    this.timer = 0;
    this.channel.send("set_text", [this.area.value, this.channel.id, `${this.channel.id}:${this.spell}`]);
  }

  /** Text that was typed here is not written back, since the typing may have gone on.
   * @param {[text: string, author: string | null, fault: string] | null} listing */
  show(listing) {
    if (!listing) {
      this.element.hidden = true;
      return;
    }
    const [text, author, fault] = listing;
    if (this.element.hidden || (author !== this.channel.id && !this.timer)) this.area.value = text;
    this.element.hidden = false;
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
