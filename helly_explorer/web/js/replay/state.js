// Where a replay is, and how each command moves it.

/** @import { Notice } from "../types.js" */
/** @import { Pool } from "./pool.js" */
/** @import { Balls, Entry, Place, Question, Run, Verdict } from "./stored.js" */
import { clamp } from "../dom.js";
import { judgeNumber, judgeSet, Scorecard } from "./predict.js";
import { notice } from "./wording.js";

const ROWS = 50;

/** @param {unknown} value @param {number} size @returns {value is number} */
function isIndex(value, size) {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value < size;
}

export class State {
  /** @type {Place} */
  place = {
    index: 0,
    detail: null,
    part: 0,
    levels: false,
    view: "run",
    balls: [],
    start: null,
    selected: null,
    predict: false,
  };
  /** The question that stands between this step and the next. @type {Question | null} */
  asked = null;
  /** @type {number[]} */
  chosen = [];
  score = new Scorecard();
  /** A verdict, or why a command did nothing. @type {(Notice & {why?: Entry | null}) | null} */
  remark = null;
  /** @type {number | null} */
  hover = null;
  rows = ROWS;
  /** Whether the page is as narrow as a phone. */
  narrow = false;

  /** @param {Pool} pool */
  constructor(pool) {
    this.pool = pool;
    this.root = pool.root;
    /** @type {Balls | null} */
    this.ballTool = this.root.balls === null ? null : pool.entries[this.root.balls];
    this.hasStarts = this.root.runs.length > 1;
  }

  /** @returns {Run} */
  get run() {
    return this.pool.entries[this.root.runs[this.place.start === null ? 0 : this.place.start + 1]];
  }

  get step() {
    return this.run.steps[this.place.index];
  }

  /** @param {Place["detail"]} kind */
  screensOf(kind) {
    if (kind === "question") return this.place.index ? [] : this.run.question;
    return (kind === "into" || kind === "why" ? this.step[kind] : null) ?? [];
  }

  get clickStarts() {
    const { view, detail } = this.place;
    const busy = this.asked || (detail && detail !== "question");
    return this.hasStarts && view === "run" && !busy && this.step.phase === 0;
  }

  /** Go to as much of a place as this replay has. It may come from a link that somebody has edited.
   * @param {Partial<Place>} wanted */
  go(wanted) {
    const { place, ballTool } = this;
    const start = isIndex(wanted.start, this.root.runs.length - 1) ? wanted.start : null;
    if (start !== place.start) this.score = new Scorecard();
    place.start = start;
    this.seek(Math.trunc(wanted.index ?? 0) || 0);
    const detail = wanted.detail ?? (wanted.index === undefined && start === null ? "question" : null);
    const parts = this.screensOf(detail).length;
    if (parts) this.#show(detail, clamp(Math.trunc(wanted.part ?? 0) || 0, 0, parts - 1));
    place.levels = Boolean(wanted.levels);
    place.predict = Boolean(wanted.predict) && this.run.steps.some((step) => step.ask);
    place.selected = isIndex(wanted.selected, Infinity) ? wanted.selected : null;
    place.balls = [];
    for (const [v, r] of wanted.balls ?? []) {
      if (isIndex(v, ballTool?.around.length ?? 0) && isIndex(r, Infinity)) this.setBall(v, r);
    }
    this.setView(wanted.view ?? "run");
  }

