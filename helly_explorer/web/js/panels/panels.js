// The words of a frame: the narration, the buttons that open its details, its tables, and the legend.

/** @import { Act, Action, Frame, Key, Notice, Rich, Sink } from "../types.js" */
/** @import { Player } from "./player.js" */
import { fill, group, iconButton, make, makeButton, reveal } from "../dom.js";
import { actionButtons, makeRich, rich, spelt } from "./chips.js";
import { Depth } from "./depth.js";
import { Pseudocode } from "./pseudocode.js";
import { releaseRows, showWholeRows } from "./rows.js";
import { followRows, numberLine, tableParts } from "./tables.js";

const NEWS_MILLISECONDS = 6000;

/** @param {Key} key */
function legendEntry({ symbol, sample, text }) {
  const item = make("span", "", "", { role: "listitem" });
  if (sample) {
    const [kind, words, colour] = sample;
    const box = item.appendChild(make("span", colour ? "hx-tag" : `hx-${kind}`, words));
    if (colour) box.style.setProperty("--hx-tag", colour.startsWith("#") ? colour : `var(--hx-${colour})`);
  } else item.innerHTML = symbol ?? ""; // our own SVG, which holds no text
  item.append(makeRich("span", "", text));
  return item;
}

export class Panels {
  message = make("div", "hx-message", "", { role: "alert" });
  title = make("div", "hx-title");
  text = make("p", "hx-text");
  working = make("div", "hx-working");
  notices = make("div", "hx-notices");
  narration = make("div", "hx-narration", "", { role: "status", "aria-atomic": true });
  interval = make("div", "hx-interval");
  inspector = make("div", "hx-inspector");
  table = make("div", "hx-scroll hx-table");
  legend = make("div", "hx-legend", "", { role: "list", "aria-label": "Legend" });
  /** Takes up the height that is left over. */
  #slack = make("div", "hx-slack");
  #fading = 0;
  /** The story is new and must scroll to its top. That waits for `arrange`, since scrolling forces a layout. */
  #retold = false;

  /** @param {Sink} sink @param {Act} act @param {Player} player */
  constructor(sink, act, player) {
    this.sink = sink;
    this.act = act;
    this.depth = new Depth(act, player);
    this.code = new Pseudocode(act, () => this.arrange());
    this.narration.append(this.title, this.text, this.working, this.notices);
    this.story = group(
      "hx-scroll hx-story",
      this.narration,
      this.depth.openers,
      this.interval,
      this.inspector,
      this.table,
    );
    this.side = group(
      "hx-side",
      this.message,
      this.depth.bar,
      this.depth.jumpBar,
      this.story,
      this.#slack,
      this.code.element,
    );
    followRows(this.table, act);
  }

  /** @param {Frame} frame @param {Rich[]} code @param {number[] | null} numbers */
  show(frame, code, numbers) {
    // While a row is pointed at, a shorter narration must not pull it away from under the pointer.
    const held = this.table.querySelector(".hx-pointed") && this.narration.getBoundingClientRect().height;
    const retitled = fill(this.title, frame.title, rich);
    if (fill(this.text, frame.text, rich) || retitled) this.#retold = true;
    fill(this.working, frame.working, (lines) => lines.map((line) => makeRich("div", "", line)));
    if (fill(this.notices, frame.notices, (notices) => notices.map((notice) => this.#notice(notice))))
      this.#offerEntry();
    fill(this.interval, frame.interval, numberLine);
    fill(this.inspector, frame.inspector, (table) => tableParts(table, this.sink));
    const refilled = fill(this.table, frame.table, (table) => tableParts(table, this.sink));
    this.narration.style.minHeight = held && !refilled && !retitled ? `${held}px` : "";
    fill(this.legend, frame.legend, (keys) => keys.map(legendEntry));
    this.depth.show(frame);
    this.code.show(code, numbers, frame.line, frame.stops ?? null);
    this.showMessage(frame.message ?? null);
  }

  /** Share the room out. Call it after the panels or their size have changed. */
  arrange() {
    const overflows = (/** @type {HTMLElement} */ box) => box.scrollHeight > box.clientHeight + 1;
    releaseRows(this.story, this.table, this.code.list);
    this.code.arrange(() => (overflows(this.story) || overflows(this.table) ? -1 : this.#slack.offsetHeight));
    showWholeRows(this.story, this.table, this.code.unfolded ? null : this.code.list);
    this.code.revealLine();
    if (this.#retold) this.story.scrollTop = 0;
    this.#retold = false;
    const now = this.table.querySelector(".hx-now:not(.hx-pointed)");
    if (now && !this.table.querySelector(".hx-pointed")) reveal(this.table, now);
    // The keyboard must be able to reach whatever scrolls.
    for (const box of [this.story, this.table, this.code.list]) {
      if (overflows(box)) box.tabIndex = 0;
      else if (box !== document.activeElement) box.removeAttribute("tabindex");
    }
  }

  /** Good news goes away by itself. @param {(Notice & { lasting?: boolean }) | null} message */
  showMessage(message) {
    const dismiss = () => {
      this.showMessage(null);
      this.act("dismiss");
    };
    clearTimeout(this.#fading);
    if (message?.tone === "good" && !message.actions.length) this.#fading = setTimeout(dismiss, NEWS_MILLISECONDS);
    const closers = () => (message?.lasting ? [] : [iconButton("close", "Dismiss", dismiss)]);
    fill(this.message, message, (notice) => [this.#notice(notice), ...closers()]);
  }

  close() {
    clearTimeout(this.#fading);
  }

  /** @param {Notice} notice */
  #notice({ text, tone, actions, entry }) {
    const box = make("div", `hx-notice ${tone && `hx-${tone}`}`);
    if (text) box.append(makeRich("span", "", text));
    if (entry) box.append(this.#entry(entry));
    box.append(...actionButtons(actions, this.sink));
    return box;
  }

  /** @param {Action} action */
  #entry({ text, name, args, label }) {
    const input = make("input", "", "", {
      inputmode: "decimal",
      autocomplete: "off",
      "aria-label": label || spelt(text),
    });
    const send = () => input.value.trim() && this.sink(name, [...args, input.value.trim()]);
    input.addEventListener("keydown", ({ key }) => key === "Enter" && send());
    const words = make("label");
    words.append(...rich(text, false), " ", input);
    return group("hx-entry", words, makeButton("Check", send));
  }

  /** Someone who is working the page with a keyboard at hand can type the answer at once. */
  #offerEntry() {
    const working = this.side.closest(".helly-explorer")?.contains(document.activeElement);
    if (working && matchMedia("(pointer: fine)").matches)
      this.notices.querySelector("input")?.focus({ preventScroll: true });
  }
}
