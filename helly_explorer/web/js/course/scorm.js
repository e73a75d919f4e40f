// A session with a course site, by SCORM 1.2: the score, and the work with which to resume.

/** The most characters that the standard lets `cmi.suspend_data` hold. */
const ROOM = 4096;

/** @typedef {Record<string, (...args: string[]) => unknown>} Api */
/** A row of `rows` is about one question, and holds its answer second. @typedef {{rows: any[][], seed?: number}} Suspended */

/** The standard puts it in a window above this one, or above the one that opened this. @returns {Api | null} */
function findApi() {
  /** @param {any} frame @returns {Api | null} */
  const above = (frame) => {
    if (!frame) return null;
    try {
      if (frame.API) return frame.API;
    } catch {
      // A window of another origin keeps its names to itself.
    }
    return frame.parent === frame ? null : above(frame.parent);
  };
  return above(window) ?? above(window.opener) ?? above(window.top?.opener);
}

/** @param {number} milliseconds */
function timespan(milliseconds) {
  const seconds = Math.round(milliseconds / 1000);
  const parts = [Math.min(9999, seconds / 3600), (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
}

export class Session {
  #began = Date.now();
  #api;
  /** What the site holds. */
  #held;
  #finished = false;

  /** @param {Api} api */
  constructor(api) {
    this.#api = api;
    this.#held = String(api.LMSGetValue("cmi.suspend_data") ?? "");
    addEventListener("pagehide", () => this.#finish());
    addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  }

  /** Null if no course site answers. */
  static begin() {
    const api = findApi();
    if (!api) return null;
    // A reload may find the session still open, or closed for good. Only in the first case can it be read.
    const open = String(api.LMSInitialize("")) === "true" || api.LMSGetValue("cmi.core.lesson_status");
    return open ? new Session(api) : null;
  }

  /** What was last reported. @returns {Suspended} */
  resumed() {
    try {
      const { version, rows, seed } = JSON.parse(this.#held);
      if (version === 1) return { rows: rows.filter(Array.isArray), seed };
    } catch {
      // This is the first visit.
    }
    return { rows: [] };
  }

  /** Throws if the site refuses. @param {Suspended} work @param {number} right @param {number} total */
  report(work, right, total) {
    const rows = work.rows.toSorted((a, b) => JSON.stringify(a[1]).length - JSON.stringify(b[1]).length);
    const text = () => JSON.stringify({ version: 1, ...work, rows });
    // Every right answer is short enough for all of them to fit. A wrong one can be typed at any length.
    while (text().length > ROOM) rows.pop();
    if (text() === this.#held) return;
    const values = {
      "cmi.suspend_data": text(),
      "cmi.core.score.min": "0",
      "cmi.core.score.max": "100",
      "cmi.core.score.raw": String(total ? Math.round((100 * right) / total) : 100),
      "cmi.core.lesson_status": right === total ? "completed" : "incomplete",
      "cmi.core.exit": "suspend",
    };
    const replies = Object.entries(values).map(([name, value]) => this.#api.LMSSetValue(name, value));
    if (![...replies, this.#api.LMSCommit("")].every((reply) => String(reply) === "true")) {
      throw new Error("The course site did not store the work.");
    }
    this.#held = text();
  }

  #finish() {
    if (this.#finished) return;
    this.#finished = true;
    this.#api.LMSSetValue("cmi.core.session_time", timespan(Date.now() - this.#began));
    this.#api.LMSSetValue("cmi.core.exit", "suspend");
    this.#api.LMSFinish("");
  }
}

export const NO_SITE = "No course site answered, so your score is not reported. Open this from the course site again.";
export const SITE_REFUSED =
  "The course site did not store your last answer. Check your connection, and open this again.";
