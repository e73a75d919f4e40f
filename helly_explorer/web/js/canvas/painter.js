// Paints regions, edges and vertices on plain canvases.

/** @import { Look, Picture, Spot, Stroke } from "../types.js" */
/** @import { Shot } from "./shot.js" */
/** @import { Viewport } from "./viewport.js" */
import { FAINT_OPACITY, HEAD, OUTLINE, PLAIN, REGION_OPACITY, SHAPES } from "../constants.js";
import { along, controlOf, edgeIndex } from "./shot.js";

/** @typedef {CanvasRenderingContext2D} Pen */

/** A canvas's context, cleared, in CSS pixels. @param {HTMLCanvasElement} element @param {Viewport} viewport */
export function freshPen(element, viewport) {
  const [width, height] = [viewport.width, viewport.height].map((side) => Math.round(side * devicePixelRatio));
  if (element.width !== width || element.height !== height) Object.assign(element, { width, height });
  const pen = /** @type {Pen} */ (element.getContext("2d"));
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, viewport.width + 1, viewport.height + 1);
  pen.setLineDash([]);
  pen.globalAlpha = 1;
  pen.lineJoin = "round";
  return pen;
}

/** @param {Pen} pen @param {Spot} spot */
export function traceDisc(pen, { x, y, r }) {
  pen.beginPath();
  pen.arc(x, y, r, 0, 2 * Math.PI);
}

/** The outlines, and the bands that stand in for those that would not be legible. @param {Pen} pen @param {Shot} shot */
export function paintRegions(pen, { picture, view, viewport, looks, spots, colour, regions }) {
  if (!regions) return;
  const width = OUTLINE * Math.max(view.zoom, 0.6 * viewport.scale);
  for (const region of picture.regions) {
    pen.beginPath();
    for (const ring of region.rings) {
      pen.moveTo(ring[0] * view.zoom + view.x, ring[1] * view.zoom + view.y);
      for (let i = 2; i < ring.length; i += 2)
        pen.lineTo(ring[i] * view.zoom + view.x, ring[i + 1] * view.zoom + view.y);
      pen.closePath();
    }
    pen.fillStyle = pen.strokeStyle = colour(region.colour);
    pen.globalAlpha = REGION_OPACITY * regions;
    if (!region.dashed) pen.fill("evenodd");
    pen.globalAlpha = regions;
    pen.lineWidth = width;
    pen.setLineDash(region.dashed ? [3 * width, 2 * width] : []);
    pen.stroke();
  }
  looks.forEach(({ bands, band, faint }, v) => {
    for (let i = bands.length; i > 0; i--) {
      pen.globalAlpha = faint ? FAINT_OPACITY : 1;
      pen.fillStyle = colour(bands[i - 1]);
      traceDisc(pen, { ...spots[v], r: spots[v].r + i * band * view.zoom });
      pen.fill();
    }
  });
}

/** One stroke an edge: a single long path would be much slower. @param {Pen} pen @param {Shot} shot */
export function paintEdges(pen, shot) {
  const { drawing, spots, looks } = shot;
  const muted = new Set(drawing.muted);
  pen.strokeStyle = shot.colour("edge");
  pen.lineWidth = Math.max(0.6, 1.5 * shot.view.zoom);
  drawing.edges.forEach(([u, v], i) => {
    pen.globalAlpha = muted.has(i) || looks[u].faint || looks[v].faint ? FAINT_OPACITY : 1;
    pen.beginPath();
    pen.moveTo(spots[u].x, spots[u].y);
    if (drawing.bends[i]) {
      const { x, y } = controlOf(shot, u, v, drawing.bends[i]);
      pen.quadraticCurveTo(x, y, spots[v].x, spots[v].y);
    } else pen.lineTo(spots[v].x, spots[v].y);
    pen.stroke();
  });
}

/**
 * An arrowhead where the curve from u meets the rim of v, if there is room for one. Returns the middle of its base.
 * @param {Pen} pen @param {Shot} shot @param {number} u @param {number} v @param {number | undefined} bend
 * @param {number[]} size its length and half its width
 */
function paintHead(pen, shot, u, v, bend, [length, half]) {
  const [from, to] = [shot.spots[u], shot.spots[v]];
  const span = Math.hypot(to.x - from.x, to.y - from.y);
  if (span <= from.r + to.r + length) return null;
  const behind = along(shot, u, v, 1 - (to.r + length / 2) / span, bend);
  const far = Math.hypot(to.x - behind.x, to.y - behind.y);
  const [dx, dy] = [(to.x - behind.x) / far, (to.y - behind.y) / far];
  const rim = to.r + (shot.looks[v].width * shot.view.zoom) / 2;
  const base = { x: to.x - (rim + length) * dx, y: to.y - (rim + length) * dy };
  pen.beginPath();
  pen.moveTo(to.x - rim * dx, to.y - rim * dy);
  for (const side of [half, -half]) pen.lineTo(base.x - side * dy, base.y + side * dx);
  pen.fill();
  return { x: base.x + dx, y: base.y + dy };
}

/** @param {Shot} shot @param {Stroke} stroke */
function widthOf(shot, { width }) {
  return Math.max(2, width * shot.view.zoom);
}

