// Shows a small drawing as the elements of ipycytoscape's cytoscape instance, each with the classes of its look.

/** @import { Drawing, Look, Point, Stroke } from "../types.js" */
/** @import { Shot } from "../canvas/shot.js" */
import { edgeIndex, radiusOf } from "../canvas/shot.js";
import { FAINT_OPACITY, SHAPES } from "../constants.js";

/** cytoscape restyles and redraws each element at each step, which is too slow past these sizes. */
const MOST_VERTICES = 300;
const MOST_EDGES = 1000;

/**
 * The one use of a private property. It goes on looking, since ipycytoscape's code may come late, or never.
 * @param {HTMLElement} root @param {AbortSignal} signal @returns {Promise<any>} undefined once `signal` aborts
 */
export async function findCytoscape(root, signal) {
  const late = performance.now() + 8000;
  while (!signal.aborted) {
    const cy = /** @type {any} */ (root.querySelector(".custom-widget"))?._cyreg?.cy;
    if (cy) return cy;
    await new Promise((resolve) => setTimeout(resolve, performance.now() > late ? 500 : 10));
  }
}

export class Cytoscape {
  /** @type {Drawing | null} */
  #drawing = null;
  /** @type {Point[]} */
  #points = [];
  /** @type {any[]} */
  #nodes = [];
  /** @type {any[]} */
  #edges = [];
  /** The class of each style that is in the style sheet. @type {Map<string, string>} */
  #classes = new Map();
  /** @type {Map<unknown, string>} */
  #worn = new Map();
  /** What the style sheet was made for, and what the elements wear. @type {{sheet?: string, picture?: unknown}} */
  #styled = {};

  /** @param {any} cy */
  constructor(cy) {
    this.cy = cy;
    cy.off("click"); // ipycytoscape's tooltips write raw HTML
    cy.minZoom(1e-6).maxZoom(1e6);
  }

  /** @param {boolean} visible */
  setVisible(visible) {
    this.cy.container()?.classList.toggle("hx-unseen", !visible);
  }

