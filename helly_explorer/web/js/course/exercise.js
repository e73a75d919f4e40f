// An exercise: its picture, the boxes for its answer, and the verdict. A click on a vertex writes in the box.

/** @import { Replay } from "../replay/mount.js" */
/** @import { Exercise, Form } from "./types.js" */
import { group, make, makeButton } from "../dom.js";
import { rich } from "../panels/chips.js";
import { mountReplay } from "../replay/mount.js";
import { judge, readNumbers, readVertices, sceneOf, written } from "./verdicts.js";

/** @typedef {(answer: number[], written: string, right: boolean) => void} OnVerdict */

export class Sheet {
  /** @type {Replay | null} */
  replay = null;
  #verdict = make("div", "hx-verdict", "", { "aria-live": "polite" });

  /** @param {Form} form @param {OnVerdict} onVerdict */
  constructor(form, onVerdict) {
    this.form = form;
    this.onVerdict = onVerdict;
    this.boxes = form.labels.map(() => make("input", "", "", { autocomplete: "off", spellcheck: false }));
    const fields = this.boxes.map((box, i) => {
      box.addEventListener("input", () => this.changed());
      box.addEventListener("keydown", ({ key }) => key === "Enter" && this.#check());
      const label = make("label", "", form.labels[i]);
      label.append(box);
      return label;
    });
    const buttons = [
      makeButton("Check", () => this.#check(), "", "hx-button hx-check"),
      makeButton("Clear", () => this.#write([])),
    ];
    const entry = group(`hx-fields hx-of-${form.kind}`, ...fields, group("hx-submit", ...buttons));
    this.element = group("hx-answer", entry, this.#verdict);
  }

  /** The answer so far, or why it cannot be read. */
  #read() {
    const { form, boxes } = this;
    if (form.kind === "balls") return this.replay?.place.balls.flat() ?? [];
    const texts = boxes.map((box) => box.value);
    return form.kind === "numbers" ? readNumbers(form, texts) : readVertices(form, texts[0]);
  }

  /** @param {number[]} answer */
  #write(answer) {
    const { form, boxes } = this;
    if (form.kind === "balls") {
      /** @type {[number, number][]} */
      const balls = answer.flatMap((v, i) => (i % 2 ? [] : [[v, answer[i + 1]]]));
      this.replay?.go({ view: "balls", balls });
    } else if (form.kind === "numbers") for (const [i, box] of boxes.entries()) box.value = String(answer[i] ?? "");
    else boxes[0].value = written(form, answer);
    this.changed();
  }

  /** A verdict is about one answer, so it goes when that changes. */
  changed() {
    const answer = this.#read();
    this.#say([], "");
    if (!this.#takesClicks || typeof answer === "string") return;
    if (this.form.draws.length) this.replay?.go({ index: sceneOf(this.form, answer) });
    this.replay?.pick(answer);
  }

  get #takesClicks() {
    return this.form.kind !== "numbers" && this.form.kind !== "balls";
  }

  /** Returns whether the click was taken. @param {number} v */
  click(v) {
    if (!this.#takesClicks) return false;
    const { kind, size } = this.form;
    const read = this.#read();
    const answer = typeof read === "string" ? [] : read;
    if (kind === "set" && answer.includes(v)) this.#write(answer.filter((w) => w !== v));
    else if (kind === "set") this.#write([...answer, v].sort((a, b) => a - b));
    else if (answer.at(-1) === v && (kind !== "edges" || answer.length % 2)) this.#write(answer.slice(0, -1));
    else this.#write(size && answer.length >= size ? [v] : [...answer, v]);
    return true;
  }

  /** Show an earlier answer with its verdict. @param {number[]} answer */
  restore(answer) {
    const vertices = this.form.kind === "balls" ? answer.filter((_, i) => i % 2 === 0) : answer;
    if (this.form.kind !== "numbers" && !vertices.every((v) => v in this.form.names)) return;
    this.#write(answer);
    this.#judged(answer);
  }

  #check() {
    const answer = this.#read();
    if (typeof answer === "string") return this.#say([answer], "hx-hint");
    const verdict = this.#judged(answer);
    if (verdict) this.onVerdict(answer, written(this.form, answer), verdict.right);
  }

  /** @param {number[]} answer */
  #judged(answer) {
    const { names, takes } = this.form;
    const verdict = judge(this.form, answer);
    if (verdict) {
      const text = verdict.text.map((part) => (typeof part === "number" ? { v: part, name: names[part] } : part));
      const outcome = make("strong", "", verdict.right ? "Right. " : "Not yet. ");
      this.#say([outcome, ...rich(text)], verdict.right ? "hx-good" : "hx-bad");
    } else this.#say([takes], "hx-hint");
    return verdict;
  }

  /** @param {(Node | string)[]} nodes @param {string} tone */
  #say(nodes, tone) {
    this.#verdict.className = `hx-verdict ${tone}`;
    this.#verdict.replaceChildren(...nodes);
    if (nodes.length) this.replay?.go(this.replay.place); // which dresses the chips
  }
}

/**
 * @param {HTMLElement} root @param {Exercise} exercise
 * @param {{onVerdict?: OnVerdict, signal?: AbortSignal}} options
 */
export async function mountExercise(root, { name, picture, form }, { onVerdict = () => {}, signal }) {
  const sheet = new Sheet(form, onVerdict);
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
    place: form.kind === "balls" ? { view: "balls" } : { levels: form.kind !== "numbers" },
    onVertex: (v) => sheet.click(v),
    onChange: () => (form.kind === "balls" || form.draws.length > 0) && sheet.changed(),
    ...{ signal },
  });
  sheet.replay.page.panels.story.append(sheet.element);
  return sheet;
}
