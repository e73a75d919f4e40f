// Text on the canvas. Python has placed it (drawing/labels/): each piece shows from its own zoom on.

/** @import { Cell, Places, Spot } from "../types.js" */
/** @import { Pen } from "./painter.js" */
/** @import { Shot } from "./shot.js" */
import { BOXES, EXTENTS, FAINT_TAG_OPACITY, INSIDE_ZOOM, NOTE, SIDES, TAG_OPACITY } from "../constants.js";
import { clamp } from "../dom.js";
import { along } from "./shot.js";

const FONT = "Helvetica, Arial, system-ui, sans-serif";

/**
 * How much larger than usual the texts are. Those of a small drawing shrink with it. They were given room for a
 * wider font than ours, so where they would get tiny they may take a little more than their share.
 * @param {Shot} shot
 */
function scaleOf({ viewport, view, picture }) {
  if (!picture.fullSizeZoom) return viewport.scale;
  const share = view.zoom / picture.fullSizeZoom;
  return Math.min(viewport.type, Math.max(share, Math.min(1.12 * share, 0.9)));
}

/** @param {Pen} pen @param {number} scale @param {string} kind */
function useFont(pen, scale, kind, manner = "") {
  pen.font = `${manner} ${BOXES[kind][0] * scale}px ${FONT}`;
}

/** The middle and the size of a text's box, which begins `r` from a vertex's middle.
 * @param {Shot} shot @param {number[]} size @param {Spot} spot @param {number} side */
function boxBeside({ viewport }, [width, height], { x, y, r }, side) {
  const [outX, outY, dx, dy] = SIDES[side];
  const box = { x: x + outX * r + (dx * width) / 2, y: y + outY * r + (dy * height) / 2, width, height };
  if (viewport.fitted && viewport.shows({ x, y })) {
    // Nobody should have to move a fitted view to read the end of a word, but no text slides over its own vertex.
    if (dy) box.x = clamp(box.x, width / 2, viewport.width - width / 2);
    else box.y = clamp(box.y, height / 2, viewport.height - height / 2);
  }
  return box;
}

/** @param {Pen} pen @param {number} scale @param {string} kind @param {string} text */
function sizeOf(pen, scale, kind, text) {
  const [, tall, padding] = BOXES[kind];
  return [pen.measureText(text).width + padding * scale, tall * scale];
}

/** Draws the line that leads from a vertex to a text, if it has one. Returns the spot that the text is beside.
 * @param {Pen} pen @param {Shot} shot @param {Spot} spot @param {number} side @param {number} leader its length */
function lead(pen, shot, { x, y, r }, side, leader) {
  const [[outX, outY], far] = [SIDES[side], r + leader * shot.view.zoom];
  if (leader) {
    Object.assign(pen, { strokeStyle: shot.colour("ink"), lineWidth: scaleOf(shot) });
    pen.beginPath();
    pen.moveTo(x + outX * r, y + outY * r);
    pen.lineTo(x + outX * (far + 2), y + outY * (far + 2));
    pen.stroke();
  }
  return { x, y, r: far };
}

/** A vertex with its corners, its ring and its bands. @param {Shot} shot @param {number} v */
export function outerSpot({ spots, looks, view }, v) {
  const { shape, width, band, bands } = looks[v];
  return { ...spots[v], r: spots[v].r * (EXTENTS[shape] ?? 1) + Math.max(width / 2, band * bands.length) * view.zoom };
}

/** @param {Shot} shot @param {number} v */
function namedInside({ drawing, view, viewport }, v) {
  return drawing.inside[v] && (drawing.small || view.zoom / viewport.scale >= INSIDE_ZOOM);
}

