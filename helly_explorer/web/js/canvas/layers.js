// The canvases that a shot is painted on. Each is repainted only when it must be.

/** @import { Spot } from "../types.js" */
/** @import { Pen } from "./painter.js" */
/** @import { Shot } from "./shot.js" */
import { make } from "../dom.js";
import { freshPen, paintEdges, paintLinks, paintRegions, paintShapes, paintVertices, traceDisc } from "./painter.js";
import { edgeIndex } from "./shot.js";
import { outerSpot, writeAll, writeLit } from "./writing.js";

const LABEL =
  "The graph. Arrow keys step and space plays. Full stop and comma visit the vertices, and Enter clicks one.";

/** @param {string} name */
function layer(name) {
  return make("canvas", `hx-layer hx-${name}`, "", { "aria-hidden": true });
}

export class Layers {
  regions = layer("regions");
  edges = layer("edges");
  vertices = layer("vertices");
  /** The top layer. It holds the text, and takes the pointer and the keys. */
  surface = make("canvas", "hx-surface", "", { tabindex: 0, role: "application", "aria-label": LABEL });
  /** What the edges' layer shows. A step seldom changes it. @type {unknown[]} */
  #edgesShown = [];

  /**
   * Paint all but the surface.
   * @param {Shot} shot
   * @param {boolean} rendered whether something else shows the vertices and edges
   * @param {unknown} arrangement the same object for as long as the vertices stay put in the drawing
   */
  paint(shot, rendered, arrangement) {
    const { picture, viewport, view } = shot;
    this.regions.hidden = !picture.regions.length && !picture.looks.some((look) => look.bands.length);
    if (!this.regions.hidden) paintRegions(freshPen(this.regions, viewport), shot);
    this.edges.hidden = this.vertices.hidden = rendered;
    if (rendered) {
      // The renderer has only the graph's own edges. Other links go under it.
      const loose = picture.links.filter(([u, v]) => edgeIndex(shot.drawing, u, v) === undefined);
      if (!loose.length) return;
      this.edges.hidden = false;
      this.#edgesShown = [];
      return paintLinks(freshPen(this.edges, viewport), shot, loose);
    }
    const faint = picture.looks.some((look) => look.faint) && shot.looks.map((look) => Number(look.faint)).join("");
    const shown = [
      arrangement,
      shot.colour("edge"),
      faint,
      viewport.width,
      viewport.height,
      view.x,
      view.y,
      view.zoom,
      devicePixelRatio,
    ];
    if (shown.some((part, i) => part !== this.#edgesShown[i])) paintEdges(freshPen(this.edges, viewport), shot);
    this.#edgesShown = shown;
    paintVertices(freshPen(this.vertices, viewport), shot);
  }

  /** Paint the vertices whose look has changed over what is there. @param {Shot} shot @param {Shot} before */
  touchUp(shot, before) {
    const pen = /** @type {Pen} */ (this.vertices.getContext("2d"));
    for (const [v, look] of shot.looks.entries()) {
      if (look !== before.looks[v]) paintShapes(pen, shot, look, [shot.spots[v]]);
    }
  }

  /** Returns the pen, for more to be drawn. @param {Shot} shot @param {number[]} lit local vertices */
  paintSurface(shot, lit) {
    const pen = freshPen(this.surface, shot.viewport);
    for (const { look, spot } of shot.movers) paintShapes(pen, shot, look, [spot]);
    const { scale } = shot.viewport;
    /** @type {Spot[]} */
    const rings = lit.map((v) => ({ ...shot.spots[v], r: outerSpot(shot, v).r * 1.12 + 5 * scale }));
    pen.strokeStyle = shot.colour("accent");
    for (const ring of rings) {
      traceDisc(pen, ring);
      Object.assign(pen, { globalAlpha: 0.3, lineWidth: 9 * scale }).stroke();
      Object.assign(pen, { globalAlpha: 1, lineWidth: 2.5 * scale }).stroke();
    }
    writeAll(pen, shot);
    for (const [i, v] of lit.entries()) writeLit(pen, shot, v, rings[i]);
    return pen;
  }
}
