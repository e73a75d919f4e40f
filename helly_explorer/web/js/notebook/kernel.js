// All that a page has only with a kernel behind it: commands, files, the text panes and the idle signal.

/** @import { Page } from "../page.js" */
/** @import { Frame } from "../types.js" */
/** @import { Model } from "./model.js" */
import { Channel } from "./channel.js";
import { Files } from "./files.js";
import { EdgePane, PastePane } from "./panes.js";

const IDLE_MILLISECONDS = 2500;
/** These name no vertex, so they hold whatever became of the graph. */
const TIMELESS = ["step", "seek", "phase", "play", "undo", "redo", "dismiss", "set_view"];

export class Kernel {
  #trouble = "";
  #progress = "";
  #idle = 0;
  #listing = "";

  /** @param {Model} model @param {Page} page @param {AbortSignal} signal */
  constructor(model, page, signal) {
    this.model = model;
    this.page = page;
    this.channel = new Channel(model, (trouble) => {
      this.#trouble = trouble;
      this.#showBusy();
    });
    const complain = (/** @type {string} */ text) => page.showMessage({ text, tone: "bad", actions: [] });
    const report = (/** @type {string} */ progress) => {
      this.#progress = progress;
      this.#showBusy();
    };
    this.files = new Files(page.root, this.channel, complain, report, signal);
    this.edgePane = new EdgePane(this.channel);
    this.pastePane = new PastePane(this.files);
    page.panels.side.append(this.edgePane.element, this.pastePane.element, ...this.files.inputs);
    model.on("change:busy", () => this.#showBusy());
    model.on("msg:custom", (message, buffers) => {
      if (message.done) this.channel.done(message.done);
      if (message.download) this.files.download(message.download, buffers[0]);
    });
    signal.addEventListener("abort", () => clearTimeout(this.#idle));
  }

  /** @param {string} name @param {unknown[]} args */
  send(name, args) {
    return this.channel.send(name, args, { epoch: TIMELESS.includes(name) ? null : this.page.canvas.drawing?.epoch });
  }

  /** Called just before the page shows `frame`. @param {Frame} frame */
  show(frame) {
    const listing = this.model.get("listing");
    if (listing !== this.#listing) this.edgePane.show(JSON.parse(listing));
    this.#listing = listing;
    this.pastePane.element.hidden = frame.tool !== "open";
    this.page.panels.side.classList.toggle("hx-typing", listing !== "null" || frame.tool === "open");
    this.#showBusy();
    const before = this.page.canvas.frame;
    if (before && before !== frame) {
      clearTimeout(this.#idle);
      this.#idle = setTimeout(() => this.channel.send("idle"), IDLE_MILLISECONDS);
    }
  }

  #showBusy() {
    this.page.showBusy(this.#progress || this.model.get("busy") || this.#trouble);
  }
}
