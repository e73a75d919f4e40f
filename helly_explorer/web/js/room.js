// The room that a page has: the grips that resize it, full screen, and the layout and type size that suit it.

import { clamp, iconButton, make, setIcon, until } from "./dom.js";

const NARROW_PIXELS = 640;
const USUAL_FONT_PIXELS = 13;
const KEY_PIXELS = 40;

/**
 * A bar that is dragged, or moved by the arrow keys, to set a length.
 * @param {string} label @param {"x" | "y"} axis
 * @param {() => number} read @param {(length: number | null) => void} write null puts the usual length back
 */
function grip(label, axis, read, write) {
  const orientation = axis === "x" ? "vertical" : "horizontal";
  const attributes = {
    role: "separator",
    tabindex: 0,
    "aria-label": label,
    "aria-orientation": orientation,
    title: label,
  };
  const bar = make("div", `hx-grip hx-grip-${axis}`, "", { ...attributes, "aria-valuenow": 0, "aria-valuemax": 4000 });
  const set = (/** @type {number | null} */ length) => {
    write(length);
    bar.setAttribute("aria-valuenow", String(Math.round(read())));
  };
  let offset = 0;
  bar.addEventListener("focus", () => bar.setAttribute("aria-valuenow", String(Math.round(read()))));
  bar.addEventListener("pointerdown", (event) => {
    event.preventDefault();
    bar.setPointerCapture(event.pointerId);
    offset = read() - event[axis];
  });
  bar.addEventListener("pointermove", (event) => bar.hasPointerCapture(event.pointerId) && set(offset + event[axis]));
  bar.addEventListener("dblclick", () => set(null));
  bar.addEventListener("keydown", (event) => {
    const way = (axis === "x" ? ["ArrowLeft", "ArrowRight"] : ["ArrowUp", "ArrowDown"]).indexOf(event.key);
    if (way < 0) return;
    event.preventDefault();
    set(read() + (way ? KEY_PIXELS : -KEY_PIXELS));
  });
  return bar;
}

export class Room {
  /** Whether the page has the window to itself. */
  presenting = false;
  /** How much larger than usual the type and the marks on the canvas are. */
  scale = 1;

  /**
   * @param {HTMLElement} root @param {HTMLElement} canvas @param {boolean} standalone
   * @param {() => void} onChange @param {AbortSignal} signal
   */
  constructor(root, canvas, standalone, onChange, signal) {
    this.root = root;
    this.standalone = standalone;
    this.onChange = onChange;
    this.button = iconButton("expand", "Full screen", () => this.toggleFullScreen());
    const setProperty = (/** @type {string} */ name, /** @type {string | false} */ value) =>
      root.style.setProperty(name, value || null);
    const setWidth = (/** @type {number | null} */ width) =>
      setProperty("--hx-side", width !== null && `${clamp(100 - (100 * width) / root.clientWidth, 22, 70)}%`);
    const setHeight = (/** @type {number | null} */ height) =>
      setProperty("--hx-height", height !== null && `${clamp(height, 360, 4000)}px`);
    this.grips = [
      grip("Width of the picture", "x", () => canvas.clientWidth, setWidth),
      grip("Height of the explorer", "y", () => root.offsetHeight, setHeight),
    ];
    // A class that changes the layout must not be set while sizes are being reported.
    const observer = until(new ResizeObserver(() => requestAnimationFrame(() => this.measure())), signal);
    for (const element of [root, canvas]) observer.observe(element);
    root.addEventListener("fullscreenchange", () => this.measure(), { signal });
  }

  get #full() {
    return document.fullscreenElement === this.root || this.root.hasAttribute("popover");
  }

  measure() {
    const { root } = this;
    if (!root.clientWidth) return;
    this.presenting = this.standalone || this.#full;
    root.classList.toggle("hx-presenting", this.presenting);
    const upright = this.presenting && root.clientHeight > root.clientWidth;
    root.classList.toggle("hx-narrow", root.clientWidth < NARROW_PIXELS || upright);
    const font = Number.parseFloat(getComputedStyle(root).fontSize);
    this.scale = this.presenting && font > USUAL_FONT_PIXELS ? font / 12 : 1;
    root.style.setProperty("--hx-scale", String(this.scale));
    const label = this.#full ? "Leave full screen" : "Full screen";
    if (this.button.title !== label) setIcon(this.button, this.#full ? "shrink" : "expand", label);
    this.onChange();
  }

  async toggleFullScreen() {
    if (this.leaveFullScreen()) return;
    try {
      await this.root.requestFullscreen();
    } catch {
      // A phone or a frame may refuse. The window's top layer is the next best place.
      this.root.popover = "manual";
      this.root.showPopover();
      this.measure();
    }
  }

  /** Returns whether it was in full screen. */
  leaveFullScreen() {
    if (!this.#full) return false;
    if (document.fullscreenElement) document.exitFullscreen();
    this.root.removeAttribute("popover");
    this.measure();
    return true;
  }
}
