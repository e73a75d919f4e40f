// The pseudocode. Where the panels above need its room, it folds down to the lines round the one that is running.
// A user's source stands in the same place. It has a room of its own, and scrolls.

/** @import { Act, Rich } from "../types.js" */
import { fill, group, iconButton, make, makeButton, reveal, setShown } from "../dom.js";
import { makeRich, spelt } from "./chips.js";

const LEAST_ROWS = 3;

/** A numbered line may have several rows. @param {Rich} text @returns {Rich[]} */
function rowsOf(text) {
  /** @type {Exclude<Rich, string>[]} */
  const rows = [[]];
  for (const part of typeof text === "string" ? [text] : text) {
    const [first, ...rest] = typeof part === "string" ? part.split("\n") : [part];
    rows[rows.length - 1].push(first);
    rows.push(...rest.map((row) => [row]));
  }
  return rows;
}

export class Pseudocode {
  list = make("ol", "hx-scroll hx-code", "", { "aria-label": "Pseudocode" });
  /** The user's choice, which overrides ours. @type {boolean | null} */
  #wanted = null;
  #debugging = false;
  #source = false;

  /** @param {Act} act @param {() => void} onFold */
  constructor(act, onFold) {
    this.act = act;
    this.toggle = iconButton("next", "All the pseudocode", () => {
      this.#wanted = this.element.classList.contains("hx-folded");
      onFold();
    });
    this.element = group("hx-pseudocode", this.list, this.toggle);
  }

  /**
   * @param {Rich[]} code @param {number[] | null} numbers those of the rows of a user's source
   * @param {number} line the row, from 1, or 0 @param {number[] | null} stops
   */
  show(code, numbers, line, stops) {
    setShown(this.element, code.length);
    this.#source = numbers !== null;
    setShown(this.toggle, !this.#source);
    this.list.ariaLabel = this.#source ? "Source" : "Pseudocode";
    if (this.#debugging !== (stops !== null)) this.#wanted = null;
    this.#debugging = stops !== null;
    const rows = () => code.map((text, i) => this.#line(text, i + 1, numbers?.[i] ?? i + 1, stops));
    fill(this.list, [code, numbers, stops], rows);
    for (const [i, item] of [...this.list.children].entries()) {
      item.setAttribute("aria-current", i + 1 === line ? "step" : "false");
    }
    this.element.classList.toggle("hx-idle", !line);
  }

  /** @param {() => number} spare the height that the panels above can do without; less than 0 if they lack some */
  arrange(spare) {
    const lines = /** @type {HTMLElement[]} */ ([...this.list.children]);
    const current = lines.findIndex((line) => line.matches("[aria-current=step]"));
    this.#keep(lines, lines.keys());
    if (this.element.hidden || this.#source) return;
    if (!(this.#wanted ?? (this.#debugging || spare() >= 0))) {
      const heights = lines.map((line) => line.offsetHeight);
      const nearestFirst = [...lines.keys()].sort((a, b) => Math.abs(a - current) - Math.abs(b - current) || a - b);
      let kept = current < 0 ? 0 : 1;
      this.#keep(lines, nearestFirst.slice(0, kept));
      const least = (LEAST_ROWS + 0.5) * Math.min(...heights) - heights[current];
      let room = this.#wanted === null && kept ? Math.max(least, spare()) : 0;
      while (kept < lines.length - 1 && heights[nearestFirst[kept]] < room) room -= heights[nearestFirst[kept++]];
      this.#keep(lines, nearestFirst.slice(0, kept));
    }
  }

  /** Whether the user has asked for all of it. */
  get unfolded() {
    return this.#wanted === true;
  }

  /** Scroll to the line that is running, and to those beside it. */
  revealLine() {
    const lines = [...this.list.children];
    const current = lines.findIndex((line) => line.matches("[aria-current=step]"));
    if (current < 0 || this.element.hidden) return;
    const beside = this.#source ? 2 : 1;
    for (const near of [current + beside, current - beside, current]) {
      if (lines[near] && !lines[near].matches(".hx-spared")) reveal(this.list, lines[near]);
    }
  }

  /** @param {HTMLElement[]} lines @param {Iterable<number>} places those to show */
  #keep(lines, places) {
    const kept = new Set(places);
    for (const [i, line] of lines.entries()) line.classList.toggle("hx-spared", !kept.has(i));
    this.element.classList.toggle("hx-folded", kept.size < lines.length);
    this.toggle.setAttribute("aria-expanded", String(kept.size === lines.length));
  }

  /**
   * @param {Rich} text @param {number} row @param {number} number
   * @param {number[] | null} stops rows, or null while none can be set
   */
  #line(text, row, number, stops) {
    let gutter = make("span", "hx-gutter", `${number}`);
    if (stops) {
      gutter = makeButton(`${number}`, () => this.act("toggle_line", row), `Breakpoint on line ${number}`, "hx-gutter");
      gutter.setAttribute("aria-pressed", String(stops.includes(row)));
    }
    const words = make("span", "hx-statement");
    words.append(
      ...rowsOf(text).map((part) => {
        const element = makeRich("span", "", part);
        element.style.setProperty("--hx-depth", String(spelt(part).search(/\S/)));
        return element;
      }),
    );
    const item = make("li");
    item.append(gutter, words);
    return item;
  }
}
