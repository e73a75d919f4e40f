// The play controls, and the scrubber with its chart.

/** @import { Act, Frame, Outline } from "../types.js" */
import { enable, fill, group, iconButton, make, makeSvg, setIcon } from "../dom.js";
import { spelt } from "./chips.js";

/** Playing pauses for a look at the picture, and then for each character of the text. */
const LOOK_MILLISECONDS = 1200;
const CHARACTER_MILLISECONDS = 40;
/** Past the end of any run, also of one that has not arrived yet. */
const LAST = 2 ** 31;

/** The staircase and the phase marks, as far as the step `known`. @param {Outline} outline @param {number} known */
function chart({ steps, points, phases }, known) {
  const corners = points.filter(([step]) => step <= known);
  const heights = corners.map(([, height]) => height);
  // A part is drawn to its own scale, or the room beneath it would tell how much is still to be gained.
  const [low, high] = known < steps - 1 ? [Math.min(...heights), Math.max(...heights)] : [0, 1];
  const x = (/** @type {number} */ step) => ((100 * step) / Math.max(1, steps - 1)).toFixed(2);
  const y = (/** @type {number} */ height) => (high > low ? 24 - (22 * (height - low)) / (high - low) : 2).toFixed(1);
  const marks = phases.filter((step) => step <= known).map((step) => `M${x(step)} 0V28`);
  const paths = [makeSvg("path", { class: "hx-marks", d: marks.join("") })];
  if (corners.length) {
    const stairs = corners.map(([step, height], i) => (i ? `H${x(step)}V${y(height)}` : `M${x(step)} ${y(height)}`));
    const d = `${stairs.join("")}H${x(known)}`;
    paths.push(
      makeSvg("path", { class: "hx-area", d: `${d}V28H${x(corners[0][0])}z` }),
      makeSvg("path", { class: "hx-curve", d }),
    );
  }
  return [
    makeSvg("svg", { viewBox: "0 0 100 28", preserveAspectRatio: "none", "aria-hidden": "true" }, ...paths),
    make("i"),
  ];
}

/** @param {Frame} frame @param {number} steps */
function whereabouts({ index, detail, parts }, steps) {
  if (!steps) return "No run";
  const ofAll = (/** @type {number} */ i, /** @type {number} */ n) =>
    `${(i + 1).toLocaleString("en")} of ${n.toLocaleString("en")}`;
  const step = detail?.kind === "question" ? "The question" : `Step ${ofAll(index, steps)}`;
  return detail && (detail.kind !== "question" || parts > 1) ? `${step} › ${ofAll(detail.part, parts)}` : step;
}

export class Player {
  playing = false;
  #steps = 0;
  #ended = false;
  #place = "";
  #pause = 0;
  #timer = 0;
  #dragging = false;

  /** @param {Act} act */
  constructor(act) {
    this.act = act;
    this.back = [
      iconButton("first", "First step", () => this.seek(0)),
      iconButton("previous", "Previous step", () => this.step(-1)),
    ];
    this.forth = [
      iconButton("next", "Next step", () => this.step(1)),
      iconButton("phase", "Next phase", () => this.phase(1)),
      iconButton("last", "Last step", () => this.seek(LAST)),
    ];
    this.play = iconButton("play", "Play", () => this.toggle());
    this.play.classList.add("hx-play");
    this.speed = make("select", "hx-speed", "", { "aria-label": "Speed", title: "Speed" });
    this.speed.append(
      ...[0.5, 1, 2, 4, 16].map((times) => new Option(`${times}×`, `${times}`, times === 1, times === 1)),
    );
    this.speed.addEventListener("change", () => this.#schedule());

    this.chart = make("div", "hx-chart");
    this.range = make("input", "", "", { type: "range", min: 0, max: 0, "aria-label": "Step" });
    this.range.addEventListener("input", () => this.seek(Number(this.range.value)));
    for (const name of ["pointerdown", "pointerup", "pointercancel"]) {
      this.range.addEventListener(name, () => {
        this.#dragging = name === "pointerdown";
      });
    }
    this.count = make("div", "hx-count");
    this.reading = make("div", "hx-reading");
    this.element = make("div", "hx-player", "", { role: "group", "aria-label": "Play controls" });
    this.element.append(
      group("hx-transport", ...this.back, this.play, ...this.forth, this.speed),
      group("hx-scrubber", this.chart, this.range),
      group("hx-readout", this.count, this.reading),
    );
  }

  /** @param {Outline} outline @param {Frame} frame */
  show(outline, frame) {
    const { steps } = outline;
    const { index, detail } = frame;
    const place = whereabouts(frame, steps);
    const moved = place !== this.#place;
    this.#place = place;
    this.#steps = steps;
    this.#ended = index >= steps - 1 && !detail;
    const words = [frame.title, frame.text, ...frame.working, ...frame.notices.map((notice) => notice.text)];
    this.#pause = LOOK_MILLISECONDS + CHARACTER_MILLISECONDS * words.map(spelt).join("").length;

    this.count.textContent = place;
    this.reading.textContent = this.reading.title = frame.reading ?? "";
    this.range.max = String(Math.max(0, steps - 1));
    if (!this.#dragging) this.range.value = String(index);
    this.range.setAttribute("aria-valuetext", place);
    this.range.disabled = !steps;
    const known = frame.predict ? index : steps - 1;
    fill(this.chart, [outline.points, outline.phases, steps, known], () => chart(outline, known));
    this.chart.style.setProperty("--hx-at", `${(100 * index) / Math.max(1, steps - 1)}%`);
    const [first, previous] = this.back;
    enable(first, steps && (index > 0 || detail));
    enable(previous, steps && !(detail?.kind === "question" && !detail.part));
    for (const button of this.forth) enable(button, steps && !this.#ended);
    enable(this.play, steps);
    if (frame.halt || !steps || (moved && this.#ended)) this.setPlaying(false);
    else if (moved) this.#schedule();
  }

  /** @param {() => void} move */
  byHand(move) {
    this.setPlaying(false);
    if (this.#steps) move();
  }

  /** @param {number} delta */
  step(delta) {
    this.byHand(() => this.act("step", delta));
  }

  /** @param {number} direction */
  phase(direction) {
    this.byHand(() => this.act("phase", direction));
  }

  seek(index = LAST) {
    this.byHand(() => this.act("seek", index));
  }

  toggle() {
    this.setPlaying(!this.playing && this.#steps > 0 && !(this.#ended && this.#steps === 1));
    if (this.playing && this.#ended) this.act("seek", 0);
    else if (this.playing) this.act("play");
  }

  /** @param {boolean} playing */
  setPlaying(playing) {
    clearTimeout(this.#timer);
    if (playing !== this.playing) setIcon(this.play, playing ? "pause" : "play", playing ? "Pause" : "Play");
    this.playing = playing;
  }

  /** The next step is asked for only once the last one shows, so playing builds no queue. */
  #schedule() {
    clearTimeout(this.#timer);
    if (this.playing) this.#timer = setTimeout(() => this.act("play"), this.#pause / Number(this.speed.value));
  }
}
