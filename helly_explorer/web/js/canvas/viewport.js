// Which part of a drawing is on the screen.

/** @import { Box, Point } from "../types.js" */
import { clamp } from "../dom.js";

/** The width that the buttons in the canvas's corner take. */
const BUTTONS = 24;

export class Viewport {
  zoom = 1;
  /** Where the drawing's origin is on the screen. */
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** How much larger than usual type and marks are. */
  scale = 1;
  /** Whether the view is as `fit` left it. */
  fitted = true;

  /** @param {Box} box @param {number} most the greatest zoom @param {number} beneath room to leave for headings */
  fit([left, top, width, height], most, beneath) {
    this.fitted = true;
    if (!this.width || !this.height) return;
    const [wide, tall] = [this.width - BUTTONS * this.scale, this.height - beneath * this.scale];
    this.zoom = Math.max(1e-4, Math.min(most * this.scale, wide / width, tall / height));
    this.x = wide / 2 - this.zoom * (left + width / 2);
    this.y = tall / 2 - this.zoom * (top + height / 2);
  }

  /** @param {number} factor @param {Point} at the point of the screen that stays put */
  zoomBy(factor, at = { x: this.width / 2, y: this.height / 2 }) {
    const { x, y } = this.place(at);
    this.zoom = clamp(this.zoom * factor, Math.min(this.zoom, 0.005), 4 * this.scale);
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
