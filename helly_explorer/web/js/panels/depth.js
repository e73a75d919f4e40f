// The way into a step's inner steps and its proof, and through them and out again.

/** @import { Act, Frame } from "../types.js" */
/** @import { Player } from "./player.js" */
import { enable, group, icon, make, makeButton, setShown } from "../dom.js";

export class Depth {
  #place = make("span");

  /** @param {Act} act @param {Player} player */
  constructor(act, player) {
    /** @param {string} text @param {"step_into" | "step_out" | "why"} name @param {string} title */
    const button = (text, name, title) =>
      Object.assign(
        makeButton(text, () => player.byHand(() => act(name))),
        { title },
      );
    this.into = button("Step into", "step_into", "See how this step is done (I)");
    this.why = button("Why?", "why", "See why this holds (W)");
    this.out = button("Step out", "step_out", "Back to the step (O)");
    this.onward = makeButton("Next part", () => this.onward.ariaDisabled === "true" || player.step(1));
    this.into.prepend(icon("into"));
    this.out.prepend(icon("out"));
    this.onward.append(icon("next"));
    /** Goes under the narration. */
    this.openers = group("hx-depth", this.into, this.why);
    /** Goes over it, where its buttons stay put from part to part. */
    this.bar = group("hx-depth hx-inside", this.out, this.#place, this.onward);
  }

  /** @param {Frame} frame */
  show({ detail, opens, parts }) {
    const inside = detail && detail.kind !== "question" ? detail : null;
    for (const kind of /** @type {const} */ (["into", "why"]))
      setShown(this[kind], opens.includes(kind) && inside?.kind !== kind);
    setShown(this.openers, !(this.into.hidden && this.why.hidden));
    for (const element of [this.out, this.bar]) setShown(element, inside);
    if (!inside) return;
    setShown(this.onward, parts > 1);
    enable(this.onward, inside.part < parts - 1);
    this.#place.textContent = parts > 1 ? `${inside.part + 1} of ${parts.toLocaleString("en")}` : "";
    this.bar.style.setProperty("--hx-done", `${(100 * (inside.part + 1)) / parts}%`);
  }
}
