// The view of a drawing on ipycytoscape's cytoscape instance: what is where, and who paints it.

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

/** Below these zooms, names inside or beneath vertices are too small, and the surface writes what fits. */
const LEGIBLE_ZOOM = { inside: 0.45, beneath: 0.72 };
/** cytoscape restyles and redraws each element at each step, which is too slow past these sizes. */
const MOST_ELEMENTS = { vertices: 300, edges: 1000 };

/** A canvas element's context, cleared, in CSS pixels. */
function freshPen(element, cy) {
  const [width, height] = [cy.width(), cy.height()].map((side) => Math.round(side * devicePixelRatio));
  if (element.width !== width || element.height !== height) Object.assign(element, { width, height });
  const pen = element.getContext("2d");
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, width, height);
  return pen;
}

class Canvas {
  constructor(cy) {
    Object.assign(this, { cy, drawing: null, frame: null, painter: null, points: [], theme: THEMES.light, fitted: true });
    cy.off("click"); // ipycytoscape's tooltips write raw HTML, and throw on empty canvas
    cy.minZoom(0.005).maxZoom(4);
    cy.on("viewport", () => this.viewChanged());
  }

  viewChanged() {
    const zoom = this.cy.zoom();
    /** What looks take from the zoom. It changes rarely. `pixel` is the rough length of one on the screen. */
    this.distance = {
      named: zoom >= LEGIBLE_ZOOM[this.drawing?.inside.includes(false) ? "beneath" : "inside"],
      pixel: zoom >= LEGIBLE_ZOOM.inside ? 1 : 1.5 ** Math.round(Math.log(1 / zoom) / Math.log(1.5)),
    };
    // From afar a plain vertex is a dot, which its pale fill would hide.
    this.palette = this.distance.pixel > 4 ? { ...this.theme, plain: this.theme.line } : this.theme;
    if (this.frame) this.painter.viewChanged();
  }

  setTheme(theme) {
    this.theme = theme;
    this.viewChanged();
  }

  /** A frame must be painted next. */
  draw(drawing) {
    const old = this.drawing;
    Object.assign(this, { drawing, frame: null, points: drawing.points.map(([x, y]) => ({ x, y })) });
    const crowded = drawing.names.length > MOST_ELEMENTS.vertices || drawing.edges.length > MOST_ELEMENTS.edges;
    const Painter = crowded ? Sheets : Elements;
    if (!(this.painter instanceof Painter)) {
      this.painter?.clear();
      this.painter = new Painter(this);
    }
    this.painter.draw();
    this.viewChanged();
    if (!old || old.viewport !== drawing.viewport || !drawing.whole) return this.fit();
    // An edit keeps the view, unless it put a vertex where it cannot be seen.
    const before = new Set(old.points.map(String));
    if (drawing.points.some((point, v) => !before.has(String(point)) && !this.shows(v))) this.fit();
  }

  paint(frame) {
    this.frame = frame;
    this.painter.paint();
  }

  /** Show a vertex somewhere else, until the next drawing. */
  move(v, place) {
    this.points[v] = place;
    this.painter.moved(v);
  }

  /** However far the view, a vertex can be seen, and a marked one stands out. */
  radius(v) {
    const look = this.frame?.looks[this.frame.lookOf[v]];
    if (!look) return this.drawing.radii[v];
    const least = look.key ? 6 : look.shape !== "circle" ? 3.5 : this.points.length > 500 ? 1.5 : 2.5;
    return Math.max(this.drawing.radii[v] * look.scale, least * this.distance.pixel);
  }

  /** Where a vertex is on the screen, and its radius there. */
  spot(v) {
    const [{ x, y }, zoom, pan] = [this.points[v], this.cy.zoom(), this.cy.pan()];
    return { x: x * zoom + pan.x, y: y * zoom + pan.y, r: this.radius(v) * zoom };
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

  vertexAt(point, slack = 4) {
    let [best, least] = [null, Infinity];
    this.drawing.points.forEach((_, v) => {
      const { x, y, r } = this.spot(v);
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance <= r + slack && distance < least) [best, least] = [v, distance];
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
    const zoom = Math.min(drawing.points.length ? 1.4 : 1, (width - 56) / (right - left), (height - 20) / (bottom - top));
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
    this.viewChanged();
    if (this.fitted) this.fit();
    else this.cy.panBy({ x: (this.cy.width() - width) / 2, y: (this.cy.height() - height) / 2 });
  }
}
