// The drawing on the screen: what is where, and which layer paints it when.

/** @import { Drawing, Frame, Point, Theme } from "../types.js" */
/** @import { Motion } from "./motion.js" */
/** @import { Pen } from "./painter.js" */
/** @import { Shot } from "./shot.js" */
import { THEMES } from "../constants.js";
import { group } from "../dom.js";
import { Layers } from "./layers.js";
import { glide, motionOf, wantsMotion } from "./motion.js";
import { takeShot } from "./shot.js";
import { Viewport } from "./viewport.js";

/**
 * Something that shows vertices and edges in place of our painter, as cytoscape does in a notebook.
 * @typedef {object} Renderer
 * @property {(shot: Shot, points: Point[]) => boolean} show returns whether it takes this drawing
 * @property {(visible: boolean) => void} setVisible
 */

/** Past this many vertices, repainting them all at each moment of a motion would hold up input. */
const CROWD = 300;
/** About how wide a character of a name is. */
const CHARACTER = 6.4;

/** @param {unknown} a @param {unknown} b */
function same(a, b) {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

export class Canvas {
  viewport = new Viewport();
  /** @type {Drawing | null} */
  drawing = null;
  /** @type {Frame | null} */
  frame = null;
  /** The picture at rest. @type {Shot | null} */
  shot = null;
  /** The drawing's points, but for a vertex that is being dragged. @type {Point[]} */
  points = [];
  /** The local vertex for each of the graph's that is drawn. @type {Map<number, number>} */
  local = new Map();
  /** The local vertices that are lit. @type {number[]} */
  lit = [];
  /** Paints a gesture that is under way. @type {(pen: Pen, shot: Shot) => void} */
  paintGesture = () => {};
  /** @type {(Motion & {began: number}) | null} */
  motion = null;
  /** @type {Renderer | null} */
  renderer = null;
  #rendered = false;
  #theme = THEMES.light;
  #displaced = false;
  /** The shot as it was last painted. @type {Shot | null} */
  #seen = null;
  /** Whether the layers under the surface need painting. */
  #stale = true;
  #due = 0;

  layers = new Layers();
  element = group("hx-canvas", this.layers.regions, this.layers.edges, this.layers.vertices);
  surface = this.layers.surface;

  /** @param {Drawing} drawing @param {Frame} frame */
  show(drawing, frame) {
    const [old, before, seen] = [this.drawing, this.frame, this.#seen];
    this.drawing = drawing;
    this.frame = frame;
    let refit = !same(before?.closeup, frame.closeup);
    let rearranged = false;
    if (drawing !== old) {
      rearranged = !same(
        this.points.map(({ x, y }) => [Math.round(x), Math.round(y)]),
        drawing.points.map((point) => point.map(Math.round)),
      );
      rearranged &&= !this.#displaced;
      this.local = new Map(drawing.vertices.map((v, i) => [v, i]));
      this.lit = [];
      this.motion = null;
      this.#restorePoints();
      refit ||= this.#needsFit(old, drawing);
    }
    if (refit) this.#fit();
    const stepped = before && (before.index !== frame.index || !same(before.detail, frame.detail));
    const alike = old && (old === drawing || (same(old.vertices, drawing.vertices) && same(old.edges, drawing.edges)));
    if (seen && alike && seen.spots.length === drawing.points.length && (rearranged || refit))
      this.#start(glide(seen, rearranged));
    else if (stepped) this.#start(frame.motion && motionOf(frame.motion));
    else if (!frame.motion && this.motion?.changes !== "places") this.motion = null;
    this.refresh();
    const selected = frame.selected === before?.selected ? undefined : this.local.get(frame.selected ?? -1);
    if (selected !== undefined) this.bringIntoView(selected);
  }

  /** An edit keeps the view, unless it put a vertex where it cannot be seen.
   * @param {Drawing | null} old @param {Drawing} drawing */
  #needsFit(old, drawing) {
    if (!old || old.viewport !== drawing.viewport || !drawing.whole || old.headings.length || drawing.headings.length) {
      const [, , width, height] = drawing.box;
      if (!old || old.viewport !== drawing.viewport || old.upright !== drawing.upright)
        this.element.style.setProperty("--hx-aspect", (width / height).toFixed(2));
      this.element.classList.toggle("hx-upright", drawing.upright);
      return true;
    }
    const { zoom, x, y } = this.viewport;
    const known = new Set(old.points.map(String));
    const hidden = (/** @type {number[]} */ [px, py]) => !this.viewport.shows({ x: px * zoom + x, y: py * zoom + y });
    return drawing.points.some((point) => !known.has(String(point)) && hidden(point));
  }

  #restorePoints() {
    this.points = (this.drawing?.points ?? []).map(([x, y]) => ({ x, y }));
    this.#displaced = false;
  }

  /** @param {Motion | null} motion */
  #start(motion) {
    this.motion = motion && wantsMotion() ? { ...motion, began: performance.now() } : null;
  }

  /** Jump to the end of any motion. */
  settle() {
    if (!this.motion) return;
    this.#stale ||= this.motion.changes !== "movers";
    this.motion = null;
    this.repaint();
  }

  /** From the points alone, so that the view does not depend on the step. @param {boolean} whole whatever the closeup */
  #fit(whole = false) {
    const { drawing, frame } = this;
    if (!drawing) return;
    const closeup = whole ? null : frame?.closeup;
    const wings = drawing.points.map(([x, y], v) => {
      const length = drawing.inside[v] ? 12 : 4 + CHARACTER * drawing.names[v].length;
      return { x, y, r: drawing.radii[v], length };
    });
    const most = drawing.points.length ? 1.4 : 1;
    const beneath = drawing.headings.length && !drawing.small ? 16 : 0;
    this.viewport.fit(closeup ?? drawing.box, most, closeup || drawing.small ? [] : wings, beneath);
  }

  /** Show the whole drawing. */
  fit() {
    this.#fit(true);
    if (this.#seen && this.#seen.drawing === this.drawing) this.#start(glide(this.#seen, false));
    this.refresh();
  }

  /** @param {number} factor @param {Point} [at] */
  zoomBy(factor, at) {
    this.viewport.zoomBy(factor, at);
    this.motion = null;
    this.refresh();
  }

  /** @param {number} dx @param {number} dy */
  panBy(dx, dy) {
    this.viewport.panBy(dx, dy);
    this.motion = null;
    this.refresh();
  }

  /** @param {number} v local */
  bringIntoView(v) {
    const { viewport, shot } = this;
    if (!shot || !viewport.width || viewport.shows(shot.spots[v])) return;
    this.panBy(viewport.width / 2 - shot.spots[v].x, viewport.height / 2 - shot.spots[v].y);
  }

  /** Show a vertex somewhere else until the next drawing, or with null put it back.
   * @param {number} v local @param {Point | null} place */
  displace(v, place) {
    if (place) {
      this.points = this.points.map((point, u) => (u === v ? place : point));
      this.#displaced = true;
    } else this.#restorePoints();
    this.refresh();
  }

  /** Follow the element's size. @param {number} scale how much larger than usual type is */
  resize(scale) {
    const { viewport, element } = this;
    const { clientWidth: width, clientHeight: height } = element;
    if (!width || !height || (width === viewport.width && height === viewport.height && scale === viewport.type))
      return;
    viewport.type = scale;
    viewport.resize(width, height);
    if (viewport.fitted) this.#fit();
    this.refresh();
    this.#paint(); // at once, or the old picture would be stretched for a moment
  }

  /** @param {Theme} theme */
  setTheme(theme) {
    this.#theme = theme;
    this.refresh();
  }

  /** @param {Renderer} renderer */
  setRenderer(renderer) {
    this.renderer = renderer;
    this.refresh();
  }

  /** @param {number[]} vertices of the graph */
  light(vertices) {
    this.lit = vertices.flatMap((v) => this.local.get(v) ?? []);
    this.repaint();
  }

  /** Take in a change of the picture or the view. */
  refresh() {
    if (!this.drawing || !this.frame) return;
    this.shot = takeShot(this.drawing, this.frame, this.points, this.viewport, this.#theme);
    if (this.#displaced) this.shot.regions = 0;
    this.#rendered = this.renderer?.show(this.shot, this.points) ?? false;
    this.surface.classList.toggle("hx-fitted", this.viewport.fitted);
    this.#stale = true;
    this.repaint();
  }

  repaint() {
    this.#due ||= requestAnimationFrame(() => this.#paint());
  }

  #paint() {
    cancelAnimationFrame(this.#due);
    this.#due = 0;
    if (!this.shot || !this.viewport.width) return;
    const t = this.motion ? (performance.now() - this.motion.began) / this.motion.milliseconds : 1;
    if (this.motion && t >= 1) this.settle();
    const { motion } = this;
    const shot = motion ? motion.at(this.shot, t) : this.shot;
    const changing = motion !== null && motion.changes !== "movers";
    const crowded = motion?.changes === "looks" && shot.spots.length > CROWD;
    if (crowded && !this.#stale && this.#seen) this.layers.touchUp(shot, this.#seen);
    else if (this.#stale || changing) {
      const rendered = this.#rendered && !changing;
      this.renderer?.setVisible(rendered);
      this.layers.paint(shot, rendered, motion?.changes === "places" ? shot : this.points);
    }
    this.paintGesture(this.layers.paintSurface(shot, this.lit), shot);
    this.#stale = false;
    this.#seen = shot;
    if (motion) this.repaint();
  }
}
