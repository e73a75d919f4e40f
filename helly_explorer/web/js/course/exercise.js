// An exercise: its picture, the boxes for its answer, and the verdict. A click on a vertex writes in the box.

/** @import { Replay } from "../replay/mount.js" */
/** @import { Answer, Exercise, Form } from "./types.js" */
import { group, make, makeButton } from "../dom.js";
import { rich } from "../panels/chips.js";
import { mountReplay } from "../replay/mount.js";
import { fits, inBox, judge, read, sceneOf, typed, written } from "./verdicts.js";

/**
 * @typedef {object} Listeners
 * @property {(answer: Answer, written: string, right: boolean) => void} [onVerdict]
 * @property {(sheet: Sheet) => void} [onEdit] the student has changed the answer
 */

export class Sheet {
  /** @type {Replay | null} */
  replay = null;
  #verdict = make("div", "hx-verdict", "", { "aria-live": "polite" });
  /** The box in which a click on a vertex writes. */
  #active = 0;
  /** If there are several sets, the buttons that choose that box. @type {HTMLElement[]} */
  #choosers = [];

  /** @param {Form} form @param {Listeners} listeners */
  constructor(form, listeners) {
    this.form = form;
    this.listeners = listeners;
    const plain = { autocomplete: "off", autocapitalize: "none", autocorrect: "off", spellcheck: false };
    this.boxes = form.labels.map(() => make("input", "", "", plain));
    const fields = this.boxes.map((box, i) => {
      box.addEventListener("input", () => this.#edited());
      box.addEventListener("keydown", ({ key }) => key === "Enter" && this.#judges && this.#check());
      const label = make("label", "", form.labels[i]);
      label.append(box);
      return form.kind === "set" && form.labels.length > 1 ? group("hx-set", label, this.#chooser(i)) : label;
    });
    const clear = makeButton("Clear", () => {
      this.#write([]);
      this.#edited();
    });
    const check = this.#judges ? [makeButton("Check", () => this.#check(), "", "hx-button hx-check")] : [];
    this.buttons = group("hx-submit", ...check, clear);
    this.element = group("hx-answer", group(`hx-fields hx-of-${form.kind}`, ...fields, this.buttons), this.#verdict);
  }

  /** @param {number} box */
  #chooser(box) {
    const choose = () => {
      this.#active = box;
      for (const [i, button] of this.#choosers.entries()) button.setAttribute("aria-pressed", String(i === box));
      this.#draw(null);
    };
    const button = makeButton(`Click for ${this.form.labels[box]}`, choose);
    button.setAttribute("aria-pressed", String(box === 0));
    this.boxes[box].addEventListener("focus", choose);
    this.#choosers.push(button);
    return button;
  }

  get #judges() {
    return this.form.verdicts.length > 0;
  }

  get #takesClicks() {
    return this.form.kind !== "numbers" && this.form.kind !== "balls";
  }

  /** What is in each box. */
  get texts() {
    return this.boxes.map((box) => box.value);
  }

  set texts(texts) {
    for (const [i, box] of this.boxes.entries()) box.value = texts[i] ?? "";
    this.changed();
  }

  /** The answer so far, or why it cannot be read. */
  #read() {
    return this.form.kind === "balls" ? (this.replay?.place.balls.flat() ?? []) : read(this.form, this.texts);
  }

  /** The answer if it is complete, and else why it is not. */
  get answer() {
    const answer = this.#read();
    return typeof answer === "string" || fits(this.form, answer) ? answer : this.form.takes;
  }

  /** The vertices in the box that takes the clicks. */
  get #picked() {
    const answer = this.#takesClicks ? this.#read() : [];
    return typeof answer === "string" ? [] : inBox(this.form, answer.map(Number), this.#active);
  }

  /** @param {Answer} answer */
  #write(answer) {
    if (this.form.kind !== "balls") this.texts = typed(this.form, answer);
    else {
      /** @type {[number, number][]} */
      const balls = answer.flatMap((v, i) => (i % 2 ? [] : [[Number(v), Number(answer[i + 1])]]));
      this.replay?.go({ view: "balls", balls });
      this.changed();
    }
  }

  /** A verdict is about one answer, so it goes when that changes. */
  changed() {
    this.say([], "");
    if (this.form.draws.length) this.replay?.go({ index: sceneOf(this.form, this.#picked) });
    this.#draw(null);
  }

  #edited() {
    this.changed();
    this.listeners.onEdit?.(this);
  }

  /** @param {number | null} verdict the place of the one to draw */
  #draw(verdict) {
    this.replay?.pick(this.#picked, verdict);
  }

  /** Returns whether the click was taken. @param {number} v */
  click(v) {
    if (!this.#takesClicks) return false;
    const { kind, size } = this.form;
    const [box, before] = [this.boxes[this.#active], this.#picked];
    let after = size && before.length >= size ? [v] : [...before, v];
    if (kind === "set") after = before.includes(v) ? before.filter((w) => w !== v) : after.sort((a, b) => a - b);
    else if (before.at(-1) === v && (kind !== "edges" || before.length % 2)) after = before.slice(0, -1);
    box.value = typed(this.form, after)[0];
    this.#edited();
    return true;
  }

  /** Show an earlier answer with its verdict. @param {Answer} answer */
  restore(answer) {
    if (!fits(this.form, answer)) return;
    this.#write(answer);
    this.#judged(answer);
  }

  #check() {
    const { answer, form } = this;
    if (typeof answer === "string") return this.say([answer], "hx-hint");
    const verdict = this.#judged(answer);
    if (verdict) this.listeners.onVerdict?.(answer, written(form, answer), verdict.right);
  }

  /** @param {Answer} answer */
  #judged(answer) {
    const { names, takes } = this.form;
    const verdict = judge(this.form, answer);
    if (verdict) {
      const text = verdict.text.map((part) => (typeof part === "number" ? { v: part, name: names[part] } : part));
      const outcome = make("strong", "", verdict.right ? "Right. " : "Not yet. ");
      this.say([outcome, ...rich(text)], verdict.right ? "hx-good" : "hx-bad");
    } else this.say([takes], "hx-hint");
    this.#draw(verdict?.place ?? null); // which also dresses the chips
    return verdict;
  }

  /** @param {(Node | string)[]} nodes @param {string} tone */
  say(nodes, tone) {
    this.#verdict.className = `hx-verdict ${tone}`;
    this.#verdict.replaceChildren(...nodes);
  }
}

/**
 * @param {HTMLElement} root @param {Exercise} exercise
 * @param {Listeners & {signal?: AbortSignal, levels?: boolean}} options with `levels` it opens by levels, if it can
 */
export async function mountExercise(root, { name, picture, first, form }, { signal, levels = true, ...listeners }) {
  const sheet = new Sheet(form, listeners);
  root.classList.add("hx-exercise");
  root.classList.toggle("hx-follows", form.draws.length > 0);
  root.dataset.exercise = name;
  if (!picture) {
    root.append(sheet.element);
    return sheet;
  }
  sheet.replay = await mountReplay(root, picture, {
    label: `Exercise: ${name}`,
    tools: false,
    place: form.kind === "balls" ? { view: "balls" } : { levels: levels && form.kind !== "numbers" },
    onVertex: (v) => sheet.click(v),
    onChange: () => (form.kind === "balls" || form.draws.length > 0) && sheet.changed(),
    ...{ signal },
  });
  sheet.replay.page.panels.story.append(sheet.element);
  if (first !== null) sheet.replay.pick([], first);
  return sheet;
}
