// A picture placed on the screen: all that the painters need for one moment.

/** @import { Drawing, Look, Picture, Point, Spot, Theme } from "../types.js" */
/** @import { Viewport } from "./viewport.js" */

/**
 * @typedef {object} Shot
 * @property {Drawing} drawing
 * @property {Picture} picture
 * @property {Viewport} viewport
 * @property {Point & {zoom: number}} view the origin and the zoom, which lag behind the viewport's in a glide
 * @property {Spot[]} spots
 * @property {Look[]} looks one for each vertex
 * @property {(v: number) => boolean} reached false while a motion has yet to give the vertex its look
 * @property {number} regions how far the regions have faded in, from 0 to 1
 * @property {number} pixel about how long a pixel of the screen is in the drawing; it changes rarely
 * @property {(name: string) => string} colour
 * @property {{spot: Spot, look: Look}[]} movers shapes that are on their way
 */

/** @param {Viewport} viewport */
export function pixelOf({ zoom, scale }) {
  return zoom / scale >= 0.45 ? 1 : 1.5 ** Math.round(Math.log(scale / zoom) / Math.log(1.5));
}

/** However far the view, a vertex can be seen, and a marked one stands out.
 * @param {Drawing} drawing @param {number} v @param {Look} look @param {number} pixel */
export function radiusOf(drawing, v, look, pixel) {
  let least = drawing.points.length > 500 ? 1.5 : 2.5;
  if (look.key) least = 6;
  else if (look.shape !== "circle") least = 3.5;
  return Math.max(drawing.radii[v] * look.scale, least * pixel);
}

/**
 * @param {Drawing} drawing @param {Picture} picture @param {Point[]} points
 * @param {Viewport} viewport @param {Theme} theme @returns {Shot}
 */
export function takeShot(drawing, picture, points, viewport, theme) {
  const { x, y, zoom } = viewport;
  const pixel = pixelOf(viewport);
  const looks = picture.lookOf.map((i) => picture.looks[i]);
  const spots = points.map((point, v) => ({
    x: point.x * zoom + x,
    y: point.y * zoom + y,
    r: radiusOf(drawing, v, looks[v], pixel) * zoom,
  }));
  // From afar a plain vertex is a dot, which its pale fill would hide.
  const palette = pixel > 4 ? { ...theme, plain: theme.line } : theme;
  const colour = (/** @type {string} */ name) => /** @type {Theme} */ (palette)[name] ?? name;
  const view = { x, y, zoom };
  return { drawing, picture, viewport, view, spots, looks, pixel, colour, reached: () => true, regions: 1, movers: [] };
}

/** The local vertex nearest to a point of the screen, if it is within `slack` of its rim.
 * @param {Shot} shot @param {Point} point */
export function vertexAt({ spots }, point, slack = 4) {
  let [best, least] = [-1, Infinity];
  spots.forEach(({ x, y, r }, v) => {
    const distance = Math.hypot(x - point.x, y - point.y);
    if (distance <= r + slack && distance < least) [best, least] = [v, distance];
  });
  return best < 0 ? null : best;
}

/** @param {Shot} shot @param {Point} point */
export function edgeAt(shot, point) {
  const { drawing, spots } = shot;
  let [best, least] = [-1, 5];
  drawing.edges.forEach(([u, v], i) => {
    const [a, b] = [spots[u], spots[v]];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const t = Math.max(0, Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy)));
    const { x, y } = along(shot, u, v, t, drawing.bends[i] ?? 0);
    const distance = Math.hypot(x - point.x, y - point.y);
    if (distance < least) [best, least] = [i, distance];
  });
  return best < 0 ? null : drawing.edges[best];
}

/** @type {WeakMap<Drawing, Map<number, number>>} */
const edgeIndices = new WeakMap();

/** The place of the edge between two local vertices in `drawing.edges`.
 * @param {Drawing} drawing @param {number} u @param {number} v */
export function edgeIndex(drawing, u, v) {
  const key = (/** @type {number} */ a, /** @type {number} */ b) =>
    Math.min(a, b) * drawing.points.length + Math.max(a, b);
  let indices = edgeIndices.get(drawing);
  if (!indices) {
    indices = new Map(drawing.edges.map(([a, b], i) => [key(a, b), i]));
    edgeIndices.set(drawing, indices);
  }
  return indices.get(key(u, v));
}

/** The control point of the curve from u to v. That of a straight one is its middle.
 * @param {Shot} shot @param {number} u @param {number} v @param {number} [bend] if left out, that of their edge */
export function controlOf({ drawing, spots, view }, u, v, bend) {
  const [a, b] = [spots[u], spots[v]];
  if (bend === undefined) {
    const i = edgeIndex(drawing, u, v) ?? -1;
    bend = drawing.bends[i] ? drawing.bends[i] * (drawing.edges[i][0] === u ? 1 : -1) : 0;
  }
  const out = (bend * view.zoom) / (Math.hypot(b.x - a.x, b.y - a.y) || 1);
  return { x: (a.x + b.x) / 2 - out * (b.y - a.y), y: (a.y + b.y) / 2 + out * (b.x - a.x) };
}

/** The point that is the part t of the way along that curve.
 * @param {Shot} shot @param {number} u @param {number} v @param {number} t @param {number} [bend] */
export function along(shot, u, v, t, bend) {
  const [a, control, b] = [shot.spots[u], controlOf(shot, u, v, bend), shot.spots[v]];
  const [p, q, r] = [(1 - t) ** 2, 2 * t * (1 - t), t ** 2];
  return { x: p * a.x + q * control.x + r * b.x, y: p * a.y + q * control.y + r * b.y };
}
