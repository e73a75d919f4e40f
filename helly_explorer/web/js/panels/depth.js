// The way into a step's inner steps and its proof, and through them and out again.
// For a watched function, the same words lead over, into and out of its loops and calls.

/** @import { Act, Frame } from "../types.js" */
/** @import { Player } from "./player.js" */
import { enable, group, icon, make, makeButton, setShown } from "../dom.js";

export class Depth {
  #place = make("span");
  /** @type {Frame["jumps"]} */
  #targets = null;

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

    /** @param {"over" | "into" | "out"} way @param {string} title */
    const jump = (way, title) =>
      Object.assign(
        makeButton(`Step ${way}`, () => {
          const target = this.#targets?.[way];
          if (typeof target === "number") player.seek(target);
        }),
        { title },
      );
    this.jumps = {
      over: jump("over", "Go past this loop or this call (N)"),
      into: jump("into", "Go to the next call of one of your functions (I)"),
      out: jump("out", "Finish this call, and go back to its caller (O)"),
    };
    this.jumps.over.prepend(icon("phase"));
    this.jumps.into.prepend(icon("into"));
    this.jumps.out.prepend(icon("out"));
    this.jumpBar = group("hx-depth hx-jumps", ...Object.values(this.jumps));
  }

  /** @param {Frame} frame */
  show({ detail, opens, parts, jumps }) {
    this.#targets = jumps;
    setShown(this.jumpBar, jumps);
    for (const way of /** @type {const} */ (["over", "into", "out"])) {
      setShown(this.jumps[way], jumps);
      enable(this.jumps[way], typeof jumps?.[way] === "number");
    }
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
