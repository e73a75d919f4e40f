// The page: it shows frames and reports commands. It needs no kernel, and several can share a document.

/** @import { Act, Drawing, Frame, Notice, Outline, Sink } from "./types.js" */
import { Canvas } from "./canvas/canvas.js";
import { Gestures } from "./canvas/gestures.js";
import { THEMES } from "./constants.js";
import { enable, fill, focusCanvas, group, iconButton, make, makeButton, within } from "./dom.js";
import { press } from "./keys.js";
import { Chips } from "./panels/chips.js";
import { Definitions } from "./panels/definitions.js";
import { Heading } from "./panels/heading.js";
import { Help } from "./panels/help.js";
import { Panels } from "./panels/panels.js";
import { Player } from "./panels/player.js";
import { Room } from "./room.js";
import { followTheme, switchTheme } from "./theme.js";

/**
 * @typedef {object} Options
 * @property {boolean} [standalone] the page fills the window, takes all its keys, and follows the system's theme
 * @property {boolean} [editable] vertices can be moved, and edits undone
 * @property {string} [label] the page's name for screen readers
 * @property {HTMLElement} [holder] an element in the root, with `display: contents`, to put the parts in
 * @property {AbortSignal} [signal] aborts when the page is taken down
 */

export class Page {
  canvas = new Canvas();
  #voice = make("div", "hx-voice", "", { "aria-live": "polite" });
  /** The vertices of the graph that are lit. @type {number[]} */
  lit = [];
  /** @type {boolean | null} */
  #toldNarrow = null;

  /**
   * @param {HTMLElement} root The page is laid out in it. A child of the class `hx-toolbar` or `hx-strip` goes on top.
   * @param {Sink} sink carries out a command, and then calls `show`
   * @param {Options} options
   */
  constructor(root, sink, options = {}) {
    const { standalone = false, editable = false, holder = root, signal = new AbortController().signal } = options;
    const { canvas } = this;
    this.root = Object.assign(root, { hxPage: this }); // for tests, and for the console
    this.editable = editable;
    /** @type {Act} */
    this.act = (name, ...args) => sink(name, args);
    this.player = new Player((name, ...args) => {
      canvas.settle(); // a motion that goes on would compete with the work on the next step
      this.act(name, ...args);
    });
    this.heading = new Heading(this.act);
    this.panels = new Panels(sink, this.act, this.player);
    this.definitions = new Definitions(root, signal);
    this.help = new Help(editable, standalone);
    this.gestures = new Gestures(canvas, this.act, (v) => this.light(v === null ? [] : [v]), editable);
    this.chips = new Chips(root, (vertices, chosen) => this.light(vertices, chosen), signal);
    this.room = new Room(root, canvas.element, standalone, () => this.#resized(), signal);
    this.themeSwitch = iconButton("theme", "Dark or light", () => switchTheme(root));
    this.themeSwitch.hidden = !standalone;
    this.history = {
      undo: iconButton("undo", "Undo", () => this.act("undo")),
      redo: iconButton("redo", "Redo", () => this.act("redo")),
    };
    const corner = group(
      "hx-corner",
      ...(editable ? Object.values(this.history) : []),
      iconButton("plus", "Zoom in", () => canvas.zoomBy(1.25)),
      iconButton("minus", "Zoom out", () => canvas.zoomBy(0.8)),
      iconButton("fit", "Fit to view", () => canvas.fit()),
    );
    /** Lies over the canvas, and lets the pointer through. */
    this.over = group(
      "hx-over",
      corner,
      makeButton("Show all (H)", () => this.toggleBare(), "", "hx-button hx-unbare"),
      this.#voice,
    );
    this.player.element.append(group("hx-extras", this.themeSwitch, this.room.button, this.help.button));

    root.classList.add("helly-explorer");
    root.classList.toggle("hx-presenting", standalone);
    if (root.localName !== "main") root.setAttribute("role", standalone ? "main" : "region");
    root.setAttribute("aria-label", options.label ?? "Helly Explorer");
    holder.append(this.heading.element, canvas.element, canvas.surface, this.over, this.player.element);
    holder.append(
      this.panels.side,
      this.panels.legend,
      ...this.room.grips,
      this.definitions.element,
      this.help.element,
    );
    this.lookAtTheme = followTheme(root, standalone, (name) => canvas.setTheme(THEMES[name]), signal);
    this.#listen(standalone, signal);
    this.room.measure();
  }

  /** @param {boolean} standalone @param {AbortSignal} signal */
  #listen(standalone, signal) {
    const { root } = this;
    root.addEventListener("keydown", (event) => press(this, event), { signal });
    if (standalone) {
      document.addEventListener("keydown", (event) => event.target === document.body && press(this, event), { signal });
    }
    // After a click with the mouse, space should play, not press that button again.
    const passFocus = (/** @type {MouseEvent} */ event) => {
      const keeps =
        within(event, "input, select, textarea, label, .hx-vertex, .hx-help") || within(event, "tr[tabindex]");
      const spare = within(event, "button") || (!keeps && getSelection()?.isCollapsed);
      if (event.detail && spare && !document.activeElement?.closest(".hx-help, .hx-entry")) focusCanvas(root);
    };
    root.addEventListener("click", passFocus, { signal });
    signal.addEventListener("abort", () => {
      this.player.setPlaying(false);
      this.panels.close();
    });
  }

