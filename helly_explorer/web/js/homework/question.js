// One question of a page of homework. It shows one of its variants, and follows the student's work.

/** @import { Sheet } from "../course/exercise.js" */
/** @import { Question } from "./types.js" */
/** @import { Work } from "./work.js" */
import { mountExercise } from "../course/exercise.js";
import { written } from "../course/verdicts.js";
import { make, makeButton } from "../dom.js";
import { unpack } from "../replay/pool.js";

export class QuestionView {
  /** The variant on screen. @type {{variant: number, sheet: Sheet, stopper: AbortController} | null} */
  #shown = null;
  /** Mounting takes a moment, so one refresh waits for the last. @type {Promise<void>} */
  #queue = Promise.resolve();

  /** @param {HTMLElement} root the element to replace @param {Question} question @param {Work} work */
  constructor(root, question, work) {
    this.root = root;
    this.question = question;
    this.work = work;
  }

  /** Show what the work holds, which another tab may have changed. */
  refresh() {
    this.#queue = this.#queue.then(async () => {
      const { variant } = this.work.entry(this.question);
      const shown = this.#shown?.variant === variant ? this.#shown : await this.#mount(variant);
      if (this.work.entry(this.question).variant === variant) this.#fill(shown.sheet, shown !== this.#shown);
      this.#shown = shown;
    });
    return this.#queue;
  }

  /** @param {number} variant */
  async #mount(variant) {
    const { question, work } = this;
    const exercise = /** @type {any} */ ((await unpack(question.variants[variant])).root);
    const [root, stopper] = [make("div", "exercise"), new AbortController()];
    const focused = this.root.contains(document.activeElement);
    root.style.minHeight = `${this.root.offsetHeight}px`; // or the page would jump while it is empty
    this.#shown?.stopper.abort();
    this.root.replaceWith(root);
    this.root = root;
    /** @type {Sheet} */
    const sheet = await mountExercise(root, exercise, {
      signal: stopper.signal,
      levels: false,
      onEdit: () => this.#edited(sheet, variant),
      onVerdict: (answer, written, right) =>
        work.update(question, { variant, texts: sheet.texts, attempt: { variant, answer, written, right } }),
    });
    root.style.minHeight = "";
    if (!work.homework.graded && question.variants.length > 1) {
      const next = () => work.update(question, { variant: (variant + 1) % question.variants.length, texts: [] });
      const another = makeButton("Another like this", next);
      sheet.buttons.append(another);
      if (focused) another.focus({ preventScroll: true });
    }
    return { variant, sheet, stopper };
  }

  /** @param {Sheet} sheet @param {boolean} fresh */
  #fill(sheet, fresh) {
    const { variant, texts, attempt } = this.work.entry(this.question);
    const same = sheet.texts.every((text, i) => text === (texts[i] ?? ""));
    // A course site keeps no texts, only the answer that was checked.
    if (!fresh && (same || (!texts.length && attempt?.variant === variant))) return;
    sheet.texts = texts;
    if (this.work.homework.graded) this.#acknowledge(sheet);
    else if (attempt?.variant === variant && (!texts.length || String(sheet.answer) === String(attempt.answer))) {
      sheet.restore(attempt.answer);
    }
  }

  /** Graded work has no button to forget: an answer counts as soon as it is complete.
   * @param {Sheet} sheet @param {number} variant */
  #edited(sheet, variant) {
    const { answer, form, texts } = sheet;
    if (!this.work.homework.graded) return this.work.update(this.question, { variant, texts });
    const attempt =
      typeof answer === "string" ? null : { variant, answer, written: written(form, answer), right: false };
    this.work.update(this.question, { variant, texts, attempt });
    this.#acknowledge(sheet);
  }

  /** @param {Sheet} sheet */
  #acknowledge(sheet) {
    const { answer, texts } = sheet;
    if (!texts.some((text) => text.trim())) return;
    const said =
      typeof answer === "string" ? `This does not count yet. ${answer}` : "Recorded. You can still change it.";
    sheet.say([said], "hx-hint");
  }
}
