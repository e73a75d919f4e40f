// The line above the canvas: what the graph is, what is taking time, "By levels" and the Helly badge.

/** @import { Act, Frame } from "../types.js" */
import { fill, group, make, makeButton, setShown } from "../dom.js";

export class Heading {
  caption = make("span", "hx-about", "", { "aria-live": "polite" });
  busy = make("div", "hx-busy", "", { "aria-live": "polite" });
  #view = "run";

  /** @param {Act} act */
  constructor(act) {
    this.levels = makeButton("By levels", () => act("toggle_levels"), "", "hx-button hx-levels");
    this.levels.title = "Arrange the graph in columns by distance, or put it back (L)";
    this.badge = makeButton("", () => act("set_view", this.#view === "witness" ? "run" : "witness"));
    this.badge.title = "Show why";
    this.element = group("hx-heading", group("hx-summary", this.caption, this.busy), this.levels, this.badge);
  }

  /** @param {Frame} frame */
  show({ caption = "", badge, levels, byLevels, view = "run" }) {
    this.#view = view;
    if (fill(this.caption, caption, (text) => [text])) this.caption.title = caption;
    setShown(this.levels, levels);
    this.levels.setAttribute("aria-pressed", String(Boolean(byLevels)));
    setShown(this.badge, badge);
    fill(this.badge, badge, ({ text }) => [text]);
    this.badge.className = `hx-badge hx-${badge?.tone}`;
  }
}
