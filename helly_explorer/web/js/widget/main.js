// One view of an explorer: puts the parts together and keeps them in step with Python's frames.

const IDLE_MILLISECONDS = 2500;
const NEWS_MILLISECONDS = 6000;
const NO_CANVAS = "The canvas did not start. Helly Explorer needs ipycytoscape 1.3.3 where Jupyter itself is installed.";

class View {
  constructor(model, element, root, signal) {
    Object.assign(this, { model, root, signal, seen: {}, state: {}, due: false, trouble: "", local: "", idle: 0 });
    this.channel = new Channel(model, (trouble) => this.showBusy(Object.assign(this, { trouble })));
    this.act = (name, ...args) => this.channel.send(name, args, { epoch: this.state.drawing?.epoch });
    const move = (name) => (amount) => this.channel.send(name, [amount]);
    this.player = new Player({ step: move("step"), seek: move("seek"), phase: move("phase") });
    this.panels = new Panels(this.act);
    const complain = (text) => this.showMessage({ text, tone: "bad", actions: [] });
    this.files = new Files(root, this.channel, complain, (local) => this.showBusy(Object.assign(this, { local })), signal);
    this.edgePane = new EdgePane(this.channel);
    this.pastePane = new PastePane(this.files);
    this.panels.side.append(this.edgePane.element, this.pastePane.element);

    this.caption = make("span", "hx-about", "", { "aria-live": "polite" });
    this.badge = makeButton("", () => this.channel.send("set_view", [this.state.frame.view === "witness" ? "run" : "witness"]));
    const heading = make("div", "hx-heading");
    heading.append(this.caption, this.badge);
    this.busy = make("div", "hx-busy", "", { "aria-live": "polite" });
    this.message = make("div", "hx-message", "", { role: "alert" });
    this.voice = make("div", "hx-voice", "", { "aria-live": "polite" });
    const over = make("div", "hx-over");
    over.append(this.busy, this.message, this.cornerTools(), this.voice, ...this.files.inputs);
    element.append(heading, over, this.player.element, this.panels.side, this.panels.legend);

    this.listen();
    this.update();
    findCytoscape(root, signal, () => complain(NO_CANVAS)).then((cy) => this.attach(cy));
  }

  cornerTools() {
    const tool = (icon, label, onClick) => setIcon(makeButton("", onClick, "", "hx-icon"), icon, label);
    this.history = { undo: tool("undo", "Undo", () => this.channel.send("undo")), redo: tool("redo", "Redo", () => this.channel.send("redo")) };
    const tools = make("div", "hx-corner");
    tools.append(
      ...Object.values(this.history),
      tool("plus", "Zoom in", () => this.canvas?.zoomBy(1.25)),
      tool("minus", "Zoom out", () => this.canvas?.zoomBy(0.8)),
      tool("fit", "Fit to view", () => this.canvas?.fit()),
    );
    return tools;
  }

  watch(observer, ...target) {
    observer.observe(...target);
    this.signal.addEventListener("abort", () => observer.disconnect());
  }

  listen() {
    const { model, root, signal } = this;
    for (const name of ["drawing", "outline", "frame", "listing"]) model.on(`change:${name}`, () => this.updateSoon());
    model.on("change:busy", () => this.showBusy());
    model.on("msg:custom", (message, buffers) => {
      if (message.done) this.channel.done(message.done);
      if (message.download) this.files.download(message.download, buffers[0]);
    });
    root.addEventListener("keydown", (event) => this.press(event), { signal });
    root.addEventListener("focusin", () => root.setAttribute("data-lm-suppress-shortcuts", "true"), { signal });
    // JupyterLab's shortcuts are off in here, but for saving the notebook.
    const allowSaving = (event) => root.toggleAttribute("data-lm-suppress-shortcuts", !((event.ctrlKey || event.metaKey) && event.key === "s"));
    window.addEventListener("keydown", allowSaving, { signal, capture: true });
    // After a click with the mouse, space should play, not press that button again.
    const passFocus = ({ detail, target }) => {
      if (detail && !target.closest("input, select, textarea, label") && (target.closest("button") || getSelection().isCollapsed)) {
        this.surface?.element.focus({ preventScroll: true });
      }
    };
    root.addEventListener("click", passFocus, { signal });
    // The app has no notebook to fall back on.
    const askFirst = (event) => root.matches(".hx-app") && this.state.frame?.own && event.preventDefault();
    window.addEventListener("beforeunload", askFirst, { signal });
    root.setAttribute("role", "region");
    root.setAttribute("aria-label", "Helly Explorer");
    const tendButtons = () => {
      for (const button of root.querySelectorAll(".hx-toggle")) button.setAttribute("aria-pressed", button.classList.contains("hx-on"));
      if (root.contains(document.activeElement) && document.activeElement.disabled) this.surface?.element.focus({ preventScroll: true });
    };
    this.watch(new MutationObserver(tendButtons), root, { subtree: true, childList: true, attributeFilter: ["class", "disabled"] });
    this.watch(new ResizeObserver(() => root.clientWidth && requestAnimationFrame(() => root.classList.toggle("hx-narrow", root.clientWidth < 640))), root);
    signal.addEventListener("abort", () => {
      this.player.setPlaying(false);
      clearTimeout(this.idle);
      clearTimeout(this.fading);
      this.canvas?.cy.destroy(); // ipycytoscape never does
    });
  }

