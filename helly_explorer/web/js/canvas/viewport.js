// Which part of a drawing is on the screen.

/** @import { Box, Point } from "../types.js" */
import { clamp } from "../dom.js";

/** The width that the buttons in the canvas's corner take. */
const BUTTONS = 24;
/** The height of a line of text, and of what a marked vertex grows by. */
const LINE = 20;
/** A canvas narrower than this has smaller type, down to a least scale, until it is zoomed in. */
const PHONE = 420;
const LEAST_SCALE = 0.72;
const FULL_SIZE_ZOOM = 0.8;

/** A vertex that may have a text of this `length` on any side. @typedef {Point & {r: number, length: number}} Wing */

export class Viewport {
  zoom = 1;
  /** Where the drawing's origin is on the screen. */
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** How much larger than usual the page's type is. */
  type = 1;
  /** Whether the view is as `fit` left it. */
  fitted = true;

  get narrow() {
    return this.width < PHONE;
  }

  /** How much larger than usual type and marks are. On a phone they shrink with the graph, so that they still fit. */
  get scale() {
    return this.#scaleAt(this.zoom);
  }

  /** @param {number} zoom */
  #scaleAt(zoom) {
    return this.narrow ? Math.min(this.type, Math.max(LEAST_SCALE, zoom / FULL_SIZE_ZOOM)) : this.type;
  }

  /**
   * Show a box of the drawing, with room for text, which keeps its size on the screen whatever the zoom.
   * @param {Box} box @param {number} most the greatest zoom @param {Wing[]} wings @param {number} beneath room for headings
   */
  fit([left, top, width, height], most, wings, beneath) {
    this.fitted = true;
    if (!this.width || !this.height) return;
    const scale = this.#scaleAt(0);
    const [wide, tall] = [this.width - BUTTONS * scale, this.height - beneath * scale];
    /** The least and the greatest of x and y on the screen, if the origin were at 0. @param {number} zoom */
    const extent = (zoom) => {
      let [x0, x1, y0, y1] = [left, left + width, top, top + height].map((side) => side * zoom);
      for (const { x, y, r, length } of wings) {
        const [dx, dy] = [r * zoom + Math.min(length * scale, wide / 8), r * zoom + LINE * scale];
        x0 = Math.min(x0, x * zoom - dx);
        x1 = Math.max(x1, x * zoom + dx);
        y0 = Math.min(y0, y * zoom - dy);
        y1 = Math.max(y1, y * zoom + dy);
      }
      return { x0, x1, y0, y1, over: Math.max((x1 - x0) / wide, (y1 - y0) / tall) };
    };
    let zoom = most * this.type;
    for (let round = 0; round < 6; round++) zoom /= Math.max(1, extent(zoom).over);
    const { x0, x1, y0, y1 } = extent(zoom);
    this.zoom = Math.max(1e-4, zoom);
    this.x = (wide - x0 - x1) / 2;
    this.y = (tall - y0 - y1) / 2;
  }

  /** @param {number} factor @param {Point} at the point of the screen that stays put */
  zoomBy(factor, at = { x: this.width / 2, y: this.height / 2 }) {
    const { x, y } = this.place(at);
    this.zoom = clamp(this.zoom * factor, Math.min(this.zoom, 0.005), 4 * this.type);
    this.panBy(at.x - x * this.zoom - this.x, at.y - y * this.zoom - this.y);
  }

  /** @param {number} dx @param {number} dy */
  panBy(dx, dy) {
    this.fitted = false;
    this.x += dx;
    this.y += dy;
  }

  /** Keeps the middle in the middle. @param {number} width @param {number} height */
  resize(width, height) {
    this.x += (width - this.width) / 2;
    this.y += (height - this.height) / 2;
    this.width = width;
    this.height = height;
  }

  /** The place in the drawing under a point of the screen. @param {Point} point */
  place({ x, y }) {
    return { x: (x - this.x) / this.zoom, y: (y - this.y) / this.zoom };
  }

  /** @param {Point} point of the screen */
  shows({ x, y }, margin = 0) {
    return Math.min(x, y, this.width - x, this.height - y) >= -margin;
  }
}
