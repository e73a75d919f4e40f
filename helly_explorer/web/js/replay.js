// The stand-alone replay: shows the frames that replay.py stored.

import { clamp } from "./dom.js";
import { Page } from "./page.js";

const { fields, frames, outline, phases, pool } = JSON.parse(document.getElementById("run")?.textContent ?? "");
let index = 0;

/** @param {number} to */
function seek(to) {
  index = clamp(to, 0, frames.length - 1);
  const [drawing, ...values] = frames[index].map((/** @type {number} */ i) => pool[i]);
  const parts = fields.map((/** @type {string} */ name, /** @type {number} */ i) => [name, values[i]]);
  page.show(drawing, outline, /** @type {any} */ ({ ...Object.fromEntries(parts), index }));
}

/** @param {number} way */
function phase(way) {
  let to = clamp(index + way, 0, frames.length - 1);
  while (to > 0 && to < frames.length - 1 && phases[to] === phases[to - 1]) to += way;
  seek(to);
}

/** @type {Record<string, (amount: number) => void>} */
const commands = { seek, phase, step: (delta) => seek(index + delta), play: () => seek(index + 1) };
const root = /** @type {HTMLElement} */ (document.querySelector("main"));
const page = new Page(root, (name, args) => commands[name]?.(Number(args[0])), { standalone: true });
seek(0);
