// Text on the canvas. Python has placed it (drawing/labels.py): each piece shows from its own zoom on.

/** @import { Places, Spot } from "../types.js" */
/** @import { Pen } from "./painter.js" */
/** @import { Shot } from "./shot.js" */
import { BAND, BOXES, FAINT_OPACITY, INSIDE_ZOOM, NOTE, SIDES } from "../constants.js";
import { clamp } from "../dom.js";

const FONT = "Helvetica, Arial, system-ui, sans-serif";

/** @param {Pen} pen @param {Shot} shot @param {string} kind */
function useFont(pen, { viewport }, kind, manner = "") {
  pen.font = `${manner} ${BOXES[kind][0] * viewport.scale}px ${FONT}`;
}

/** The middle and the size of a text's box, which begins `r` from a vertex's middle.
 * @param {Pen} pen @param {Shot} shot @param {string} kind @param {string} text @param {Spot} spot @param {number} side */
function boxBeside(pen, { viewport }, kind, text, { x, y, r }, side) {
  const [, tall, padding] = BOXES[kind];
  const [width, height] = [pen.measureText(text).width + padding * viewport.scale, tall * viewport.scale];
  const [dx, dy] = SIDES[side];
  const reach = dx && dy ? 0.7 * r : r;
  const box = { x: x + dx * (reach + width / 2), y: y + dy * (reach + height / 2), width, height };
  if (viewport.fitted && viewport.shows({ x, y })) {
    // Nobody should have to move a fitted view to read the end of a word, but no text slides over its own vertex.
    if (dy) box.x = clamp(box.x, width / 2, viewport.width - width / 2);
    else box.y = clamp(box.y, height / 2, viewport.height - height / 2);
  }
  return box;
}

/** A vertex with its bands. @param {Shot} shot @param {number} v */
export function outerSpot({ spots, looks, view }, v) {
  return { ...spots[v], r: spots[v].r + BAND * looks[v].bands.length * view.zoom };
}

/** @param {Shot} shot @param {number} v */
function namedInside({ drawing, view, viewport }, v) {
  return drawing.inside[v] && view.zoom / viewport.scale >= INSIDE_ZOOM;
}

/** @param {Pen} pen @param {Shot} shot */
function writeInside(pen, shot) {
  const { drawing, spots, looks, view, viewport } = shot;
  pen.font = `${Math.max(13 * view.zoom, viewport.scale > 1 ? 11 * viewport.scale : 9)}px ${FONT}`;
  spots.forEach((spot, v) => {
    if (!namedInside(shot, v) || !viewport.shows(spot, 20)) return;
    pen.globalAlpha = looks[v].faint ? 1.6 * FAINT_OPACITY : 1;
    pen.fillStyle = shot.colour(looks[v].ink);
    pen.fillText(drawing.names[v], spot.x, spot.y + 0.7 * view.zoom, 2.1 * spot.r);
  });
}

/** @param {Pen} pen @param {Shot} shot @param {"name" | "cost"} kind @param {string[]} texts @param {Places} places */
function writeBeside(pen, shot, kind, texts, { sides, zooms }) {
  const { view, viewport, spots, looks } = shot;
  useFont(pen, shot, kind, kind === "cost" ? "italic" : "");
  pen.fillStyle = shot.colour(kind === "cost" ? "muted" : "ink");
  pen.strokeStyle = shot.colour("paper");
  pen.lineWidth = 3 * viewport.scale;
  zooms.forEach((zoom, v) => {
    if (view.zoom / viewport.scale < zoom || !viewport.shows(spots[v], 100)) return;
    if (kind === "name" && namedInside(shot, v)) return;
    const { x, y } = boxBeside(pen, shot, kind, texts[v], outerSpot(shot, v), sides[v]);
    pen.globalAlpha = looks[v].faint ? 1.6 * FAINT_OPACITY : 1;
    pen.strokeText(texts[v], x, y);
    pen.fillText(texts[v], x, y);
  });
}

/** @param {Pen} pen @param {string} text @param {ReturnType<typeof boxBeside>} box
 * @param {string[]} colours of the fill, the rim and the text @param {number} rim its width */
function writeBoxed(pen, text, { x, y, width, height }, [fill, line, ink], rim) {
  Object.assign(pen, { fillStyle: fill, strokeStyle: line, lineWidth: rim, globalAlpha: 1 });
  pen.beginPath();
  pen.roundRect(x - width / 2, y - height / 2, width, height, height / 5);
  pen.fill();
  pen.stroke();
  pen.fillStyle = ink;
  pen.fillText(text, x, y + 0.5);
}

/** @param {Pen} pen @param {Shot} shot */
function writeTags(pen, shot) {
  const { picture, view, viewport, spots, colour } = shot;
  for (const tag of picture.tags) {
    const note = tag.kind === "note";
    if (view.zoom / viewport.scale < tag.zoom || !(note ? shot.reached(tag.vertex) : shot.regions > 0.5)) continue;
    useFont(pen, shot, tag.kind, note ? "italic" : "bold");
    const spot = { ...spots[tag.vertex], r: Math.max(tag.reach * view.zoom, spots[tag.vertex].r) };
    const box = boxBeside(pen, shot, tag.kind, tag.text, spot, tag.side);
    const colours = note ? NOTE : ["paper", tag.colour, "ink"].map(colour);
    writeBoxed(pen, tag.text, box, colours, (note ? 0.8 : 1.5) * viewport.scale);
  }
}

/** The columns' headings stay in view. One that would touch the last is left out. @param {Pen} pen @param {Shot} shot */
function writeHeadings(pen, shot) {
  const { view, viewport } = shot;
  useFont(pen, shot, "name");
  Object.assign(pen, { fillStyle: shot.colour("muted"), strokeStyle: shot.colour("paper"), globalAlpha: 1 });
  pen.lineWidth = 3 * viewport.scale;
  let taken = -Infinity;
  for (const [left, top, text] of shot.drawing.headings) {
    const [x, half] = [left * view.zoom + view.x, pen.measureText(text).width / 2 + 3];
    const y = Math.min(top * view.zoom + view.y + 7 * viewport.scale, viewport.height - 8 * viewport.scale);
    if (x - half < taken) continue;
    taken = x + half;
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
  const shows = (/** @type {Places} */ places) => view.zoom / viewport.scale >= (places.zooms[v] ?? 0);
  if ((namedInside(shot, v) || shows(picture.namePlaces)) && shows(picture.costPlaces)) return;
  const text = `${drawing.names[v]} ${drawing.costs[v] ?? ""}`.trim();
  useFont(pen, shot, "region", "bold");
  const box = boxBeside(pen, shot, "region", text, ring, ring.y > ring.r + 24 * viewport.scale ? 1 : 0);
  box.x = clamp(box.x, box.width / 2, viewport.width - box.width / 2);
  writeBoxed(pen, text, box, ["ink", "ink", "paper"].map(shot.colour), 1);
}
