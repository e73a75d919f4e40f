// The notebook's still picture of this explorer: hidden while the explorer is shown, and kept up to date.

/** @import { Channel } from "./channel.js" */
/** @import { Context, Model } from "./model.js" */
import { make } from "../dom.js";

const PAUSE_MILLISECONDS = 1200;
const LONG_PAUSE_MILLISECONDS = 8000;
const SAVE_WAIT_MILLISECONDS = 4000;
const BEFORE_SAVING = Symbol.for("helly-explorer: before saving");

/**
 * Has JupyterLab wait for `prepare` whenever it saves the notebook. It has no signal that can hold a save back.
 * @param {Context} context @param {() => Promise<void>} prepare @param {AbortSignal} signal
 */
function beforeSaving(context, prepare, signal) {
  if (!context[BEFORE_SAVING]) {
    const all = new Set();
    context[BEFORE_SAVING] = all;
    const save = context.save.bind(context);
    context.save = async (...args) => {
      const patience = new Promise((resolve) => setTimeout(resolve, SAVE_WAIT_MILLISECONDS));
      await Promise.race([Promise.allSettled([...all].map(async (one) => one())), patience]);
      return save(...args);
    };
  }
  context[BEFORE_SAVING].add(prepare);
  signal.addEventListener("abort", () => context[BEFORE_SAVING].delete(prepare));
}

export class Still {
  /** Whether saving needs a new picture. */
  #stale = false;
  /** @type {number[]} */
  #timers = [];

  /** @param {Model} model @param {Channel} channel @param {AbortSignal} signal */
  constructor(model, channel, signal) {
    this.name = model.get("still");
    this.channel = channel;
    this.context = model.widget_manager?.context;
    // A variable reaches the picture wherever the front end has put it. JupyterLab's empty row goes too.
    const rules = `:root { --${this.name}: none; } .jp-OutputArea-child:has(.${this.name}) { display: none; }`;
    this.element = make("style", "", rules);
    if (this.context?.save) beforeSaving(this.context, () => this.#renew(), signal);
    signal.addEventListener("abort", () => this.#timers.forEach(clearTimeout));
  }

  /** The page shows something new. */
  changed() {
    this.#stale = true;
    this.#timers.forEach(clearTimeout);
    this.#timers = [
      setTimeout(() => this.channel.tell("idle", [false]), PAUSE_MILLISECONDS),
      setTimeout(() => this.channel.tell("idle", [true]), LONG_PAUSE_MILLISECONDS),
    ];
  }

  async #renew() {
    if (this.#stale || this.channel.busy) await this.channel.send("saving", []);
  }

  /** After a reload, JupyterLab no longer knows which outputs the kernel's updates are for.
   * @param {Record<string, string>} bundle */
  receive(bundle) {
    this.#stale = !("image/png" in bundle);
    this.#timers.forEach(clearTimeout);
    for (const { outputs } of this.context?.model?.cells ?? []) {
      for (let i = 0; outputs && i < outputs.length; i++) {
        const output = outputs.get(i).toJSON();
        const markup = [output.data?.["text/html"] ?? ""].flat().join("");
        if (markup.startsWith(`<div class="hx-still ${this.name} `) && markup !== bundle["text/html"]) {
          outputs.set(i, { ...output, data: bundle });
        }
      }
    }
  }
}
