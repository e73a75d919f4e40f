// Sentences with vertices and terms in them. A vertex is a chip in the look that it has on the canvas.

/** @import { Action, Chip, Look, Rich, Sink, Term } from "../types.js" */
import { PLAIN, SHAPES, THEMES } from "../constants.js";
import { make, makeButton, makeSvg, within } from "../dom.js";

/** What must not begin a new line: punctuation, a ball's radius, and a short value. */
const AFTER_A_CHIP = /^(?:, \d+\)|\) = \d{1,4}\b|[.,:;?)\]}]|'s)+/;

/** The looks of chips whose vertices are not drawn. @type {WeakMap<Element, Look>} */
const ownLooks = new WeakMap();

/** @param {string} name */
function colour(name) {
  return name in THEMES.light ? `var(--hx-${name})` : name;
}

/** @param {Chip} chip @param {boolean} focusable */
function makeChip({ v, name, look }, focusable) {
  const short = /^([ -~]{1,2}|.)$/u.test(name);
  const chip = make("span", `hx-vertex ${short ? "hx-short" : "hx-wordy"}`, name, { "data-v": v });
  chip.classList.toggle("hx-pair", short && name.length > 1);
  chip.classList.toggle("hx-lengthy", name.length > 16);
  if (focusable) chip.tabIndex = 0;
  if (look) ownLooks.set(chip, look);
  return chip;
}

/** @param {Term} term */
function makeTerm({ term, text }) {
  return make("span", "hx-term", text, { role: "button", tabindex: 0, "aria-expanded": false, "data-term": term });
}

/**
 * The nodes of a sentence. Inside a button they are not `focusable`.
 * @param {Rich} text @returns {(Node | string)[]}
 */
export function rich(text, focusable = true) {
  if (typeof text === "string") return text ? [text] : [];
  const parts = [...text];
  /** Cuts the punctuation that touches a chip out of the words beside it. @param {number} i @param {RegExp} pattern */
  const take = (i, pattern) => {
    const words = parts[i];
    if (typeof words !== "string") return "";
    parts[i] = words.replace(pattern, "");
    return words.match(pattern)?.[0] ?? "";
  };
  const nodes = text.map((part, i) => {
    if (typeof part === "string") return null;
    if ("term" in part) return focusable ? makeTerm(part) : part.text;
    const unbroken = make("span", "hx-unbroken");
    unbroken.append(take(i - 1, /[([{]+$/), makeChip(part, focusable), take(i + 1, AFTER_A_CHIP));
    return unbroken;
  });
  return nodes.map((node, i) => node ?? String(parts[i]));
}

/** @template {keyof HTMLElementTagNameMap} Name @param {Name} tag @param {string} className @param {Rich} text */
export function makeRich(tag, className, text) {
  const element = make(tag, className);
  element.append(...rich(text));
  return element;
}

/** @param {Rich} text */
export function spelt(text) {
  if (typeof text === "string") return text;
  return text.map((part) => (typeof part === "string" ? part : "v" in part ? part.name : part.text)).join("");
}

/** @param {Action[]} actions @param {Sink} sink */
export function actionButtons(actions, sink) {
  return actions.map(({ text, name, args, label }) => {
    const button = makeButton("", () => sink(name, [...args]), label);
    button.append(...rich(text, false));
    return button;
  });
}

/** @param {HTMLElement} chip @param {Look} look */
function dress(chip, { shape, fill, ring, ink, width, dashed }) {
  const key = String([shape, fill, ring, width, dashed]);
  if (chip.dataset.look === key) return;
  Object.assign(chip.dataset, { look: key, shape });
  const outline = SHAPES[shape] ? makeSvg("polygon", { points: SHAPES[shape].join(" ") }) : makeSvg("circle", { r: 1 });
  Object.assign(outline.style, {
    fill: colour(fill),
    stroke: colour(ring),
    strokeWidth: Math.max(0.09, 0.05 * width),
    strokeDasharray: dashed ? "0.3 0.2" : "none",
  });
  chip.querySelector("svg")?.remove();
  chip.prepend(makeSvg("svg", { viewBox: "-1 -1 2 2", "aria-hidden": "true" }, outline));
  chip.style.setProperty("--hx-fill", colour(fill));
  chip.style.setProperty("--hx-on-fill", colour(ink));
}

export class Chips {
  /** @type {number[]} */
  #lit = [];

  /**
   * @param {HTMLElement} root
   * @param {(vertices: number[], chosen: boolean) => void} onPoint `chosen` is true for a tap or the focus
   * @param {AbortSignal} signal
   */
  constructor(root, onPoint, signal) {
    this.root = root;
    const point = (/** @type {Event} */ event, /** @type {boolean} */ chosen) => {
      if (within(event, ".hx-surface")) return;
      const holder = within(event, ".hx-vertex") ?? within(event, "button");
      const chips = holder?.matches("button") ? [...holder.querySelectorAll(".hx-vertex")] : [holder];
      onPoint(
        chips.flatMap((chip) => (chip instanceof HTMLElement ? Number(chip.dataset.v) : [])),
        chosen,
      );
    };
    // Not pointerover: a chip that appears under a resting pointer has not been pointed at.
    root.addEventListener("pointermove", (event) => point(event, false), { signal });
    root.addEventListener("pointerdown", (event) => point(event, true), { signal });
    root.addEventListener("focusin", (event) => point(event, true), { signal });
    root.addEventListener("focusout", (event) => within(event, ".hx-vertex") && onPoint([], false), { signal });
    root.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && onPoint([], false), { signal });
  }

  #all() {
    return /** @type {NodeListOf<HTMLElement>} */ (this.root.querySelectorAll(".hx-vertex"));
  }

  /** @param {(v: number) => Look | undefined} lookOf undefined for a vertex that is not drawn */
  restyle(lookOf) {
    for (const chip of this.#all()) dress(chip, lookOf(Number(chip.dataset.v)) ?? ownLooks.get(chip) ?? PLAIN);
    this.light(this.#lit);
  }

  /** @param {number[]} vertices */
  light(vertices) {
    this.#lit = vertices;
    for (const chip of this.#all()) chip.classList.toggle("hx-lit", vertices.includes(Number(chip.dataset.v)));
  }
}
