// A replay in an element. A document may have several.

/** @import { Pool } from "./pool.js" */
/** @import { Place } from "./stored.js" */
import { group, make, makeButton, setShown } from "../dom.js";
import { Page } from "../page.js";
import { commandsOf } from "./commands.js";
import { frameOf } from "./frames.js";
import { unpack } from "./pool.js";
import { KeptScore } from "./score.js";
import { State } from "./state.js";

/**
 * @typedef {object} Options
 * @property {Partial<Place>} [place] where it opens; without it, on the run's question
 * @property {string} [label] its name for screen readers
 * @property {boolean} [standalone] it fills the window
 * @property {boolean} [tools] false hides the toolbar
 * @property {(v: number, name: string) => unknown} [onVertex] hears of a click first, and returns true to keep it
 * @property {(place: Place) => void} [onChange]
 */

export class Replay {
  /** @type {number[]} */
  #picked = [];
  /** @type {number | null} */
  #laid = null;
  #score = make("span", "hx-score", "", { title: "Predict's questions that you had right at the first try" });
  #kept;
  #state;
  #options;
  #tools;
  #commands;

  /** @param {HTMLElement} root @param {Pool} pool @param {string} packed @param {Options} options */
  constructor(root, pool, packed, options) {
    const state = new State(pool);
    this.#kept = new KeptScore(packed, state);
    this.#state = state;
    this.#options = options;
    this.#commands = commandsOf(state);
    const tool = (/** @type {string} */ text, /** @type {string} */ name, /** @type {string} */ title) =>
      Object.assign(
        makeButton(text, () => this.#carryOut(name, [])),
        { title },
      );
    this.#tools = {
      recorded: tool("Original start", "recorded_run", "Go back to the run that was recorded"),
      predict: tool("Predict", "toggle_predict", "Answer a question before each main step"),
      balls: tool("Balls", "toggle_balls", "Put balls on the graph, and see where they meet"),
    };
    const title = make(options.standalone ? "h1" : "strong", "hx-name", pool.root.title ?? "");
    this.toolbar = group("hx-toolbar", title, this.#score, ...Object.values(this.#tools));
    this.toolbar.hidden = options.tools === false || !(pool.root.title || state.ballTool);
    root.classList.add("hx-replay");
    root.classList.toggle("hx-still", state.run.steps.length === 1 && !state.run.question.length);
    root.append(this.toolbar);
    this.page = new Page(root, (name, args) => this.#carryOut(name, args), options);
    this.go(options.place ?? {});
  }

  /** @returns {Place} */
  get place() {
    return structuredClone(this.#state.place);
  }

  /** @param {Partial<Place>} place */
  go(place) {
    this.#state.go(place);
    this.#kept.merge();
    this.#show();
  }

  /** Ring some vertices, whatever is shown.
   * @param {number[]} vertices @param {number | null} overlay the place of one of those that were packed, to lay on */
  pick(vertices, overlay = null) {
    this.#laid = overlay;
    this.#picked = [...vertices];
    this.#show();
  }

  /** @param {string} name @param {any[]} args */
  #carryOut(name, args) {
    if (!(name in this.#commands)) return;
    const { canvas } = this.page;
    const { onVertex, onChange } = this.#options;
    const local = name === "click" ? canvas.local.get(args[0]) : undefined;
    if (local !== undefined && onVertex?.(args[0], canvas.drawing?.names[local] ?? "") === true) return;
    const before = JSON.stringify(this.#state.place);
    this.#commands[name](...args);
    this.#kept.merge(name === "reset_score");
    this.#show();
    if (JSON.stringify(this.#state.place) !== before) onChange?.(this.place);
  }

  #show() {
    const { place, run, ballTool, score } = this.#state;
    const { recorded, predict, balls } = this.#tools;
    setShown(recorded, place.start !== null);
    setShown(predict, place.predict || run.steps.some((step) => step.ask));
    setShown(balls, ballTool);
    this.#score.textContent = score.attempts.size ? `Score: ${score.right} of ${score.attempts.size}` : "";
    predict.setAttribute("aria-pressed", String(place.predict));
    balls.setAttribute("aria-pressed", String(place.view === "balls"));
    const [drawing, frame] = frameOf(this.#state, this.#picked, this.#laid);
    this.page.show(drawing, run.outline, frame);
  }
}

/** @param {HTMLElement} root @param {string} packed from `pack_run` or `pack_scenes` @param {Options} options */
export async function mountReplay(root, packed, options = {}) {
  return new Replay(root, await unpack(packed), packed, options);
}
