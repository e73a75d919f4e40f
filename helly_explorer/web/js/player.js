// The play controls, the scrubber with its chart, and their keys. Shared by the widget and the replay.

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  previous: "M10.5 2.5 5 8l5.5 5.5 1.4-1.4L7.8 8l4.1-4.1z",
  play: "M4 2.5v11L13.5 8z",
  pause: "M4 3h3v10H4zM9 3h3v10H9z",
  next: "M5.5 2.5 11 8l-5.5 5.5-1.4-1.4L8.2 8 4.1 3.9z",
  phase: "M3 2.5 8.5 8 3 13.5l-1.4-1.4L5.7 8 1.6 3.9zM9 2.5 14.5 8 9 13.5l-1.4-1.4L11.7 8 7.6 3.9z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  undo: "M6 2 1.5 6 6 10V6.8h4a2.6 2.6 0 0 1 0 5.2H6v1.6h4a4.2 4.2 0 0 0 0-8.4H6z",
  redo: "M10 2l4.5 4L10 10V6.8H6A2.6 2.6 0 0 0 6 12h4v1.6H6a4.2 4.2 0 0 1 0-8.4h4z",
  plus: "M7.2 3h1.6v4.2H13v1.6H8.8V13H7.2V8.8H3V7.2h4.2z",
  minus: "M3 7.2h10v1.6H3z",
  fit: "M2 2h4.5v1.5h-3v3H2zM14 2v4.5h-1.5v-3h-3V2zM2 14V9.5h1.5v3h3V14zM14 14H9.5v-1.5h3v-3H14z",
};
const STEP_MILLISECONDS = 1600;
/** Past the end of any run, also of one that has not arrived yet. */
const LAST = 2 ** 31;

function takesTyping(element) {
  return element.matches("textarea, select, input:not([type=range])");
}

function setIcon(button, icon, label) {
  button.innerHTML = `<svg viewBox="0 0 16 16" width="16" height="16" aria-hidden="true"><path d="${ICONS[icon]}"/></svg>`;
  button.setAttribute("aria-label", (button.title = label));
  return button;
}

class Player {
  /** `go` has step(delta), seek(index) and phase(direction). Whoever moves calls `show` afterwards. */
  constructor(go) {
    Object.assign(this, { go, index: 0, steps: 0, playing: false, timer: 0, dragging: false });
    const button = (icon, label, move) => setIcon(makeButton("", () => this.byHand(move), "", "hx-icon"), icon, label);
    this.back = [button("first", "First step", () => go.seek(0)), button("previous", "Previous step", () => go.step(-1))];
    this.forth = [
      button("next", "Next step", () => go.step(1)),
      button("phase", "Next phase", () => go.phase(1)),
      button("last", "Last step", () => go.seek(LAST)),
    ];
    this.play = setIcon(makeButton("", () => this.toggle(), "", "hx-icon hx-play"), "play", "Play");
    this.speed = make("select", "hx-speed", "", { "aria-label": "Speed", title: "Speed" });
    this.speed.append(...[0.5, 1, 2, 4, 16].map((times) => new Option(`${times}×`, times, times === 1, times === 1)));
    this.speed.addEventListener("change", () => this.schedule());

    this.chart = make("div", "hx-chart");
    this.range = make("input", "", "", { type: "range", min: 0, max: 0, "aria-label": "Step" });
    this.range.addEventListener("input", () => this.byHand(() => go.seek(Number(this.range.value))));
    this.range.addEventListener("pointerdown", () => (this.dragging = true));
    for (const name of ["pointerup", "pointercancel"]) this.range.addEventListener(name, () => (this.dragging = false));
    const scrubber = make("div", "hx-scrubber");
    scrubber.append(this.chart, this.range);
    this.count = make("div", "hx-count");
    this.reading = make("div", "hx-reading");
    const readout = make("div", "hx-readout");
    readout.append(this.count, this.reading);
    this.element = make("div", "hx-player", "", { role: "group", "aria-label": "Play controls" });
    this.element.append(...this.back, this.play, ...this.forth, this.speed, scrubber, readout);
  }

  /** The number of steps, and the chart's staircase and phase marks. */
  setOutline({ steps, points, phases }) {
    this.steps = steps;
    this.range.max = Math.max(0, steps - 1);
    const x = (step) => ((100 * step) / Math.max(1, steps - 1)).toFixed(2);
    const y = (height) => (24 - 22 * height).toFixed(1);
    const stairs = points.map(([step, height], i) => (i ? `H${x(step)}V${y(height)}` : `M${x(step)} ${y(height)}`)).join("");
    const marks = phases.map((step) => `M${x(step)} 0V28`).join("");
    const curve = stairs && `<path class="hx-area" d="${stairs}H100V28H${x(points[0][0])}z"/><path class="hx-curve" d="${stairs}H100"/>`;
    this.chart.innerHTML = `<svg viewBox="0 0 100 28" preserveAspectRatio="none" aria-hidden="true">
      <path class="hx-marks" d="${marks}"/>${curve}</svg><i></i>`;
  }

  /** `halt` stops the playing, as at a question or a breakpoint. */
  show({ index, reading, halt }) {
    const moved = index !== this.index;
    this.index = index;
    const count = this.steps ? `Step ${(index + 1).toLocaleString("en")} of ${this.steps.toLocaleString("en")}` : "No run";
    this.count.textContent = count;
    this.reading.textContent = this.reading.title = reading;
    if (!this.dragging) this.range.value = index;
    this.range.setAttribute("aria-valuetext", count);
    this.range.disabled = !this.steps;
    this.chart.style.setProperty("--at", `${(100 * index) / Math.max(1, this.steps - 1)}%`);
    // Not `disabled`: a button that is disabled while it has the focus swallows the keys.
    for (const button of this.back) button.setAttribute("aria-disabled", index === 0);
    for (const button of this.forth) button.setAttribute("aria-disabled", index >= this.steps - 1);
    this.play.setAttribute("aria-disabled", !this.steps);
    if (halt || !this.steps || (moved && index >= this.steps - 1)) this.setPlaying(false);
    else if (moved) this.schedule();
  }

  byHand(move) {
    this.setPlaying(false);
    if (this.steps) move();
  }

  toggle() {
    this.setPlaying(!this.playing && this.steps > 1);
    if (this.playing) this.index >= this.steps - 1 ? this.go.seek(0) : this.go.step(1);
  }

  setPlaying(playing) {
    clearTimeout(this.timer);
    if (playing !== this.playing) setIcon(this.play, playing ? "pause" : "play", playing ? "Pause" : "Play");
    this.playing = playing;
  }

  /** The next step is asked for only once the last one shows, so playing builds no queue. */
  schedule() {
    clearTimeout(this.timer);
    if (this.playing) this.timer = setTimeout(() => this.go.step(1), STEP_MILLISECONDS / this.speed.value);
  }

  /** Returns whether the key was ours. */
  press(event) {
    const { key, target, shiftKey } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    if (takesTyping(target)) return false;
    const way = { ArrowRight: 1, ArrowLeft: -1, ArrowDown: 1, ArrowUp: -1 }[key];
    if (way) this.byHand(() => (shiftKey ? this.go.phase(way) : this.go.step(way)));
    else if (key === "Home" || key === "End") this.byHand(() => this.go.seek(key === "End" ? LAST : 0));
    else if (key === " " && !target.matches("button")) event.repeat || this.toggle();
    else return false;
    event.preventDefault();
    return true;
  }
}
