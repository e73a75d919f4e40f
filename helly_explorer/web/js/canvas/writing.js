// Text on the canvas. Python has placed it (drawing/labels/): each piece shows from its own zoom on.

/** @import { Cell, Places, Spot } from "../types.js" */
/** @import { Pen } from "./painter.js" */
/** @import { Shot } from "./shot.js" */
import { BOXES, FAINT_OPACITY, FAINT_TAG_OPACITY, INSIDE_ZOOM, NOTE, SIDES, TAG_OPACITY } from "../constants.js";
import { clamp } from "../dom.js";
import { along } from "./shot.js";

const FONT = "Helvetica, Arial, system-ui, sans-serif";

/** How much larger than usual the texts are. @param {Shot} shot */
function scaleOf({ viewport }) {
  return viewport.scale;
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

/** A vertex with its bands. @param {Shot} shot @param {number} v */
export function outerSpot({ spots, looks, view }, v) {
  return { ...spots[v], r: spots[v].r + looks[v].band * looks[v].bands.length * view.zoom };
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
function writeBeside(pen, shot, kind, texts, { sides, zooms, leaders }) {
  const { view, viewport, spots, looks } = shot;
  const scale = scaleOf(shot);
  useFont(pen, scale, kind, kind === "cost" ? "italic" : "");
  pen.fillStyle = shot.colour(kind === "cost" ? "muted" : "ink");
  zooms.forEach((zoom, v) => {
    if (view.zoom / scale < zoom || !viewport.shows(spots[v], 100)) return;
    if (kind === "name" && namedInside(shot, v)) return;
    pen.globalAlpha = looks[v].faint ? 1.6 * FAINT_OPACITY : 1;
    const spot = lead(pen, shot, outerSpot(shot, v), sides[v], leaders[v] ?? 0);
    const { x, y } = boxBeside(shot, sizeOf(pen, scale, kind, texts[v]), spot, sides[v]);
    Object.assign(pen, { strokeStyle: shot.colour("paper"), lineWidth: 3 * scale });
    pen.strokeText(texts[v], x, y);
    pen.fillText(texts[v], x, y);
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

/** The columns' headings stay in view. One that would touch the last is left out. @param {Pen} pen @param {Shot} shot */
function writeHeadings(pen, shot) {
  const { view, viewport } = shot;
  useFont(pen, viewport.scale, "name");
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
  useFont(pen, viewport.scale, "region", "bold");
  const size = sizeOf(pen, viewport.scale, "region", text);
  const box = boxBeside(shot, size, ring, ring.y > ring.r + 24 * viewport.scale ? 1 : 0);
  box.x = clamp(box.x, box.width / 2, viewport.width - box.width / 2);
  writeBoxed(pen, text, box, ["ink", "ink", "paper"].map(shot.colour), 1);
}