  /** @param {Shot} shot @param {Point[]} points */
  show(shot, points) {
    const { cy } = this;
    const { drawing, view, viewport } = shot;
    if (cy.destroyed()) return false;
    if (cy.width() !== viewport.width || cy.height() !== viewport.height) cy.resize();
    if (cy.zoom() !== view.zoom || cy.pan().x !== view.x || cy.pan().y !== view.y) {
      cy.viewport({ zoom: view.zoom, pan: { x: view.x, y: view.y } });
    }
    if (drawing.names.length > MOST_VERTICES || drawing.edges.length > MOST_EDGES) {
      if (this.#drawing) cy.elements().remove();
      this.#drawing = null;
      return false;
    }
    if (drawing !== this.#drawing) this.#draw(drawing);
    if (points !== this.#points) cy.nodes().positions((/** @type {any} */ node) => ({ ...points[node.id().slice(1)] }));
    this.#points = points;
    const sheet = String([shot.pixel, shot.colour("paper")]);
    if (sheet !== this.#styled.sheet) this.#resetSheet(shot);
    if (sheet !== this.#styled.sheet || shot.picture !== this.#styled.picture) cy.batch(() => this.#dress(shot));
    this.#styled = { sheet, picture: shot.picture };
    return true;
  }

  /** @param {Drawing} drawing */
  #draw(drawing) {
    const form = (/** @type {Drawing | null} */ one) => one && JSON.stringify([one.names, one.edges, one.bends]);
    if (form(drawing) !== form(this.#drawing)) {
      const { cy } = this;
      cy.elements().remove();
      const node = (/** @type {string} */ label, /** @type {number} */ v) => {
        const [x, y] = drawing.points[v];
        return { group: "nodes", data: { id: `v${v}`, label }, position: { x, y } };
      };
      const edge = (/** @type {number[]} */ [u, v], /** @type {number} */ i) => ({
        group: "edges",
        data: { id: `e${u}-${v}`, source: `v${u}`, target: `v${v}`, bend: drawing.bends[i] ?? 0 },
      });
      this.#nodes = cy.add(drawing.names.map(node)).toArray();
      this.#edges = cy.add(drawing.edges.map(edge)).toArray();
      this.#worn.clear();
    }
    this.#drawing = drawing;
    this.#styled.picture = null;
  }

  /** @param {Shot} shot */
  #resetSheet({ pixel, colour }) {
    const width = Math.max(1.5, 0.8 * pixel);
    const edge = { "curve-style": "haystack", "haystack-radius": 0, width, "line-color": colour("edge") };
    const bent = {
      "curve-style": "unbundled-bezier",
      "control-point-distances": "data(bend)",
      "control-point-weights": 0.5,
      "edge-distances": "node-position",
    };
    const sheet = this.cy.style().resetToDefault();
    sheet
      .selector("edge")
      .style(edge)
      .selector("edge.bent")
      .style(bent)
      .selector(".faint")
      .style({ opacity: FAINT_OPACITY });
    sheet.update();
    this.#classes.clear();
    this.#worn.clear();
  }

  /** The class of a style, which is added when it is first needed. @param {string} selector @param {object} style */
  #classOf(selector, style) {
    const key = JSON.stringify(style);
    if (!this.#classes.has(key)) {
      this.#classes.set(key, `look${this.#classes.size}`);
      this.cy
        .style()
        .selector(`${selector}.${this.#classes.get(key)}`)
        .style(style);
    }
    return this.#classes.get(key);
  }

  /** The fill has a class apart from the form: most steps change only it, which moves no edge.
   * @param {Shot} shot @param {Look} look @param {number} radius */
  #vertexClasses({ colour, pixel }, look, radius) {
    const corners = SHAPES[look.shape];
    const form = {
      width: 2 * radius,
      height: 2 * radius,
      ...(corners && { shape: "polygon", "shape-polygon-points": corners.flat().join(" ") }),
      "border-color": colour(look.ring),
      "border-width": Math.max(look.width, 0.25 * look.width * pixel),
      "border-style": look.dashed ? "dashed" : "solid",
      "z-index": look.key ? 2 : 1,
    };
    const fill = { "background-color": colour(look.fill) };
    return `${this.#classOf("node", fill)} ${this.#classOf("node", form)} ${look.faint ? "faint" : ""}`;
  }

  /** @param {Shot} shot @param {Stroke | undefined} stroke if it is lit
   * @param {number} heads a digit of `Picture.heads` @param {boolean} bent */
  #edgeClass({ colour, pixel }, stroke, heads, bent) {
    if (!stroke && !heads) return "";
    const head = (/** @type {string} */ end) => ({
      [`${end}-arrow-shape`]: "triangle",
      [`${end}-arrow-color`]: colour(stroke?.colour ?? "line"),
    });
    return this.#classOf("edge", {
      ...(stroke && {
        width: Math.max(stroke.width, 2 * pixel),
        "line-color": colour(stroke.colour),
        "line-style": stroke.dashed ? "dashed" : "solid",
        "z-index": 2,
      }),
      ...(heads & 1 && head("target")),
      ...(heads & 2 && head("source")),
      ...(heads && !bent && { "curve-style": "straight" }),
    });
  }

  /** @param {Shot} shot */
  #dress(shot) {
    const { drawing, picture, looks, pixel } = shot;
    const wear = (/** @type {any} */ element, /** @type {string} */ classes) => {
      if ((this.#worn.get(element) ?? "") !== classes) element.classes(classes);
      this.#worn.set(element, classes);
    };
    const known = new Map();
    looks.forEach((look, v) => {
      const radius = radiusOf(drawing, v, look, pixel);
      const key = `${picture.lookOf[v]} ${radius}`;
      if (!known.has(key)) known.set(key, this.#vertexClasses(shot, look, radius));
      wear(this.#nodes[v], known.get(key));
    });
    const muted = new Set(drawing.muted);
    /** The stroke of each lit edge, and the heads that its arrows give it. @type {Map<unknown, [Stroke, number]>} */
    const lit = new Map();
    for (const [u, v, number] of picture.links) {
      const [i, stroke] = [edgeIndex(drawing, u, v), picture.strokes[number]];
      const head = i !== undefined && stroke.arrow ? 1 + Number(drawing.edges[i][0] === v) : 0;
      lit.set(i, [stroke, head | (lit.get(i)?.[1] ?? 0)]);
    }
    drawing.edges.forEach(([u, v], i) => {
      const [[stroke, arrows], bent] = [lit.get(i) ?? [], Boolean(drawing.bends[i])];
      const faint = !stroke && (muted.has(i) || looks[u].faint || looks[v].faint);
      const own = this.#edgeClass(shot, stroke, arrows || Number(picture.heads[i] ?? 0), bent);
      wear(this.#edges[i], [bent && "bent", faint && "faint", own].filter(Boolean).join(" "));
    });
  }
}
