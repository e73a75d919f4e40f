// What the mouse, fingers and the keyboard do on the canvas.

/** @import { Act, Point } from "../types.js" */
/** @import { Canvas } from "./canvas.js" */
/** @import { Pen } from "./painter.js" */
/** @import { Shot } from "./shot.js" */
import { RADIUS, UNIT } from "../constants.js";
import { clamp } from "../dom.js";
import { traceDisc } from "./painter.js";
import { edgeAt, vertexAt } from "./shot.js";

const DRAG_PIXELS = 8;
/** An edge that is let go this near a vertex still reaches it, and so does a finger. */
const SNAP_PIXELS = 16;
const LONG_PRESS_MILLISECONDS = 500;

/**
 * @typedef {object} Drag
 * @property {Point} from
 * @property {Point} to
 * @property {number} began
 * @property {boolean} moved
 * @property {number | null} v the local vertex that it began on
 * @property {number | null} target the one that a new edge would reach
 * @property {boolean} early whether it began on a new vertex that was not back from Python yet
 */

export class Gestures {
  /** Whether the plain wheel zooms. Otherwise it scrolls the page, and Ctrl, which a pinch also sends, is needed. */
  ownsWheel = false;
  /** The local vertex that the keyboard is at. @type {number | null} */
  cursor = null;
  /** @type {Drag | null} */
  #drag = null;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  /** @type {{at: Point, waiting: boolean, done: Promise<unknown>} | null} */
  #added = null;

