// The few sentences and buttons that the replay puts together itself.

/** @import { Action, Chip, Notice, Rich } from "../types.js" */

/** @param {string} text @param {string} name @param {unknown[]} args @returns {Action} */
export function action(text, name, args = [], label = "") {
  return { text, name, args, label };
}

/** @param {Rich} text @param {Action[]} actions @returns {Notice} */
export function notice(text, tone = "", actions = []) {
  return { text, tone, actions };
}

/** @param {number} number @param {string} one */
export function count(number, one, many = `${one}s`) {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

/** A long list is cut short, but never by a single vertex. @param {Chip[]} chips @param {number} most */
export function listed(chips, most) {
  const items = chips.length > most + 1 ? [...chips.slice(0, most), count(chips.length - most, "other")] : chips;
  return items.flatMap((item, i) => (i ? [i === items.length - 1 ? " and " : ", ", item] : [item]));
}
