// Drawings and frames on ipycytoscape's cytoscape instance.

/** The one use of a private property. It calls `onLate` while no instance appears, and goes on looking. */
async function findCytoscape(root, signal, onLate) {
  const due = performance.now() + 8000;
  while (!signal.aborted) {
    const cy = root.querySelector(".custom-widget")?._cyreg?.cy;
    if (cy) return cy;
    const late = performance.now() > due;
    if (late) onLate();
    await new Promise((resolve) => setTimeout(resolve, late ? 500 : 10));
  }
}

const CYTOSCAPE_SHAPES = { circle: "ellipse" };
const FONT = "system-ui, Helvetica, Arial, sans-serif";

class Canvas {
  constructor(cy) {
    Object.assign(this, { cy, drawing: null, frame: null, theme: THEMES.light, fitted: true });
    cy.off("click"); // ipycytoscape's tooltips write raw HTML, and throw on empty canvas
    cy.minZoom(0.005).maxZoom(4);
  }

  colour(name) {
    return this.theme[name] ?? name;
  }

  setTheme(theme) {
    this.theme = theme;
    if (!this.drawing) return;
    this.resetStyle();
    this.paint(this.frame);
  }

  resetStyle() {
    this.classes = new Map();
    const label = { label: "data(label)", "font-family": FONT, "min-zoomed-font-size": 6 };
    const edge = { "curve-style": "haystack", "haystack-radius": 0, width: 1.5, "line-color": this.theme.edge };
    this.cy.style().resetToDefault().selector("node").style(label).selector("edge").style(edge).update();
  }

  /** Each look is one class of the style sheet, added when it is first needed. */
  classFor(selector, key, style) {
    if (!this.classes.has(key)) {
      this.classes.set(key, `look${this.classes.size}`);
      this.cy.style().selector(`${selector}.${this.classes.get(key)}`).style(style());
    }
    return this.classes.get(key);
  }

  draw(drawing) {
    const [cy, old] = [this.cy, this.drawing];
    const same = (part) => JSON.stringify(old[part]) === JSON.stringify(drawing[part]);
    const position = (v) => ({ x: drawing.points[v][0], y: drawing.points[v][1] });
    this.drawing = drawing;
    if (old && same("names") && same("edges")) {
      this.nodes.positions((_, v) => position(v));
    } else {
      cy.elements().remove();
      this.resetStyle();
      cy.batch(() => {
        this.nodes = cy.add(drawing.names.map((label, v) => ({ group: "nodes", data: { id: `v${v}`, label }, position: position(v) })));
        cy.add(drawing.edges.map(([u, v]) => ({ group: "edges", data: { id: `e${u}-${v}`, source: `v${u}`, target: `v${v}` } })));
      });
      this.worn = new Map();
      this.lit = new Set();
    }
    if (!old || old.sheet !== drawing.sheet || !drawing.whole) return this.fit();
    // An edit keeps the view, unless it put a vertex where it cannot be seen.
    const before = new Set(old.points.map(String));
    this.fitted = false;
    if (drawing.points.some((point, v) => !before.has(String(point)) && !this.shows(v))) this.fit();
  }

  paint(frame) {
    const { radii, inside } = this.drawing;
    const keys = frame.looks.map((look) => JSON.stringify(look));
    const wear = (element, name) => {
      if (this.worn.get(element) !== name) element.classes(name);
      this.worn.set(element, name);
    };
    this.frame = frame;
    this.cy.batch(() => {
      frame.lookOf.forEach((i, v) => {
        const style = () => this.vertexStyle(frame.looks[i], radii[v], inside[v]);
        wear(this.nodes[v], this.classFor("node", `${keys[i]}${radii[v]}${inside[v]}`, style));
      });
      const lit = new Set();
      for (const [u, v, i] of frame.links) {
        const edge = this.cy.getElementById(`e${Math.min(u, v)}-${Math.max(u, v)}`)[0];
        const [stroke, end] = [frame.strokes[i], u < v ? "target" : "source"];
        if (edge) wear(edge, this.classFor("edge", JSON.stringify(stroke) + end, () => this.edgeStyle(stroke, end)));
        if (edge) lit.add(edge);
      }
      for (const edge of this.lit) if (!lit.has(edge)) wear(edge, "");
      this.lit = lit;
    });
  }