  /**
   * @param {Canvas} canvas @param {Act} act
   * @param {(v: number | null) => void} light is told the vertex of the graph that is pointed at
   * @param {boolean} editable whether vertices can be moved
   */
  constructor(canvas, act, light, editable) {
    this.canvas = canvas;
    this.act = act;
    this.light = light;
    this.editable = editable;
    const { surface } = canvas;
    surface.classList.toggle("hx-editable", editable);
    surface.addEventListener("pointerdown", (event) => this.#down(event));
    surface.addEventListener("pointermove", (event) => this.#moved(event));
    surface.addEventListener("pointerup", (event) => this.#up(event));
    surface.addEventListener("pointercancel", () => this.cancel());
    surface.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && this.#point(this.cursor));
    surface.addEventListener("mousedown", (event) => event.shiftKey && event.preventDefault());
    surface.addEventListener("contextmenu", (event) => this.#drag && event.preventDefault());
    surface.addEventListener("dblclick", (event) => this.#doubleClick(event));
    surface.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    surface.addEventListener("blur", () => this.forget());
    canvas.paintGesture = (pen, shot) => this.#paint(pen, shot);
  }

  /** Columns are not the stored positions, and nor is a window on a large graph. */
  get #movable() {
    const { drawing } = this.canvas;
    return Boolean(this.editable && drawing?.whole && !drawing.headings.length);
  }

  get #editing() {
    return Boolean(this.#movable && this.canvas.frame?.editing);
  }

  /** @param {MouseEvent} event */
  #at(event) {
    const box = this.canvas.surface.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /** @param {Point} point @param {number} [slack] */
  #under(point, slack) {
    return this.canvas.shot ? vertexAt(this.canvas.shot, point, slack) : null;
  }

  /** The graph's vertex for a local one. @param {number | null} v */
  #vertex(v) {
    return v === null ? null : (this.canvas.drawing?.vertices[v] ?? null);
  }

  /** @param {number | null} v local */
  #point(v) {
    this.light(this.#vertex(v));
  }

  /** Python's coordinates for a point of the screen. @param {Point} point @returns {[number, number]} */
  #coordinates(point) {
    const { x, y } = this.canvas.viewport.place(point);
    return [x / UNIT, -y / UNIT];
  }

  /** @param {PointerEvent} event */
  #down(event) {
    const { canvas } = this;
    if (event.button !== 0 || !canvas.shot) return;
    canvas.settle();
    canvas.surface.focus({ preventScroll: true });
    canvas.surface.setPointerCapture(event.pointerId);
    const from = this.#at(event);
    if (event.isPrimary) this.#pointers.clear();
    this.#pointers.set(event.pointerId, from);
    if (this.#pointers.size > 1) return this.#dropDrag();
    const added = this.#added;
    const early = Boolean(
      added?.waiting && Math.hypot(from.x - added.at.x, from.y - added.at.y) < RADIUS * canvas.viewport.zoom,
    );
    const v = this.#under(from, event.pointerType === "touch" ? SNAP_PIXELS : undefined);
    this.#drag = { from, to: from, began: event.timeStamp, v, moved: false, target: null, early };
    this.cursor = null;
    this.#point(v);
  }

  /** @param {PointerEvent} event */
  #moved(event) {
    const [drag, canvas, to] = [this.#drag, this.canvas, this.#at(event)];
    if (this.#pointers.size > 1) return this.#pinch(event.pointerId, to);
    if (this.#pointers.has(event.pointerId)) this.#pointers.set(event.pointerId, to);
    if (!drag) {
      const v = this.#under(to);
      const elsewhere = this.#editing ? "crosshair" : "grab";
      canvas.surface.style.cursor = v === null ? elsewhere : "pointer";
      return this.#point(v ?? this.cursor);
    }
    drag.moved ||= Math.hypot(to.x - drag.from.x, to.y - drag.from.y) > DRAG_PIXELS;
    if (!drag.moved) return;
    if (drag.early) drag.v ??= this.#under(drag.from);
    if (drag.early || (this.#editing && drag.v !== null)) {
      const under = this.#under(to, Math.min(SNAP_PIXELS, 12 * canvas.viewport.zoom));
      drag.target = under === drag.v ? null : under;
    } else if (drag.v === null || !this.#movable) canvas.panBy(to.x - drag.to.x, to.y - drag.to.y);
    else canvas.displace(drag.v, canvas.viewport.place(to));
    drag.to = to;
    canvas.repaint();
  }

  /** One finger has moved: the drawing follows it, and stays under the other. @param {number} id @param {Point} to */
  #pinch(id, to) {
    const from = this.#pointers.get(id);
    const other = [...this.#pointers].find(([key]) => key !== id)?.[1];
    if (!from || !other) return;
    this.#pointers.set(id, to);
    const [before, now] = [from, to].map(({ x, y }) => Math.max(1, Math.hypot(x - other.x, y - other.y)));
    this.canvas.viewport.panBy((to.x - from.x) / 2, (to.y - from.y) / 2);
    this.canvas.zoomBy(now / before, { x: (to.x + other.x) / 2, y: (to.y + other.y) / 2 });
  }

  /** @param {PointerEvent} event */
  async #up(event) {
    const [drag, canvas] = [this.#drag, this.canvas];
    this.#pointers.delete(event.pointerId);
    this.#drag = null;
    canvas.repaint();
    if (!drag) return;
    if (drag.early && drag.v === null) {
      await this.#added?.done;
      await new Promise(requestAnimationFrame);
      drag.v = this.#under(drag.from);
      if (drag.v === null || drag.v === drag.target) return;
    }
    const held = event.pointerType === "touch" && event.timeStamp - drag.began > LONG_PRESS_MILLISECONDS;
    const { v, target, to } = drag;
    if (v !== null && target !== null) this.act("add_edge", v, target);
    else if (!drag.moved) this.#click(v, to, event.shiftKey || held);
    else if (v !== null && this.#movable) this.act("move", v, ...this.#coordinates(to));
  }

  /** @param {number | null} v @param {Point} at @param {boolean} shift */
  #click(v, at, shift) {
    if (v !== null || !this.#editing) return void this.act("click", this.#vertex(v), shift);
    const edge = this.canvas.shot && edgeAt(this.canvas.shot, at);
    if (edge) this.act("pick_edge", ...edge);
    else if (!shift) {
      const added = { at, waiting: true, done: Promise.resolve(this.act("add_vertex", ...this.#coordinates(at))) };
      added.done.then(() => requestAnimationFrame(() => Object.assign(added, { waiting: false })));
      this.#added = added;
    }
  }

  #dropDrag() {
    const v = this.#drag?.v ?? null;
    this.#drag = null;
    if (v !== null) this.canvas.displace(v, null);
  }

  /** Give up the gesture that is under way. Returns whether there was one. */
  cancel() {
    const dragging = this.#drag !== null;
    this.#pointers.clear();
    this.#dropDrag();
    return dragging;
  }

  /** Point at no vertex. With `renumbered`, a drag ends too, since its vertex may now be another. */
  forget(renumbered = false) {
    if (renumbered) this.#drag = null;
    this.cursor = null;
    this.#point(null);
  }

  /** @param {MouseEvent} event */
  #doubleClick(event) {
    const v = this.#vertex(this.#under(this.#at(event)));
    if (this.#editing) return;
    if (v === null) this.canvas.fit();
    else this.act("double_click", v);
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    if (!(event.ctrlKey || event.metaKey || this.ownsWheel)) return;
    event.preventDefault();
    event.stopPropagation();
    this.canvas.zoomBy(Math.exp(-clamp(event.deltaY, -25, 25) / 100), this.#at(event));
  }

  /** Move the keyboard on to the next vertex, or back. Returns its name. @param {number} way */
  visit(way) {
    const { drawing, surface } = this.canvas;
    const n = drawing?.names.length;
    if (!n) return null;
    surface.focus({ preventScroll: true });
    this.cursor = ((this.cursor ?? (way > 0 ? -1 : 0)) + way + n) % n;
    this.canvas.bringIntoView(this.cursor);
    this.#point(this.cursor);
    return drawing.names[this.cursor];
  }

  /** Click the vertex that the keyboard is at. @param {boolean} shift */
  enter(shift) {
    if (this.cursor !== null) this.act("click", this.#vertex(this.cursor), shift);
  }

  /** The edge that is being drawn. @param {Pen} pen @param {Shot} shot */
  #paint(pen, { spots, colour }) {
    const drag = this.#drag;
    if (!drag?.moved || drag.v === null || !this.#editing) return;
    const from = spots[drag.v];
    const to =
      drag.target === null ? { ...drag.to, r: from.r } : { ...spots[drag.target], r: spots[drag.target].r + 5 };
    Object.assign(pen, { strokeStyle: colour("accent"), lineWidth: 2.5, globalAlpha: 1 });
    pen.setLineDash(drag.target === null ? [4, 4] : []);
    traceDisc(pen, to);
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
    pen.stroke();
  }
}
