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

/** Below these zooms, names inside or beneath vertices are too small, and the surface writes what fits. */
const LEGIBLE_ZOOM = { inside: 0.45, beneath: 0.72 };
/** cytoscape redraws each of its edges at each step. Past this many, it holds only the lit ones. */
const MOST_OWN_EDGES = 1000;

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
    Object.assign(this, { cy, drawing: null, frame: null, looks: null, theme: THEMES.light, fitted: true, due: 0 });
    cy.off("click"); // ipycytoscape's tooltips write raw HTML, and throw on empty canvas
    cy.minZoom(0.005).maxZoom(4);
    this.backdrop = make("canvas", "hx-backdrop");
    cy.container().prepend(this.backdrop);
    cy.on("viewport", () => {
      if (this.frame && this.styledFor !== JSON.stringify(this.distance)) this.paint(this.frame);
      this.drawBackdrop();
    });
  }

  /** What the style sheet takes from the zoom. It changes rarely, since that restyles every vertex. */
  get distance() {
    const zoom = this.cy.zoom();
    const named = zoom >= LEGIBLE_ZOOM[this.drawing.inside.includes(false) ? "beneath" : "inside"];
    return { named, pixel: zoom >= LEGIBLE_ZOOM.inside ? 1 : 1.5 ** Math.round(Math.log(1 / zoom) / Math.log(1.5)) };
  }

  get crowded() {
    return this.drawing.edges.length > MOST_OWN_EDGES;
  }

  setTheme(theme) {
    Object.assign(this, { theme, looks: null });
    if (this.frame) this.paint(this.frame);
    this.drawBackdrop();
  }

  /** A frame must be painted next. */
  draw(drawing) {
    const [cy, old] = [this.cy, this.drawing];
    const same = (part) => JSON.stringify(old[part]) === JSON.stringify(drawing[part]);
    const position = (v) => ({ x: drawing.points[v][0], y: drawing.points[v][1] });
    Object.assign(this, { drawing, frame: null });
    if (old && same("names") && same("edges")) {
      this.nodes.positions((_, v) => position(v));
    } else {
      cy.elements().remove();
      this.nodes = cy.add(drawing.names.map((label, v) => ({ group: "nodes", data: { id: `v${v}`, label }, position: position(v) })));
      if (!this.crowded) this.addEdges(drawing.edges);
      Object.assign(this, { looks: null, lit: new Set() });
    }
    this.drawBackdrop();
    if (!old || old.sheet !== drawing.sheet || !drawing.whole) return this.fit();
    // An edit keeps the view, unless it put a vertex where it cannot be seen.
    const before = new Set(old.points.map(String));
    if (drawing.points.some((point, v) => !before.has(String(point)) && !this.shows(v))) this.fit();
  }

  addEdges(pairs) {
    this.cy.add(pairs.map(([u, v]) => ({ group: "edges", data: { id: `e${u}-${v}`, source: `v${u}`, target: `v${v}` } })));
  }

  /** The plain edges of a crowded drawing, which change only with the view. */
  drawBackdrop() {
    this.due ||= requestAnimationFrame(() => {
      this.due = 0;
      if (!this.drawing || this.cy.destroyed()) return;
      const pen = freshPen(this.backdrop, this.cy);
      if (!this.crowded) return;
      const spots = this.drawing.points.map((_, v) => this.spot(v));
      Object.assign(pen, { strokeStyle: this.theme.edge, lineWidth: Math.max(0.5, 1.5 * this.cy.zoom()) });
      for (const [u, v] of this.drawing.edges) {
        pen.beginPath(); // one long path would be much slower to fill
        pen.moveTo(spots[u].x, spots[u].y);
        pen.lineTo(spots[v].x, spots[v].y);
        pen.stroke();
      }
    });
  }

  paint(frame) {
    const { cy, drawing } = this;
    const styledFor = JSON.stringify(this.distance);
    if (!this.looks || this.styledFor !== styledFor) {
      Object.assign(this, { looks: new Looks(cy, this.theme, this.distance), worn: new Map(), styledFor });
    }
    const wear = (element, classes) => {
      if (this.worn.get(element) !== String(classes)) element.classes(classes);
      this.worn.set(element, String(classes));
    };
    const known = new Map();
    const once = (key, find) => known.get(key) ?? known.set(key, find()).get(key);
    const edge = ([u, v]) => cy.getElementById(`e${u}-${v}`)[0];
    const pairs = frame.links.map(([u, v]) => (u < v ? [u, v] : [v, u]));
    this.frame = frame;
    cy.batch(() => {
      frame.lookOf.forEach((i, v) => {
        const [radius, inside] = [drawing.radii[v], drawing.inside[v]];
        wear(this.nodes[v], once(`${i} ${radius} ${inside}`, () => this.looks.vertex(frame.looks[i], radius, inside)));
      });
      if (this.crowded) this.addEdges(pairs.filter((pair) => !edge(pair)));
      const lit = new Set(pairs.map(edge));
      frame.links.forEach(([u, v, i], link) => {
        const end = u < v ? "target" : "source";
        wear(edge(pairs[link]), once(i + end, () => this.looks.edge(frame.strokes[i], end)));
      });
      const dimmed = [...this.lit].filter((element) => !lit.has(element));
      for (const element of dimmed) this.crowded ? this.worn.delete(element) : wear(element, []);
      if (this.crowded) cy.remove(cy.collection(dimmed));
      this.lit = lit;
    });
  }

  /** Where a vertex is on the screen, and its radius there. */
  spot(v) {
    const { x, y } = this.nodes[v].position();
    const [zoom, pan] = [this.cy.zoom(), this.cy.pan()];
    const [look, radius] = [this.frame?.looks[this.frame.lookOf[v]], this.drawing.radii[v]];
    return { x: x * zoom + pan.x, y: y * zoom + pan.y, r: (look ? this.looks.radius(look, radius) : radius) * zoom };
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
    this.drawBackdrop();
    if (this.fitted) this.fit();
    else this.cy.panBy({ x: (this.cy.width() - width) / 2, y: (this.cy.height() - height) / 2 });
  }
}
