// Paints a crowded drawing straight onto two sheets, in cytoscape's view. A step repaints only the upper one.

class Sheets {
  constructor(canvas) {
    Object.assign(this, { canvas, due: 0, edgesDue: true });
    [this.lower, this.upper] = [make("canvas", "hx-sheet"), make("canvas", "hx-sheet")];
    canvas.cy.container().prepend(this.lower, this.upper);
  }

  clear() {
    cancelAnimationFrame(this.due);
    this.lower.remove();
    this.upper.remove();
  }

  draw() {
    this.edgesDue = true;
  }

  moved() {
    this.viewChanged();
  }

  viewChanged() {
    this.draw();
    this.paint();
  }

  paint() {
    this.due ||= requestAnimationFrame(() => {
      const { cy, drawing, frame } = this.canvas;
      this.due = 0;
      if (!frame || cy.destroyed()) return;
      const spots = drawing.names.map((_, v) => this.canvas.spot(v));
      if (this.edgesDue) this.paintEdges(freshPen(this.lower, cy), spots);
      this.edgesDue = false;
      const pen = freshPen(this.upper, cy);
      for (const [u, v, i] of frame.links) this.paintLink(pen, spots[u], spots[v], frame.strokes[i]);
      const [width, height] = [cy.width(), cy.height()];
      const shown = [...spots.keys()].filter((v) => Math.min(spots[v].x, spots[v].y, width - spots[v].x, height - spots[v].y) > -100);
      const look = (v) => frame.looks[frame.lookOf[v]];
      for (const key of [false, true]) for (const v of shown) if (look(v).key === key) this.paintVertex(pen, spots[v], look(v));
      if (this.canvas.distance.named) for (const v of shown) this.paintName(pen, spots[v], look(v), v);
    });
  }

  colour(name) {
    return this.canvas.palette[name] ?? name;
  }

  /** One stroke each: a single long path would be much slower. */
  line(pen, from, to) {
    pen.beginPath();
    pen.moveTo(from.x, from.y);
    pen.lineTo(to.x, to.y);
    pen.stroke();
  }

  paintEdges(pen, spots) {
    Object.assign(pen, { strokeStyle: this.colour("edge"), lineWidth: Math.max(0.6, 1.5 * this.canvas.cy.zoom()) });
    for (const [u, v] of this.canvas.drawing.edges) this.line(pen, spots[u], spots[v]);
  }

  paintLink(pen, from, to, { colour, width, arrow, dashed }) {
    const w = Math.max(2, width * this.canvas.cy.zoom());
    Object.assign(pen, { strokeStyle: this.colour(colour), fillStyle: this.colour(colour), lineWidth: w });
    pen.setLineDash(dashed ? [1.6 * w, w] : []);
    this.line(pen, from, to);
    pen.setLineDash([]);
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    if (!arrow || length < from.r + to.r + 2.6 * w) return;
    const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
    pen.beginPath();
    for (const [back, side] of [[to.r, 0], [to.r + 2.6 * w, 1.5 * w], [to.r + 2.6 * w, -1.5 * w]]) {
      pen.lineTo(to.x - back * dx - side * dy, to.y - back * dy + side * dx);
    }
    pen.fill();
  }

  paintVertex(pen, { x, y, r }, look) {
    const slice = (radius, from, to, colour) => {
      pen.beginPath();
      if (to - from < 1) pen.moveTo(x, y);
      pen.arc(x, y, radius, 2 * Math.PI * (from - 0.25), 2 * Math.PI * (to - 0.25));
      pen.fillStyle = this.colour(colour);
      pen.fill();
    };
    if (look.halo) {
      pen.globalAlpha = HALO_OPACITY;
      slice(r * HALO, 0, 1, look.halo);
      pen.globalAlpha = 1;
    }
    look.pie.forEach((colour, i) => slice(r, i / look.pie.length, (i + 1) / look.pie.length, colour));
    pen.beginPath();
    if (look.shape in SHAPES) {
      for (const [dx, dy] of SHAPES[look.shape]) pen.lineTo(x + r * dx, y + r * dy);
      pen.closePath();
    } else pen.arc(x, y, r, 0, 2 * Math.PI);
    pen.fillStyle = this.colour(look.fill);
    if (!look.pie.length) pen.fill();
    pen.strokeStyle = this.colour(look.ring);
    pen.lineWidth = look.width * Math.max(0.3, this.canvas.cy.zoom());
    if (look.dashed) pen.setLineDash([1.6 * pen.lineWidth, pen.lineWidth]);
    pen.stroke();
    if (look.dashed) pen.setLineDash([]);
  }

  paintName(pen, { x, y, r }, look, v) {
    const { cy, drawing } = this.canvas;
    const inside = drawing.inside[v];
    const place = [drawing.names[v], x, inside ? y : y + r + 9 * cy.zoom()];
    Object.assign(pen, { font: `${(inside ? 13 : 12) * cy.zoom()}px ${FONT}`, textAlign: "center", textBaseline: "middle" });
    Object.assign(pen, { fillStyle: this.colour(inside ? look.ink : "ink"), strokeStyle: this.colour("paper"), lineWidth: 3, lineJoin: "round" });
    if (look.pie.length || !inside) pen.strokeText(...place);
    pen.fillText(...place);
  }
}
