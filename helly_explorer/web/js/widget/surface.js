// A clear sheet over the canvas. It takes the mouse and the keys, and draws notes and gestures in progress.

const DRAG_PIXELS = 8;
/** An edge that is let go this near a vertex still reaches it. */
const SNAP_PIXELS = 16;

class Surface {
  /** `act(name, ...args)` runs a command, and `announce(text)` speaks to a screen reader. */
  constructor(canvas, act, announce) {
    Object.assign(this, { canvas, act, announce, drag: null, cursor: null, due: false });
    const sheet = (this.element = make("canvas", "hx-surface", "", {
      tabindex: 0,
      role: "application",
      "aria-label": "The graph. Arrow keys step and space plays. Full stop and comma visit the vertices, and Enter clicks one.",
    }));
    canvas.cy.container().append(sheet);
    for (const name of ["mousedown", "mousemove", "touchstart", "touchmove", "click"]) {
      sheet.addEventListener(name, (event) => event.stopPropagation()); // cytoscape's own gestures stay off
    }
    sheet.addEventListener("pointerdown", (event) => this.down(event));
    sheet.addEventListener("pointermove", (event) => this.moved(event));
    sheet.addEventListener("pointerup", (event) => this.up(event));
    sheet.addEventListener("pointercancel", () => this.cancel());
    sheet.addEventListener("mousedown", (event) => event.shiftKey && event.preventDefault());
    sheet.addEventListener("dblclick", (event) => this.doubleClick(event));
    sheet.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    sheet.addEventListener("blur", () => this.point(null));
    canvas.cy.on("viewport", () => this.redraw());
  }

  get editing() {
    return this.canvas.frame?.editing;
  }

  at(event) {
    const box = this.element.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  }

  /** Python's number for a vertex of the drawing. */
  vertex(v) {
    return v === null ? null : this.canvas.drawing.vertices[v];
  }

  /** Python's coordinates for a point of the screen. */
  coordinates(point) {
    const { x, y } = this.canvas.place(point);
    return [x / UNIT, -y / UNIT];
  }

  down(event) {
    if (event.button !== 0 || !this.canvas.frame) return;
    this.element.focus({ preventScroll: true });
    this.element.setPointerCapture(event.pointerId);
    const from = this.at(event);
    this.drag = { from, to: from, v: this.canvas.vertexAt(from), moved: false, target: null, early: this.nearAdded(from) };
    this.point(null);
  }

  moved(event) {
    const [drag, canvas, to] = [this.drag, this.canvas, this.at(event)];
    if (!canvas.frame) return;
    const under = canvas.vertexAt(to, drag ? Math.min(SNAP_PIXELS, 12 * canvas.cy.zoom()) : undefined);
    if (!drag) {
      this.element.style.cursor = under !== null ? "pointer" : this.editing ? "crosshair" : "grab";
      this.element.title = under === null ? "" : canvas.drawing.names[under];
      return;
    }
    drag.moved ||= Math.hypot(to.x - drag.from.x, to.y - drag.from.y) > DRAG_PIXELS;
    if (!drag.moved) return;
    if (drag.early) drag.v ??= canvas.vertexAt(drag.from);
    if (drag.early || (this.editing && drag.v !== null)) drag.target = under === drag.v ? null : under;
    else if (drag.v === null || !canvas.drawing.whole) canvas.panBy(to.x - drag.to.x, to.y - drag.to.y);
    else canvas.move(drag.v, canvas.place(to));
    drag.to = to;
    this.redraw();
  }

  async up(event) {
    const [drag, canvas] = [this.drag, this.canvas];
    this.drag = null;
    this.redraw();
    if (!drag) return;
    if (drag.early && drag.v === null) {
      await this.added.done;
      await new Promise(requestAnimationFrame);
      drag.v = canvas.vertexAt(drag.from);
      if (drag.v === null || drag.v === drag.target) return;
    }
    const { v, target, to } = drag;
    if (target !== null) this.act("add_edge", this.vertex(v), this.vertex(target));
    else if (drag.moved) v !== null && canvas.drawing.whole && this.act("move", v, ...this.coordinates(to));
    else if (v !== null || !this.editing) this.act("click", this.vertex(v), event.shiftKey);
    else if (canvas.edgeAt(to)) this.act("pick_edge", ...canvas.edgeAt(to));
    else if (!event.shiftKey) {
      const added = (this.added = { ...to, waiting: true, done: this.act("add_vertex", ...this.coordinates(to)) });
      added.done.then(() => requestAnimationFrame(() => (added.waiting = false)));
    }
  }

