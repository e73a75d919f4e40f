// All that a page has only with a kernel behind it: commands, files, the panes and the still picture.

/** @import { Page } from "../page.js" */
/** @import { Frame } from "../types.js" */
/** @import { Model } from "./model.js" */
import { make } from "../dom.js";
import { Channel } from "./channel.js";
import { Files } from "./files.js";
import { onKernelLost } from "./life.js";
import { CellPane, EdgePane, PastePane } from "./panes.js";
import { Preview } from "./preview.js";
import { Still } from "./still.js";

/** These name no vertex, so they hold whatever became of the graph. */
const TIMELESS = ["step", "seek", "phase", "play", "undo", "redo", "dismiss", "set_view", "open_kept"];
/** After so long a frame has been painted and is being read, and the kernel may prepare the next. */
const READING_MILLISECONDS = 120;
const NO_KERNEL = "This is a still picture, since it has no kernel: run its cell in Jupyter to explore it.";
const NO_KERNEL_IN_APP = "This is a still picture, since its kernel has stopped: reload the page to go on.";

export class Kernel {
  #trouble = "";
  #progress = "";
  #ahead = 0;
  /** The text of each trait as it was last shown. @type {Record<string, string>} */
  #shown = {};

  /** @param {Model} model @param {Page} page @param {AbortSignal} signal */
  constructor(model, page, signal) {
    this.model = model;
    this.page = page;
    const troubled = (/** @type {string} */ trouble) => {
      this.#trouble = trouble;
      this.#showBusy();
    };
    this.channel = new Channel(model, troubled, () => this.#lose());
    const complain = (/** @type {string} */ text) => page.showMessage({ text, tone: "bad", actions: [] });
    const report = (/** @type {string} */ progress) => {
      this.#progress = progress;
      this.#showBusy();
    };
    this.files = new Files(page.root, this.channel, complain, report, signal);
    this.still = new Still(model, this.channel, signal);
    this.edgePane = new EdgePane(this.channel);
    this.pastePane = new PastePane(this.files);
    this.cellPane = new CellPane(page.root, signal);
    this.preview = new Preview(this.channel);
    const panes = [this.edgePane, this.preview, this.pastePane, this.cellPane, this.still];
    page.panels.side.append(...panes.map((pane) => pane.element), ...this.files.inputs);
    model.on("change:busy", () => this.#showBusy());
    model.on("msg:custom", (message, buffers) => {
      if (message.done) this.channel.done(message.done);
      if (message.download) this.files.download(message.download, buffers[0]);
      if (message.still) this.still.receive(message.still);
      if (message.copy) this.#copy(message.copy);
    });
    onKernelLost(model, page.root, () => this.#lose(), signal);
    signal.addEventListener("abort", () => clearTimeout(this.#ahead));
    this.channel.tell("hello");
  }

  /** @param {string} name @param {unknown[]} args */
  send(name, args) {
    return this.channel.send(name, args, { epoch: TIMELESS.includes(name) ? null : this.page.canvas.drawing?.epoch });
  }

  /** Called just before the page shows `frame`. @param {Frame} frame */
  show(frame) {
    if (this.#changed("listing")) this.edgePane.show(JSON.parse(this.#shown.listing));
    if (this.#changed("preview")) this.preview.show(JSON.parse(this.#shown.preview));
    if (this.#changed("frame")) {
      this.still.changed();
      clearTimeout(this.#ahead);
      this.#ahead = setTimeout(() => this.channel.busy || this.channel.tell("look_ahead"), READING_MILLISECONDS);
      this.cellPane.element.hidden = true;
    }
    this.pastePane.element.hidden = frame.tool !== "open";
    this.#makeRoom();
    this.#showBusy();
  }

  /** @param {string} trait */
  #changed(trait) {
    const before = this.#shown[trait];
    this.#shown[trait] = this.model.get(trait);
    return before !== this.#shown[trait];
  }

  /** @param {string} cell */
  #copy(cell) {
    this.cellPane.copy(cell);
    this.#makeRoom();
  }

  #makeRoom() {
    const { side } = this.page.panels;
    side.classList.toggle("hx-typing", !this.channel.closed && side.querySelector(".hx-pane:not([hidden])") !== null);
  }

  #lose() {
    const { root, player, heading } = this.page;
    if (this.channel.closed) return;
    this.channel.close();
    player.setPlaying(false);
    root.classList.add("hx-lifeless");
    root.classList.remove("hx-bare");
    const sentence = root.matches(".hx-app") ? NO_KERNEL_IN_APP : NO_KERNEL;
    heading.element.before(make("div", "hx-no-kernel", sentence, { role: "alert" }));
    this.#makeRoom();
    this.#showBusy();
  }

  #showBusy() {
    this.page.showBusy(this.channel.closed ? "" : this.#progress || this.model.get("busy") || this.#trouble);
  }
}
