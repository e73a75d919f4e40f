// A student's work on one page of homework, kept in the browser or on a course site.

/** @import { Session } from "../course/scorm.js" */
/** @import { Shelf } from "../course/types.js" */
/** @import { Attempt, Entry, Homework, Kept, Question } from "./types.js" */
import { checksum } from "./handin.js";

/** @param {any} entry @param {Question} question @returns {entry is Entry} */
function isEntry(entry, { variants }) {
  const { variant, texts, attempt, at } = entry ?? {};
  const known = (/** @type {any} */ place) => Number.isInteger(place) && place in variants;
  const { answer, written, right } = attempt ?? {};
  const sound =
    attempt === null || (Array.isArray(answer) && typeof written === "string" && typeof right === "boolean");
  const typed = Array.isArray(texts) && texts.every((text) => typeof text === "string");
  return sound && typed && Number.isInteger(at) && known(variant) && known(attempt ? attempt.variant : variant);
}

/** A course site has little room, so it keeps only the answers that were checked.
 * @param {Session} site @param {Homework} homework @returns {Shelf<Kept>} */
export function siteShelf(site, { id, questions }) {
  return {
    read() {
      const { rows, seed } = site.resumed();
      // A lecturer may replace the package, and then the answers on the site are to other questions.
      const ours = rows.filter((row) => row[5] === id.slice(0, 4));
      const entries = ours.map(([topic, answer, answered, right, variant]) => {
        const attempt = answer && { variant: answered, answer, written: "", right: right === 1 };
        return [topic, { variant, texts: [], attempt, at: 1 }];
      });
      return { version: 1, seed, cleared: 0, entries: Object.fromEntries(entries) };
    },
    write({ entries, seed }) {
      const rows = Object.entries(entries).map(([topic, { attempt, variant }]) => {
        return [topic, attempt?.answer ?? null, attempt?.variant ?? 0, attempt?.right ? 1 : 0, variant, id.slice(0, 4)];
      });
      site.report({ rows, seed }, rows.filter((row) => row[3]).length, questions.length);
    },
  };
}

export class Work {
  /** @type {Kept} */
  #kept = { version: 1, seed: crypto.getRandomValues(new Uint32Array(1))[0], cleared: 0, entries: {} };
  /** False if the browser or the site refused the last change. */
  lasts = true;

  /** @param {Homework} homework @param {Shelf<Kept>} shelf @param {() => void} onChange */
  constructor(homework, shelf, onChange) {
    this.homework = homework;
    this.shelf = shelf;
    this.onChange = onChange;
    this.#store();
    for (const event of ["storage", "pageshow"]) {
      addEventListener(event, () => {
        this.#merge();
        onChange();
      });
    }
  }

  /** Take in what another tab has stored. Of each question the later entry counts, but a right answer stays. */
  #merge() {
    /** @type {any} */
    let other;
    try {
      other = this.shelf.read();
    } catch {
      return;
    }
    if (other?.version !== 1 || !Number.isInteger(other.cleared)) return;
    const own = this.#kept;
    const cleared = Math.max(own.cleared, other.cleared);
    const entries = this.homework.questions.flatMap((question) => {
      const both = [own.entries[question.topic], other.entries?.[question.topic]];
      const valid = both.filter((entry) => isEntry(entry, question) && entry.at > cleared).sort((a, b) => b.at - a.at);
      const { attempt } = valid.find((entry) => entry.attempt?.right) ?? valid[0] ?? {};
      return valid.length ? [[question.topic, { ...valid[0], attempt }]] : [];
    });
    const [student] = [own.student, other.student]
      .filter((one) => typeof one?.name === "string" && Number.isInteger(one.at) && one.at > cleared)
      .sort((a, b) => b.at - a.at);
    const seed = Number.isInteger(other.seed) ? other.seed : own.seed;
    this.#kept = { version: 1, seed, cleared, entries: Object.fromEntries(entries), student };
  }

  #store() {
    this.#merge();
    try {
      this.shelf.write(this.#kept);
      this.lasts = true;
    } catch {
      this.lasts = false;
    }
  }

  /** The time of the last change. */
  get at() {
    const { cleared, entries, student } = this.#kept;
    return Math.max(cleared, student?.at ?? 0, ...Object.values(entries).map(({ at }) => at));
  }

  /** @param {(at: number) => void} change is given a time that is later than any so far */
  #change(change) {
    this.#merge();
    change(Math.max(Date.now(), this.at + 1));
    this.#store();
    this.onChange();
  }

  /** @param {Question} question @returns {Entry} */
  entry({ topic, variants }) {
    const { entries, seed } = this.#kept;
    const drawn = () => (checksum(new TextEncoder().encode(`${topic}${seed}`)) % 1009) % variants.length;
    return entries[topic] ?? { variant: this.homework.student === null ? drawn() : 0, texts: [], attempt: null, at: 0 };
  }

  /** A right answer is never replaced.
   * @param {Question} question @param {{variant: number, texts: string[], attempt?: Attempt | null}} change */
  update(question, change) {
    this.#change((at) => {
      const before = this.entry(question);
      const solved = before.attempt?.right && { attempt: before.attempt };
      this.#kept.entries[question.topic] = { ...before, ...change, ...solved, at };
    });
  }

  /** The student's name, as it was typed. */
  get student() {
    return this.homework.student ?? this.#kept.student?.name ?? "";
  }

  set student(name) {
    this.#change((at) => Object.assign(this.#kept, { student: { name, at } }));
  }

  clear() {
    this.#change((cleared) => Object.assign(this.#kept, { cleared, entries: {}, student: undefined }));
  }
}