  /** A quick hand may start on a new vertex before it is back from Python. */
  nearAdded({ x, y }) {
    const last = this.added;
    return Boolean(last?.waiting) && Math.hypot(x - last.x, y - last.y) < RADIUS * this.canvas.cy.zoom();
  }

  cancel() {
    const { drawing } = this.canvas;
    const v = this.drag?.v ?? null;
    if (v !== null) this.canvas.move(v, { x: drawing.points[v][0], y: drawing.points[v][1] });
    this.drag = null;
    this.redraw();
  }

  /** A gesture that began on another drawing goes on only if its vertex is still the same one. */
  drawingChanged(renumbered) {
    if (renumbered) this.drag = this.cursor = null;
  }

  doubleClick(event) {
    const v = this.canvas.frame && this.canvas.vertexAt(this.at(event));
    if (v !== null && !this.editing) this.act("double_click", this.vertex(v));
  }

  /** Only with Ctrl, which a pinch also sends: the plain wheel goes on scrolling the notebook. */
  wheel(event) {
    event.stopPropagation();
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    this.canvas.zoomBy(Math.exp(-Math.max(-25, Math.min(25, event.deltaY)) / 100), this.at(event));
  }

  /** Put the keyboard's cursor on a vertex. */
  point(v) {
    this.cursor = v;
    if (v !== null) {
      this.canvas.bringIntoView(v);
      this.announce(`Vertex ${this.canvas.drawing.names[v]}`);
    }
    this.redraw();
  }

  /** Returns whether the key was ours. */
  press({ key, shiftKey, target }) {
    const n = this.canvas.drawing?.names.length;
    const way = { ".": 1, ">": 1, ",": -1, "<": -1 }[key];
    const shape = { p: "path", c: "clique" }[key.toLowerCase()];
    if (way && n) {
      this.element.focus({ preventScroll: true });
      this.point(((this.cursor ?? (way > 0 ? -1 : 0)) + way + n) % n);
    } else if (key === "Enter" && target === this.element && this.cursor !== null) {
      this.act("click", this.vertex(this.cursor), shiftKey);
    } else if (key === "Escape") this.drag ? this.cancel() : this.act("click", null);
    else if (key === "+" || key === "=" || key === "-") this.canvas.zoomBy(key === "-" ? 0.8 : 1.25);
    else if (key === "0") this.canvas.fit();
    else if (this.editing && shape) this.act("join", shape);
    else if (this.editing && (key === "Delete" || key === "Backspace")) this.act("delete");
    else return false;
    return true;
  }

  redraw() {
    if (this.due) return;
    this.due = true;
    queueMicrotask(() => {
      this.due = false;
      if (this.canvas.frame) this.drawAll();
    });
  }

  drawAll() {
    const { element, canvas, drag } = this;
    const pen = freshPen(element, canvas.cy);
    writeOver(pen, canvas);
    const ring = ({ x, y, r }, dashes) => {
      pen.setLineDash(dashes);
      pen.beginPath();
      pen.arc(x, y, r, 0, 2 * Math.PI);
      pen.stroke();
    };
    const around = (v) => ({ ...canvas.spot(v), r: canvas.spot(v).r + 5 });
    Object.assign(pen, { strokeStyle: canvas.theme.accent, lineWidth: 2.5 });
    if (this.cursor !== null) ring(around(this.cursor), [5, 3]);
    if (drag?.moved && drag.v !== null && this.editing) {
      const [from, to] = [canvas.spot(drag.v), drag.target === null ? drag.to : canvas.spot(drag.target)];
      ring(drag.target === null ? { ...to, r: from.r } : around(drag.target), drag.target === null ? [4, 4] : []);
      pen.beginPath();
      pen.moveTo(from.x, from.y);
      pen.lineTo(to.x, to.y);
      pen.stroke();
    }
  }
}
