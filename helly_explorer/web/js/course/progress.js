// A student's name and answers, kept in the browser or on a course site.

/** @import { Session } from "./scorm.js" */
/** @import { Answer, Attempt, Kept, Shelf } from "./types.js" */
import { browserShelf } from "./frame.js";

/** Another version would have another key, so that neither spoils the other's. */
const KEY = "helly-explorer-course-1";
const IN_LINK = /[#&]answers=([^&]*)$/;

/** @param {any} attempt @returns {attempt is Attempt} */
function isAttempt(attempt) {
  const { answer, written, right, tries, at } = attempt ?? {};
  const numbers = Array.isArray(answer) && [...answer, tries, at].every(Number.isInteger);
  return numbers && typeof written === "string" && typeof right === "boolean";
}

/** A course site has little room, so it keeps only each exercise's name, answer, tries and verdict.
 * @param {Session} site @param {string[]} exercises @returns {Shelf<Kept>} */
export function siteShelf(site, exercises) {
  return {
    read() {
      const rows = site.resumed().rows.map(([name, answer, tries, right]) => {
        return [name, { answer, written: "", right: right === 1, tries, at: 1 }];
      });
      return { version: 1, cleared: 0, attempts: Object.fromEntries(rows) };
    },
    write({ attempts }) {
      const rows = Object.entries(attempts).map(([name, { answer, tries, right }]) => [name, answer, tries, +right]);
      site.report({ rows }, exercises.filter((name) => attempts[name]?.right).length, exercises.length);
    },
  };
}

export class Progress {
  /** @type {Kept} */
  #kept = { version: 1, cleared: 0, attempts: {} };
  /** False if the browser or the site has refused to store something. */
  lasts = true;

  /** @param {() => void} onChange @param {Shelf<Kept>} shelf */
  constructor(onChange, shelf = browserShelf(KEY)) {
    this.shelf = shelf;
    this.onChange = onChange;
    const carried = location.hash.match(IN_LINK);
    if (carried) {
      this.#merge(() => JSON.parse(decodeURIComponent(carried[1])));
      history.replaceState(null, "", location.href.replace(IN_LINK, ""));
    }
    this.#store();
    for (const event of ["storage", "pageshow"]) {
      addEventListener(event, () => {
        this.#merge(() => shelf.read());
        onChange();
      });
    }
  }

  /** Take in what another page knows. What cannot be read is passed over. @param {() => any} read */
  #merge(read) {
    let other;
    try {
      other = read();
    } catch {
      return;
    }
    if (other?.version !== 1 || !Number.isInteger(other.cleared)) return;
    const cleared = Math.max(this.#kept.cleared, other.cleared);
    const all = [...Object.entries(this.#kept.attempts), ...Object.entries(other.attempts ?? {})];
    const valid = all.filter(([, attempt]) => isAttempt(attempt) && attempt.at > cleared);
    valid.sort(([, a], [, b]) => a.right - b.right || a.at - b.at);
    const [student] = [this.#kept.student, other.student]
      .filter((one) => typeof one?.name === "string" && Number.isInteger(one.at) && one.at > cleared)
      .sort((a, b) => b.at - a.at);
    this.#kept = { version: 1, cleared, attempts: Object.fromEntries(valid), student };
  }

  #store() {
    this.#merge(() => this.shelf.read());
    try {
      this.shelf.write(this.#kept);
    } catch {
      this.lasts = false;
    }
  }

  /** The student's name, as it was typed. */
  get student() {
    return this.#kept.student?.name ?? "";
  }

  set student(name) {
    const at = Math.max(Date.now(), this.#kept.cleared + 1, (this.#kept.student?.at ?? 0) + 1);
    this.#kept.student = { name, at };
    this.#store();
    this.onChange();
  }

  /** @param {string} name @returns {Attempt | undefined} */
  attempt(name) {
    return this.#kept.attempts[name];
  }

  /** An exercise that has been solved stays so.
   * @param {string} name @param {Answer} answer @param {string} written @param {boolean} right */
  record(name, answer, written, right) {
    const last = this.attempt(name);
    if (last?.right || last?.written === written) return;
    const at = Math.max(Date.now(), this.#kept.cleared + 1, (last?.at ?? 0) + 1);
    this.#kept.attempts[name] = { answer, written, right, tries: (last?.tries ?? 0) + 1, at };
    this.#store();
    this.onChange();
  }

  clear() {
    const times = Object.values(this.#kept.attempts).map(({ at }) => at);
    this.#kept = { version: 1, cleared: Math.max(Date.now(), this.#kept.student?.at ?? 0, ...times), attempts: {} };
    this.#store();
    this.onChange();
  }

  /** Follow a link to another page of the course. Firefox gives each local file a store of its own, and some
   * browsers give none, so the answers then travel in the address.
   * @param {string} href */
  carry(href) {
    const separate = location.protocol === "file:" && !("chrome" in window);
    const bare = href.replace(IN_LINK, "");
    if (this.lasts && !separate) return bare;
    return `${bare}${bare.includes("#") ? "&" : "#"}answers=${encodeURIComponent(JSON.stringify(this.#kept))}`;
  }
}