/** @param {Pen} pen @param {Shot} shot */
function writeInside(pen, shot) {
  const { drawing, spots, looks, view, viewport } = shot;
  const { costsInside, small, radii } = drawing;
  const usual = (small ? Math.min(13, radii[0] * (costsInside ? 1.05 : 1.15)) : 13) * view.zoom;
  const least = Math.min(viewport.scale > 1 ? 11 * viewport.scale : 9, 1.4 * usual);
  pen.font = `${costsInside ? "italic" : ""} ${Math.max(usual, least)}px ${FONT}`;
  spots.forEach((spot, v) => {
    if (!(costsInside || namedInside(shot, v)) || !viewport.shows(spot, 20)) return;
    pen.globalAlpha = looks[v].faint ? FAINT_TAG_OPACITY : 1;
    pen.fillStyle = shot.colour(costsInside && looks[v].fill === "plain" ? "muted" : looks[v].ink);
    pen.fillText(
      (costsInside ? drawing.costs : drawing.names)[v],
      spot.x,
      spot.y + 0.7 * view.zoom,
      (costsInside ? 1.85 : 2.1) * spot.r,
    );
  });
}

/** The cost that follows a vertex's name, if any does. @param {Shot} shot @param {number} v */
function costAfter({ drawing }, v) {
  return (drawing.small && !drawing.costsInside && !drawing.inside[v] && drawing.costs[v]) || "";
}

/** @param {Pen} pen @param {Shot} shot @param {"name" | "cost"} kind @param {string[]} texts @param {Places} places */
function writeBeside(pen, shot, kind, texts, { sides, zooms, leaders }) {
  const { view, viewport, spots, looks } = shot;
  const scale = scaleOf(shot);
  const use = (/** @type {string} */ what) => {
    useFont(pen, scale, what, what === "cost" ? "italic" : "");
    pen.fillStyle = shot.colour(what === "cost" ? "muted" : "ink");
  };
  const write = (/** @type {string} */ text, /** @type {number} */ x, /** @type {number} */ y) => {
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  };
  use(kind);
  zooms.forEach((zoom, v) => {
    if (view.zoom / scale < zoom || !viewport.shows(spots[v], 100)) return;
    if (kind === "name" && namedInside(shot, v)) return;
    pen.globalAlpha = looks[v].faint ? FAINT_TAG_OPACITY : 1;
    const spot = lead(pen, shot, outerSpot(shot, v), sides[v], leaders[v] ?? 0);
    const [cost, [width, height]] = [costAfter(shot, v), sizeOf(pen, scale, kind, texts[v])];
    const more = cost ? pen.measureText(cost).width : 0;
    const { x, y } = boxBeside(shot, [width + more, height], spot, sides[v]);
    Object.assign(pen, { strokeStyle: shot.colour("paper"), lineWidth: 3 * scale });
    write(texts[v], x - more / 2, y);
    if (!cost) return;
    use("cost");
    write(cost, x + width / 2, y);
    use(kind);
  });
}

/** @param {Pen} pen @param {string} text @param {ReturnType<typeof boxBeside>} box
 * @param {string[]} colours of the fill, the rim and the text @param {number} rim its width
 * @param {number} tint how much of the rim's colour lies over the fill */
function writeBoxed(pen, text, { x, y, width, height }, [fill, line, ink], rim, tint = 0, opacity = 1) {
  pen.beginPath();
  pen.roundRect(x - width / 2, y - height / 2, width, height, height / 5);
  Object.assign(pen, { fillStyle: fill, globalAlpha: 1 }).fill();
  if (tint) Object.assign(pen, { fillStyle: line, globalAlpha: tint }).fill();
  if (rim) Object.assign(pen, { strokeStyle: line, lineWidth: rim, globalAlpha: opacity }).stroke();
  Object.assign(pen, { fillStyle: ink, globalAlpha: opacity }).fillText(text, x, y + 0.5);
}

/** @param {Pen} pen @param {Shot} shot @param {string} kind @param {Cell} cell @param {ReturnType<typeof boxBeside>} box */
function writeCell(pen, shot, kind, [text, colour, faint], box) {
  const [scale, colours] = [scaleOf(shot), ["paper", colour, kind === "edge" ? "accent" : "ink"].map(shot.colour)];
  if (kind === "edge") writeBoxed(pen, text, box, colours, 0);
  else if (kind === "region") writeBoxed(pen, text, box, colours, 1.5 * scale);
  else if (!colour) writeBoxed(pen, text, box, NOTE, 0.8 * scale);
  else writeBoxed(pen, text, box, colours, scale, faint ? 0 : TAG_OPACITY, faint ? FAINT_TAG_OPACITY : 1);
}

