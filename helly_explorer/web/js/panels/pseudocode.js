// The pseudocode. Where the panels above need its room, it folds down to the line that is running.

/** @import { Act, Rich } from "../types.js" */
import { fill, group, iconButton, make, makeButton, reveal, setShown } from "../dom.js";
import { makeRich, spelt } from "./chips.js";

export class Pseudocode {
  list = make("ol", "hx-scroll hx-code", "", { "aria-label": "Pseudocode" });
  /** The user's choice, which overrides ours. @type {boolean | null} */
  #wanted = null;
  #debugging = false;

  /** @param {Act} act @param {() => void} onFold */
  constructor(act, onFold) {
    this.act = act;
    this.toggle = iconButton("next", "All the pseudocode", () => {
      this.#wanted = this.element.classList.contains("hx-folded");
      onFold();
    });
    this.element = group("hx-pseudocode", this.list, this.toggle);
  }

  /** @param {Rich[]} code @param {number} line from 1, or 0 @param {number[] | null} stops */
  show(code, line, stops) {
    setShown(this.element, code.length);
    if (this.#debugging !== (stops !== null)) this.#wanted = null;
    this.#debugging = stops !== null;
    fill(this.list, [code, stops], () => code.map((text, i) => this.#line(text, i + 1, stops)));
    for (const [i, item] of [...this.list.children].entries()) {
      item.setAttribute("aria-current", i + 1 === line ? "step" : "false");
    }
    this.element.classList.toggle("hx-idle", !line);
  }

  /** @param {() => boolean} cramped whether the panels above lack room */
  arrange(cramped) {
    this.#fold(false);
    if (this.element.hidden) return;
    this.#fold(!(this.#wanted ?? (this.#debugging || !cramped())));
    const current = this.list.querySelector("[aria-current=step]");
    if (current) reveal(this.list, current);
  }

  /** @param {boolean} folded */
  #fold(folded) {
    this.element.classList.toggle("hx-folded", folded);
    this.toggle.setAttribute("aria-expanded", String(!folded));
  }

  /** @param {Rich} text @param {number} number @param {number[] | null} stops null while none can be set */
  #line(text, number, stops) {
    let gutter = make("span", "hx-gutter", `${number}`);
    if (stops) {
      gutter = makeButton(
        `${number}`,
        () => this.act("toggle_line", number),
        `Breakpoint on line ${number}`,
        "hx-gutter",
      );
      gutter.setAttribute("aria-pressed", String(stops.includes(number)));
    }
    const words = makeRich("span", "hx-statement", text);
    words.style.setProperty("--hx-depth", String(spelt(text).search(/\S/)));
    const item = make("li");
    item.append(gutter, words);
    return item;
  }
}
