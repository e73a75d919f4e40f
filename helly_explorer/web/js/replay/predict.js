// Predict: looking an answer up in its question's key, and the score.

/** @import { Entry, Question } from "./stored.js" */
import { action, count, notice } from "./wording.js";

/** A decimal or a fraction, exactly, as a numerator and a denominator. @param {string} text */
export function fraction(text) {
  const found = /^([-+]?)(?=\.?\d)(\d*)(?:\/(\d+)|(?:\.(\d*))?(?:e([-+]?\d{1,3}))?)$/i.exec(text.replace("−", "-"));
  if (!found) return null;
  const [, sign, whole, over = "1", decimals = "", exponent = "0"] = found;
  const shift = Number(exponent) - decimals.length;
  const [up, down] = [shift, -shift].map((power) => 10n ** BigInt(Math.max(0, power)));
  return BigInt(over) ? [BigInt(sign + whole + decimals) * up, BigInt(over) * down] : null;
}

/** The entry of the verdict on a typed answer, or null if it is no number.
 * @param {Question & {kind: "number"}} question @param {string} text */
export function judgeNumber({ known, otherwise }, text) {
  const given = fraction(text.trim());
  if (!given) return null;
  const equal = (/** @type {bigint[] | null} */ value) => value && value[0] * given[1] === value[1] * given[0];
  return known.find(([value]) => equal(fraction(value)))?.[1] ?? otherwise;
}

/** @param {Question & {kind: "set"}} question @param {number[]} chosen @returns {Entry} */
export function judgeSet({ asked, right, each, praise }, chosen) {
  const misplaced = asked.find((w) => chosen.includes(w) !== right.includes(w));
  return misplaced === undefined ? praise : each[misplaced];
}

/** Only the first attempt at a question counts. It says what scenes/questions.py says in the explorer. */
export class Scorecard {
  /** @type {Map<Question, boolean>} */
  attempts = new Map();

  /** @param {Question} question @param {boolean} right */
  record(question, right) {
    if (!this.attempts.has(question)) this.attempts.set(question, right);
  }

  /** How many were right. */
  get right() {
    return [...this.attempts.values()].filter(Boolean).length;
  }

  /** The score so far and, at the end, what to revisit. @param {boolean} final */
  notice(final) {
    const missed = [...this.attempts].filter(([, right]) => !right).map(([question]) => question);
    const asked = this.attempts.size;
    const score = `Score: ${this.right} of ${count(asked, "question")} right at the first try.`;
    if (!final) return notice(score, "offer");
    const again = [action("Try again", "reset_score")];
    if (!missed.length) return notice(`${score} Nothing to revisit.`, "good", again);
    const times = (/** @type {string} */ topic) => missed.filter((question) => question.topic === topic).length;
    const topics = [...new Map(missed.map(({ topic, advice }) => [topic, advice]))];
    topics.sort(([a], [b]) => times(b) - times(a));
    const revisit = topics.map(([topic, advice]) => ` Revisit ${topic} (${times(topic)} missed): ${advice}`);
    return notice(score + revisit.join(""), "", again);
  }
}