/** @param {Pen} pen @param {Shot} shot */
function writeTags(pen, shot) {
  const { picture, view, spots } = shot;
  const scale = scaleOf(shot);
  for (const { vertex, kind, cells, reach, other, along: t, side, zoom, leader } of picture.tags) {
    if (view.zoom / scale < zoom || !(kind === "region" ? shot.regions > 0.5 : shot.reached(vertex))) continue;
    useFont(pen, scale, kind, kind === "region" ? "bold" : kind === "note" && !cells[0][1] ? "italic" : "");
    pen.globalAlpha = 1;
    const spot =
      kind === "edge"
        ? { ...along(shot, vertex, other, t), r: 0 }
        : lead(pen, shot, { ...spots[vertex], r: Math.max(reach * view.zoom, spots[vertex].r) }, side, leader);
    const widths = cells.map(([text]) => sizeOf(pen, scale, kind, text)[0]);
    const box = boxBeside(shot, [widths.reduce((a, b) => a + b), BOXES[kind][1] * scale], spot, side);
    let left = box.x - box.width / 2;
    for (const [i, width] of widths.entries()) {
      writeCell(pen, shot, kind, cells[i], { ...box, x: left + width / 2, width });
      left += width;
    }
  }
}

/** The levels' headings stay in view. One that would touch the last is left out. @param {Pen} pen @param {Shot} shot */
function writeHeadings(pen, shot) {
  const { drawing, view, viewport } = shot;
  const scale = scaleOf(shot);
  useFont(pen, scale, "name");
  Object.assign(pen, { fillStyle: shot.colour("muted"), strokeStyle: shot.colour("paper"), globalAlpha: 1 });
  pen.lineWidth = 3 * scale;
  let taken = -Infinity;
  for (const [left, top, text] of drawing.headings) {
    let [x, y, half] = [left * view.zoom + view.x, top * view.zoom + view.y, pen.measureText(text).width / 2 + 3];
    if (drawing.upright) [x, half] = [Math.max(x, half), 7 * scale];
    else y = Math.min(y, viewport.height - 8 * scale);
    const at = drawing.upright ? y : x;
    if (at - half < taken) continue;
    taken = at + half;
    pen.strokeText(text, x, y);
    pen.fillText(text, x, y);
  }
}

/** @param {Pen} pen @param {Shot} shot */
export function writeAll(pen, shot) {
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  writeInside(pen, shot);
  writeBeside(pen, shot, "name", shot.drawing.names, shot.picture.namePlaces);
  writeBeside(pen, shot, "cost", shot.drawing.costs, shot.picture.costPlaces);
  writeTags(pen, shot);
  writeHeadings(pen, shot);
}

/** Writes the name and the cost of a lit vertex, if the zoom has left them out.
 * @param {Pen} pen @param {Shot} shot @param {number} v @param {Spot} ring what the text must clear */
export function writeLit(pen, shot, v, ring) {
  const { drawing, picture, view, viewport } = shot;
  const shows = (/** @type {Places} */ places) => view.zoom / scaleOf(shot) >= (places.zooms[v] ?? 0);
  const costShows = drawing.costsInside || costAfter(shot, v) || shows(picture.costPlaces);
  if ((namedInside(shot, v) || shows(picture.namePlaces)) && costShows) return;
  const text = `${drawing.names[v]} ${drawing.costs[v] ?? ""}`.trim();
  useFont(pen, viewport.scale, "region", "bold");
  const size = sizeOf(pen, viewport.scale, "region", text);
  const box = boxBeside(shot, size, ring, ring.y > ring.r + 24 * viewport.scale ? 1 : 0);
  box.x = clamp(box.x, box.width / 2, viewport.width - box.width / 2);
  writeBoxed(pen, text, box, ["ink", "ink", "paper"].map(shot.colour), 1);
}