/** @param {Pen} pen @param {Shot} shot @param {Picture["links"][number]} link */
function paintLink(pen, shot, [u, v, i, bend]) {
  const stroke = shot.picture.strokes[i];
  const w = widthOf(shot, stroke);
  pen.strokeStyle = pen.fillStyle = shot.colour(stroke.colour);
  pen.lineWidth = w;
  pen.setLineDash(stroke.dashed ? [1.6 * w, w] : []);
  const end = (stroke.arrow && paintHead(pen, shot, u, v, bend, [2.6 * w, 1.5 * w])) || shot.spots[v];
  const control = controlOf(shot, u, v, bend);
  pen.beginPath();
  pen.moveTo(shot.spots[u].x, shot.spots[u].y);
  pen.quadraticCurveTo(control.x, control.y, end.x, end.y);
  pen.stroke();
}

/** The arrowheads of a directed graph. A lit edge's are in its colour, and an arrow has only its own.
 * @param {Pen} pen @param {Shot} shot */
function paintHeads(pen, shot) {
  const { drawing, picture, spots, looks, view, viewport } = shot;
  if (!picture.heads) return;
  const lit = new Map(picture.links.map(([u, v, i]) => [edgeIndex(drawing, u, v), picture.strokes[i]]));
  const plain = HEAD.map((side) => side * Math.max(0.6, Math.min(view.zoom, 1.2 * viewport.scale)));
  drawing.edges.forEach(([u, v], i) => {
    const [digit, stroke, bend] = [Number(picture.heads[i]), lit.get(i), drawing.bends[i] ?? 0];
    if (!digit || stroke?.arrow) return;
    const size = stroke ? [2.6, 1.5].map((side) => side * widthOf(shot, stroke)) : plain;
    pen.globalAlpha = looks[u].faint || looks[v].faint ? FAINT_OPACITY : 1;
    pen.fillStyle = shot.colour(stroke?.colour ?? "line");
    if (digit & 1 && viewport.shows(spots[v], 50)) paintHead(pen, shot, u, v, bend, size);
    if (digit & 2 && viewport.shows(spots[u], 50)) paintHead(pen, shot, v, u, -bend, size);
  });
  pen.globalAlpha = 1;
}

/** @param {Pen} pen @param {Shot} shot @param {Picture["links"]} links */
export function paintLinks(pen, shot, links) {
  for (const link of links) if (shot.reached(link[0]) && shot.reached(link[1])) paintLink(pen, shot, link);
}

/** @param {Pen} pen @param {Spot[]} spots @param {string} colour @param {number} beyond added to each radius */
function fillDiscs(pen, spots, colour, beyond) {
  pen.fillStyle = colour;
  for (const { x, y, r } of spots) {
    traceDisc(pen, { x, y, r: Math.max(0, r + beyond) });
    pen.fill();
  }
}

/** Vertices of one look. @param {Pen} pen @param {Shot} shot @param {Look} look @param {Spot[]} spots */
export function paintShapes(pen, { colour, view }, look, spots) {
  const corners = SHAPES[look.shape];
  const width = look.width * Math.max(0.3, view.zoom);
  const afar = view.zoom < 0.2;
  // From afar the usual grey rim would drown a colour.
  const rimless = afar && look.ring === PLAIN.ring && look.fill.startsWith("#");
  pen.globalAlpha = look.faint ? FAINT_OPACITY : 1;
  if (rimless && !corners) fillDiscs(pen, spots, colour(look.fill), 0.4);
  else if (afar && !(corners || look.dashed || look.faint)) {
    // A disc under a smaller one is quicker to paint than a rim.
    fillDiscs(pen, spots, colour(look.ring), width / 2);
    fillDiscs(pen, spots, colour(look.fill), -width / 2);
  } else {
    pen.fillStyle = colour(look.fill);
    pen.strokeStyle = colour(look.ring);
    pen.lineWidth = width;
    pen.setLineDash(look.dashed ? [1.6 * width, width] : []);
    for (const spot of spots) {
      if (corners) {
        pen.beginPath();
        for (const [dx, dy] of corners) pen.lineTo(spot.x + spot.r * dx, spot.y + spot.r * dy);
        pen.closePath();
      } else traceDisc(pen, spot);
      pen.fill();
      if (!rimless) pen.stroke();
    }
  }
  pen.globalAlpha = 1;
  pen.setLineDash([]);
}

/** The lit edges, then the vertices, with the key ones on top. @param {Pen} pen @param {Shot} shot */
export function paintVertices(pen, shot) {
  const { picture, spots, looks, viewport } = shot;
  paintLinks(pen, shot, picture.links);
  paintHeads(pen, shot);
  /** @type {Map<Look, Spot[]>} */
  const alike = new Map();
  spots.forEach((spot, v) => {
    if (!viewport.shows(spot, 100)) return;
    if (!alike.has(looks[v])) alike.set(looks[v], []);
    alike.get(looks[v])?.push(spot);
  });
  for (const key of [false, true]) {
    for (const [look, its] of alike) if (look.key === key) paintShapes(pen, shot, look, its);
  }
}