  vertexStyle(look, radius, inside) {
    const size = 2 * radius * look.scale;
    const style = {
      width: size,
      height: size,
      shape: CYTOSCAPE_SHAPES[look.shape] ?? "polygon",
      "background-color": this.colour(look.fill),
      "border-color": this.colour(look.ring),
      "border-width": look.width,
      "border-style": look.dashed ? "dashed" : "solid",
      color: this.colour(inside ? look.ink : "ink"),
      "font-size": inside ? 13 : 12,
      "text-valign": inside ? "center" : "bottom",
      "text-margin-y": inside ? 0.5 : 3,
      "z-index": look.key ? 2 : 1,
    };
    if (look.shape in SHAPES) style["shape-polygon-points"] = SHAPES[look.shape].flat().join(" ");
    if (look.halo) {
      const halo = { color: look.halo, opacity: HALO_OPACITY, padding: (size / 2) * (HALO - 1), shape: "ellipse" };
      for (const [name, value] of Object.entries(halo)) style[`underlay-${name}`] = value;
    }
    look.pie.forEach((colour, i) => {
      style[`pie-${i + 1}-background-color`] = this.colour(colour);
      style[`pie-${i + 1}-background-size`] = 100 / look.pie.length;
    });
    if (look.pie.length || !inside) {
      const plate = { color: this.theme.paper, opacity: inside ? 1 : 0.8, padding: 1, shape: "roundrectangle" };
      for (const [name, value] of Object.entries(plate)) style[`text-background-${name}`] = value;
    }
    return style;
  }

  edgeStyle({ colour, width, arrow, dashed }, end) {
    const style = { width, "line-color": this.colour(colour), "line-style": dashed ? "dashed" : "solid", "z-index": 2 };
    const head = { "curve-style": "straight", [`${end}-arrow-shape`]: "triangle", [`${end}-arrow-color`]: this.colour(colour) };
    return arrow ? { ...style, ...head } : style;
  }

  /** Where a vertex is on the screen, and its radius there. */
  spot(v) {
    const { x, y } = this.nodes[v].position();
    const [zoom, pan] = [this.cy.zoom(), this.cy.pan()];
    const scale = this.frame?.looks[this.frame.lookOf[v]]?.scale ?? 1;
    return { x: x * zoom + pan.x, y: y * zoom + pan.y, r: this.drawing.radii[v] * scale * zoom };
  }

  /** The place in the drawing under a point of the screen. */
  place({ x, y }) {
    const [zoom, pan] = [this.cy.zoom(), this.cy.pan()];
    return { x: (x - pan.x) / zoom, y: (y - pan.y) / zoom };
  }

  shows(v) {
    const { x, y } = this.spot(v);
    return x >= 0 && y >= 0 && x <= this.cy.width() && y <= this.cy.height();
  }

  vertexAt(point) {
    let [best, least] = [null, Infinity];
    this.drawing.points.forEach((_, v) => {
      const { x, y, r } = this.spot(v);
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance <= r + 4 && distance < least) [best, least] = [v, distance];
    });
    return best;
  }

  edgeAt(point) {
    let [best, least] = [null, 5];
    for (const edge of this.drawing.edges) {
      const [a, b] = edge.map((v) => this.spot(v));
      const [dx, dy] = [b.x - a.x, b.y - a.y];
      const along = Math.max(0, Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy)));
      const distance = Math.hypot(a.x + along * dx - point.x, a.y + along * dy - point.y);
      if (distance < least) [best, least] = [edge, distance];
    }
    return best;
  }

  /** From the points alone, so that the view does not depend on the step. */
  fit() {
    const { cy, drawing } = this;
    const [width, height] = [cy.width(), cy.height()];
    this.fitted = true;
    if (!drawing || !width || !height) return;
    const points = drawing.points.length ? drawing.points : [[0, 0]];
    const reach = (v) => Math.max(2.1 * RADIUS, drawing.inside[v] === false ? 3.7 * drawing.names[v].length : 0);
    const left = Math.min(...points.map(([x], v) => x - reach(v)));
    const right = Math.max(...points.map(([x], v) => x + reach(v)));
    const top = Math.min(...points.map(([, y]) => y)) - 2.1 * RADIUS;
    const bottom = Math.max(...points.map(([, y]) => y)) + 2.5 * RADIUS;
    const zoom = Math.min(drawing.points.length ? 1.4 : 1, (width - 56) / (right - left), (height - 12) / (bottom - top));
    cy.viewport({ zoom, pan: { x: (width - 30 - zoom * (left + right)) / 2, y: (height - zoom * (top + bottom)) / 2 } });
  }

  zoomBy(factor, at = { x: this.cy.width() / 2, y: this.cy.height() / 2 }) {
    this.fitted = false;
    this.cy.zoom({ level: this.cy.zoom() * factor, renderedPosition: at });
  }

  panBy(x, y) {
    this.fitted = false;
    this.cy.panBy({ x, y });
  }

  bringIntoView(v) {
    const { x, y } = this.spot(v);
    if (!this.shows(v)) this.panBy(this.cy.width() / 2 - x, this.cy.height() / 2 - y);
  }

  resize() {
    const [width, height] = [this.cy.width(), this.cy.height()];
    this.cy.resize();
    if (this.fitted) this.fit();
    else this.cy.panBy({ x: (this.cy.width() - width) / 2, y: (this.cy.height() - height) / 2 });
  }
}