  #resized() {
    this.lookAtTheme();
    this.gestures.ownsWheel = this.room.presenting;
    this.canvas.resize(this.room.scale);
    this.panels.arrange();
    this.#turnLevels();
  }

  /** On a phone the levels of a small graph are rows. The page asks once, since its owner may have none. */
  #turnLevels() {
    const { drawing, viewport } = this.canvas;
    const { narrow } = viewport;
    const wrong = drawing?.small && drawing.headings.length && viewport.width && drawing.upright !== narrow;
    if (!wrong || this.#toldNarrow === narrow) return;
    this.#toldNarrow = narrow;
    queueMicrotask(() => this.act("set_narrow", narrow));
  }

  /**
   * Pass the same `drawing` object for as long as the drawing is the same.
   * @param {Drawing} drawing @param {Outline} outline @param {Frame} frame
   */
  show(drawing, outline, frame) {
    const { canvas, panels } = this;
    const old = canvas.drawing;
    const resting = (frame.view ?? "run") !== "run";
    canvas.show(drawing, frame);
    if (drawing !== old) {
      const renumbered = drawing.epoch !== old?.epoch || drawing.viewport !== old?.viewport || !drawing.whole;
      if (renumbered) this.gestures.forget(true);
      canvas.light(this.lit);
    }
    this.heading.show(frame);
    this.player.show(outline, frame);
    this.player.element.classList.toggle("hx-resting", resting);
    if (outline.steps) this.root.classList.toggle("hx-watching", Boolean(outline.numbers));
    panels.show(frame, resting && !frame.line ? [] : outline.code, outline.numbers ?? null);
    enable(this.history.undo, frame.undo);
    enable(this.history.redo, frame.redo);
    this.#restyleChips();
    this.definitions.tidy();
    panels.arrange();
    this.#turnLevels();
  }

  #restyleChips() {
    const { shot, local } = this.canvas;
    this.chips.restyle((v) => shot?.looks[local.get(v) ?? -1]);
  }

  /** Light vertices on the canvas and in the text. @param {number[]} vertices of the graph */
  light(vertices, bringIntoView = false) {
    const first = this.canvas.local.get(vertices[0]);
    if (bringIntoView && first !== undefined) this.canvas.bringIntoView(first);
    if (String(vertices) === String(this.lit)) return;
    this.lit = vertices;
    this.canvas.light(vertices);
    this.chips.light(vertices);
  }

  /** A message that stays until the next frame. @param {Notice | null} message */
  showMessage(message) {
    this.panels.showMessage(message);
    this.#restyleChips();
    this.panels.arrange();
  }

  /** @param {string} text what is taking time, or "" */
  showBusy(text) {
    fill(this.heading.busy, text, () => [text]);
  }

  /** Speak to a screen reader. @param {string} text */
  announce(text) {
    this.#voice.textContent = text;
  }

  /** Hide all but the picture and its sentence, or show it again. */
  toggleBare() {
    this.root.classList.toggle("hx-bare");
    focusCanvas(this.root);
    this.room.measure();
  }
}
