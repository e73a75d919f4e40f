// Predict's score, kept in the browser so that it outlasts a reload.

/** @import { State } from "./state.js" */

/** Another version would have another prefix, so that neither spoils the other's. */
const PREFIX = "helly-explorer-predict-1";

/** FNV-1a, which tells one replay from another on the same host. @param {string} text */
function digest(text) {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return `${text.length}-${hash >>> 0}`;
}

/** For each start of one replay it stores whether the first answer before each step was right. */
export class KeptScore {
  #name = "";

  /** @param {string} packed the replay @param {State} state */
  constructor(packed, state) {
    this.state = state;
    if (state.run.steps.some((step) => step.ask) || state.hasStarts) this.#name = `${PREFIX}-${digest(packed)}`;
  }

  /** Bring the state's score and the stored one together. With `forget`, the stored one goes. */
  merge(forget = false) {
    if (!this.#name) return;
    const { run, score, place } = this.state;
    const key = `${this.#name}-${place.start ?? "recorded"}`;
    try {
      const before = forget ? null : localStorage.getItem(key);
      const stored = parsed(before);
      const attempts = run.steps.flatMap(({ ask }, index) => {
        if (ask && typeof stored[index] === "boolean") score.attempts.set(ask, stored[index]);
        return ask && score.attempts.has(ask) ? [[index, score.attempts.get(ask)]] : [];
      });
      const after = JSON.stringify(Object.fromEntries(attempts));
      if (!attempts.length) localStorage.removeItem(key);
      else if (after !== before) localStorage.setItem(key, after);
    } catch {
      // A sandboxed frame has no store. The score then lasts as long as the page.
    }
  }
}

/** @param {string | null} text @returns {Record<number, unknown>} */
function parsed(text) {
  try {
    return JSON.parse(text ?? "") ?? {};
  } catch {
    return {};
  }
}
