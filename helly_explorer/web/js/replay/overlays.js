// Laying stored marks over a stored picture. Each function changes the picture that it is given.

/** @import { Drawing, Look } from "../types.js" */
/** @import { Overlay, Painted, Role, Shown } from "./stored.js" */

/**
 * @param {Painted} picture @param {Drawing} drawing @param {number[]} vertices of the graph
 * @param {Role | ((look: Look, local: number) => Role)} role
 */
export function mark(picture, drawing, vertices, role) {
  for (const v of vertices) {
    const local = drawing.vertices.indexOf(v);
    if (local < 0) continue;
    const look = picture.looks[picture.lookOf[local]];
    picture.lookOf[local] = picture.looks.length;
    picture.looks.push({ ...look, ...(typeof role === "function" ? role(look, local) : role) });
  }
}

/** Its paths take the place of the step's own, though not of arrows.
 * @param {Shown} shown @param {Drawing} drawing a whole one @param {Overlay} overlay */
export function inspect(shown, drawing, overlay) {
  if (overlay.paths.length) {
    shown.links = shown.links.filter(([, , stroke]) => shown.strokes[stroke].arrow);
    shown.legend = shown.legend.filter((_, i) => !shown.pathKeys.includes(i));
  }
  lay(shown, drawing, overlay);
  shown.inspector = overlay.inspector;
}

/** @param {Shown} shown @param {Drawing} drawing a whole one @param {Overlay} overlay */
export function lay(shown, drawing, { legend, marks, paths }) {
  for (const [pairs, stroke] of paths.toReversed()) {
    const number = shown.strokes.push(stroke) - 1;
    for (const [u, v] of pairs) {
      const taken = shown.links.some(([a, b]) => (a === u && b === v) || (a === v && b === u));
      if (!taken) shown.links.push([u, v, number]);
    }
  }
  for (const [vertices, role] of marks) mark(shown, drawing, vertices, { ...role, faint: false });
  shown.legend.push(...legend);
  shown.motion = null;
}

/** Give some vertices the look and the note that they have in another picture.
 * @param {Painted} picture @param {Drawing} drawing a whole one @param {number[]} vertices @param {Painted} other */
export function borrow(picture, drawing, vertices, other) {
  mark(picture, drawing, vertices, (_, local) => other.looks[other.lookOf[local]]);
  picture.tags = [
    ...picture.tags.filter((tag) => !vertices.includes(tag.vertex)),
    ...other.tags.filter((tag) => vertices.includes(tag.vertex)),
  ];
  const known = new Set(picture.legend.map((key) => JSON.stringify(key)));
  if (vertices.length) picture.legend.push(...other.legend.filter((key) => !known.has(JSON.stringify(key))));
}
