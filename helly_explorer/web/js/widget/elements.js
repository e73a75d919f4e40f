// Paints a drawing as cytoscape's elements, each with the classes of its look.

class Elements {
  constructor(canvas) {
    Object.assign(this, { canvas, cy: canvas.cy, drawing: null, styledFor: "", worn: new Map(), lit: new Set() });
  }

  clear() {
    this.cy.elements().remove();
  }

  draw() {
    const [{ drawing, points }, old] = [this.canvas, this.drawing];
    const same = (part) => JSON.stringify(old[part]) === JSON.stringify(drawing[part]);
    this.drawing = drawing;
    if (old && same("names") && same("edges")) return void this.nodes.positions((_, v) => ({ ...points[v] }));
    this.clear();
    this.nodes = this.cy.add(drawing.names.map((label, v) => ({ group: "nodes", data: { id: `v${v}`, label }, position: { ...points[v] } })));
    this.cy.add(drawing.edges.map(([u, v]) => ({ group: "edges", data: { id: `e${u}-${v}`, source: `v${u}`, target: `v${v}` } })));
    Object.assign(this, { styledFor: "", lit: new Set() });
  }

  moved(v) {
    this.nodes[v].position({ ...this.canvas.points[v] });
  }

  /** Whether the theme or the zoom calls for another style sheet. */
  get outdated() {
    return this.styledFor !== JSON.stringify([this.canvas.palette, this.canvas.distance]);
  }

  viewChanged() {
    if (this.outdated) this.paint();
  }

  paint() {
    const { cy, drawing, frame, palette: theme, distance } = this.canvas;
    if (this.outdated) {
      Object.assign(this, { looks: new Looks(cy, theme, distance), worn: new Map(), styledFor: JSON.stringify([theme, distance]) });
    }
    const wear = (element, classes) => {
      if (this.worn.get(element) !== String(classes)) element.classes(classes);
      this.worn.set(element, String(classes));
    };
    const known = new Map();
    const once = (key, find) => known.get(key) ?? known.set(key, find()).get(key);
    cy.batch(() => {
      frame.lookOf.forEach((i, v) => {
        const [radius, inside] = [this.canvas.radius(v), drawing.inside[v]];
        wear(this.nodes[v], once(`${i} ${radius} ${inside}`, () => this.looks.vertex(frame.looks[i], radius, inside)));
      });
      const lit = new Set();
      for (const [u, v, i] of frame.links) {
        const [edge, end] = [cy.getElementById(`e${Math.min(u, v)}-${Math.max(u, v)}`)[0], u < v ? "target" : "source"];
        wear(edge, once(i + end, () => this.looks.edge(frame.strokes[i], end)));
        lit.add(edge);
      }
      for (const edge of this.lit) if (!lit.has(edge)) wear(edge, []);
      this.lit = lit;
    });
  }
}