  /** @param {Place["detail"]} detail */
  #show(detail, part = 0) {
    Object.assign(this.place, { detail, part, view: "run" });
    Object.assign(this, { asked: null, remark: null, hover: null, rows: ROWS });
  }

  /** @param {number} index */
  seek(index) {
    this.place.index = clamp(index, 0, this.run.steps.length - 1);
    this.#show(null);
  }

  /** Forwards, it stops at a question. Backwards, it first withdraws one. @param {number} delta */
  move(delta) {
    const { index, detail, part, predict } = this.place;
    if (!delta) return;
    if (this.asked) {
      if (delta > 0) this.score.record(this.asked, false);
      this.seek(index + (delta > 0 ? 1 : delta + 1));
    } else if (detail) {
      if (this.screensOf(detail)[part + delta]) this.#show(detail, part + delta);
      else if (detail !== "question") this.#show(null);
      else if (delta > 0) {
        this.#show(null);
        this.move(delta - 1);
      }
    } else if (index + delta < 0) {
      this.seek(0);
      this.open("question");
    } else if (!(predict && this.#ask(index + 1, index + delta))) this.seek(index + delta);
  }

  /** One step on, or past a run of steps that change nothing. */
  play() {
    const { index, detail } = this.place;
    if (!detail && !this.asked) return this.move((this.step.playTo ?? index + 1) - index);
    this.move(1);
    if (detail && detail !== "question" && !this.place.detail) this.move(1);
  }

  /** @param {number} direction */
  phase(direction) {
    const { steps } = this.run;
    const inner = (/** @type {number} */ i) => i > 0 && i < steps.length && steps[i].phase === steps[i - 1].phase;
    let to = this.place.index + direction;
    while (inner(to)) to += direction;
    this.seek(to);
  }

  /** @param {Place["detail"]} kind null leaves the detail */
  open(kind) {
    if (!kind || this.screensOf(kind).length) this.#show(kind);
  }

  /** @param {string} view */
  setView(view) {
    const known = (view === "balls" && this.ballTool) || (view === "witness" && this.root.witness);
    this.place.view = known ? view : "run";
    this.hover = this.remark = null;
  }

  /** @param {number | null} start null is the recorded run */
  setStart(start) {
    const { levels, predict, balls } = this.place;
    if (this.hasStarts) this.go({ start, index: 0, levels, predict, balls });
  }

  /** @param {number} v @param {number | null} radius null removes the ball */
  setBall(v, radius) {
    const balls = new Map(this.place.balls);
    const most = this.ballTool?.colours.length ?? 0;
    if (radius === null) balls.delete(v);
    else balls.set(v, radius);
    this.remark = balls.size > most ? notice(`You can have at most ${most} balls. Remove one first.`, "bad") : null;
    if (balls.size <= most) this.place.balls = [...balls];
    this.hover = null;
  }

  /** @param {number | null} v @param {boolean} shift */
  click(v, shift) {
    const { place } = this;
    if (v === null) place.selected = null;
    else if (place.view === "balls") this.setBall(v, new Map(place.balls).has(v) ? null : 1);
    else if (place.view !== "run") this.hover = null;
    else if (this.asked) this.#choose(this.asked, v);
    else if (this.clickStarts && !shift) this.setStart(v);
    else if (place.detail && place.detail !== "question") this.hover = null;
    else if (this.step.inspect !== undefined) {
      this.#show(null);
      place.selected = v === place.selected ? null : v;
    }
  }

  togglePredict() {
    this.place.predict = !this.place.predict;
    if (this.place.predict) this.place.view = "run";
    Object.assign(this, { asked: null, remark: null, score: new Scorecard() });
  }

  resetScore() {
    this.score = new Scorecard();
    this.seek(0);
  }

  nextQuestion() {
    if (this.#ask(this.place.index + 1, Infinity) || this.#ask(1, this.place.index)) return;
    this.remark = notice("This run has nothing to predict. Try another start.");
  }

  /** Ask the first question before any of these steps. @param {number} first @param {number} last */
  #ask(first, last) {
    const { steps } = this.run;
    const index = steps.findIndex((step, i) => step.ask && i >= first && i <= last);
    if (index < 0) return false;
    this.seek(index - 1);
    Object.assign(this, { asked: steps[index].ask, chosen: [] });
    return true;
  }

  /** @param {Question} asked @param {number} v */
  #choose(asked, v) {
    if (asked.kind === "number") this.remark = notice("The answer is a number. Type it in the box.");
    else if (asked.kind === "vertex") this.#judged(asked, asked.each[v]);
    else if (!asked.asked.includes(v)) this.remark = notice(this.pool.read(asked.each[v]).text);
    else {
      this.chosen = this.chosen.includes(v) ? this.chosen.filter((w) => w !== v) : [...this.chosen, v];
      this.remark = null;
    }
  }

  /** Answer with the chosen set, or with no vertex. */
  answer() {
    const { asked } = this;
    if (asked?.kind === "vertex") this.#judged(asked, asked.none);
    else if (asked?.kind === "set") this.#judged(asked, judgeSet(asked, this.chosen));
  }

  /** @param {string} text */
  answerNumber(text) {
    const { asked } = this;
    if (asked?.kind !== "number") return;
    const verdict = judgeNumber(asked, text);
    if (verdict === null) this.remark = notice("Type a number, such as 7, 2.5 or 1/3.", "bad");
    else this.#judged(asked, verdict);
  }

  /** @param {Question} asked @param {Entry} verdict */
  #judged(asked, verdict) {
    const { right, text, why } = /** @type {Verdict} */ (this.pool.read(verdict));
    this.score.record(asked, right);
    if (right) this.seek(this.place.index + 1);
    this.remark = { ...notice(text, right ? "good" : "bad"), why };
  }
}