  attach(cy) {
    if (this.signal.aborted) return;
    this.canvas = new Canvas(cy);
    this.surface = new Surface(this.canvas, this.act, (text) => (this.voice.textContent = text));
    const followTheme = () => {
      const theme = THEMES[this.root.closest('[data-jp-theme-light="false"]') ? "dark" : "light"];
      if (theme !== this.canvas.theme) this.canvas.setTheme(theme);
      this.surface.redraw();
    };
    followTheme();
    this.watch(new MutationObserver(followTheme), document.body, { attributeFilter: ["data-jp-theme-light"] });
    const resize = () => {
      if (cy.container().clientWidth) this.canvas.resize();
      this.surface.redraw();
    };
    this.watch(new ResizeObserver(resize), cy.container());
    this.seen = {};
    this.update();
    if (this.root.matches(".hx-app")) this.surface.element.focus();
  }

  press(event) {
    const { key, ctrlKey, metaKey, shiftKey, altKey, target } = event;
    const typing = takesTyping(target);
    const history = (ctrlKey || metaKey) && { z: shiftKey ? "redo" : "undo", y: "redo" }[key.toLowerCase()];
    let ours = this.player.press(event);
    if (!ours && !typing && history) ours = this.channel.send(history);
    else if (!ours && !typing && !(ctrlKey || metaKey || altKey)) ours = this.surface?.press(event);
    if (ours) event.preventDefault();
    if (!(ctrlKey || metaKey)) event.stopPropagation();
  }

  /** Traits that change together are shown together, and a frame that is already stale is never drawn. */
  updateSoon() {
    if (this.due) return;
    this.due = true;
    queueMicrotask(() => {
      this.due = false;
      this.update();
    });
  }

  /** Read a trait into `state`. Returns whether it changed. */
  take(name) {
    const text = this.model.get(name);
    if (text === this.seen[name]) return false;
    this.state[name] = JSON.parse((this.seen[name] = text));
    return true;
  }

  update() {
    const before = { ...this.state };
    const [redrawn, outlined, relisted] = ["drawing", "outline", "listing", "frame"].map((name) => this.take(name));
    const { drawing, outline, listing, frame } = this.state;
    if (!frame) return;
    if (this.canvas) {
      if (redrawn) this.canvas.draw(drawing);
      if (redrawn) this.surface.drawingChanged(drawing.epoch !== before.drawing?.epoch || drawing.viewport !== before.drawing.viewport || !drawing.whole);
      this.canvas.paint(frame);
      const found = frame.selected === before.frame?.selected ? -1 : drawing.vertices.indexOf(frame.selected);
      if (found >= 0) this.canvas.bringIntoView(found);
      this.surface.redraw();
    }
    if (outlined) this.player.setOutline(outline);
    if (relisted) this.edgePane.show(listing);
    this.pastePane.element.hidden = frame.tool !== "open";
    this.panels.details.hidden = Boolean(listing) || frame.tool === "open";
    this.player.show(frame);
    for (const part of [this.player.element, this.panels.legend]) part.classList.toggle("hx-resting", frame.view !== "run");
    this.panels.show(frame, outline.code);
    this.panels.fill(this.caption, frame.caption, (text) => [(this.caption.title = text)]);
    this.badge.hidden = !frame.badge;
    if (frame.badge) Object.assign(this.badge, { textContent: frame.badge.text, className: `hx-badge hx-${frame.badge.tone}`, title: "Show why" });
    for (const [name, button] of Object.entries(this.history)) button.setAttribute("aria-disabled", !frame[name]);
    this.showMessage(frame.message);
    this.showBusy();
    clearTimeout(this.idle);
    if (before.frame && before.frame !== frame) this.idle = setTimeout(() => this.channel.send("idle"), IDLE_MILLISECONDS);
  }

  showMessage(message) {
    const dismiss = () => {
      this.showMessage(null);
      this.channel.send("dismiss");
    };
    clearTimeout(this.fading);
    if (message?.tone === "good" && !message.actions.length) this.fading = setTimeout(dismiss, NEWS_MILLISECONDS);
    this.panels.fill(this.message, message, () => [this.panels.notice(message), makeButton("×", dismiss, "Dismiss", "hx-icon")]);
  }

  showBusy() {
    const text = this.local || this.model.get("busy") || this.trouble;
    this.panels.fill(this.busy, text, () => [text]);
  }
}

export default {
  render({ model, el }) {
    const stopper = new AbortController();
    // The view is rendered before it is put inside the explorer's box.
    const start = () => {
      const root = el.closest(".helly-explorer");
      if (stopper.signal.aborted) return;
      if (root) new View(model, el, root, stopper.signal);
      else setTimeout(start, 10);
    };
    start();
    return () => stopper.abort();
  },
};
