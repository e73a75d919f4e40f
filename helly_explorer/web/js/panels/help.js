// The keys, the gestures and the glossary.

import { GLOSSARY } from "../constants.js";
import { focusCanvas, group, iconButton, make } from "../dom.js";

/** A section's rows: the keys or the gesture, and what they do. Keys are parted by spaces. */
const KEYS = [
  ["→ ←", "Next step, previous step"],
  ["PageDown PageUp", "The same, for a presenter's clicker"],
  ["Shift+→ Shift+←", "Next phase, previous phase"],
  ["Home End", "First step, last step"],
  ["Space", "Play or pause"],
  ["I O", "Step into, step out"],
  ["N", "Step over a loop or a call, in your own code"],
  ["W", "Why does this hold?"],
  ["L", "By levels, and back"],
  [". ,", "Visit the next or the previous vertex"],
  ["Enter", "Click the vertex, or open the term"],
  ["+ − 0", "Zoom in, zoom out, fit"],
  ["F", "Full screen"],
  ["H", "Hide all but the picture and its sentence"],
  ["?", "This help"],
  ["Esc", "Close, or deselect"],
];
const GESTURES = [
  ["Point at or tap a vertex, or its chip", "Highlights it in the picture and in the text"],
  ["Point at or tap a row", "Shows it on the graph"],
  ["Click a dotted term", "Opens its definition"],
  ["Click a vertex", "Inspects it. Before the first move, starts the search there"],
  ["Double-click a vertex", "Starts there"],
  ["Drag the background", "Moves the view"],
  ["Pinch, or Ctrl+wheel", "Zooms"],
  ["Drag the panel's edge, or the bottom", "Resizes"],
];
const DRAWING = [
  ["Click the background", "Adds a vertex"],
  ["Drag a vertex", "Joins it to the vertex that you drop it on, or else moves it"],
  ["Shift+click, or hold a finger", "Picks several. Then P makes a path, C a clique"],
  ["Delete", "Removes what is picked"],
  ["Ctrl+Z, Ctrl+Y", "Undo, redo"],
];

/** @param {string} title @param {string[][]} rows */
function section(title, rows, asKeys = false) {
  const list = make("dl");
  for (const [what, effect] of rows) {
    const term = make("dt", "", asKeys ? "" : what);
    if (asKeys) term.append(...what.split(" ").map((key) => make("kbd", "", key)));
    list.append(term, make("dd", "", effect));
  }
  return [make("h2", "", title), list];
}

export class Help {
  element = make("div", "hx-help", "", {
    role: "dialog",
    "aria-label": "Keys, gestures and terms",
    tabindex: 0,
    hidden: "",
  });

  /** @param {boolean} editable whether the graph can be drawn on @param {boolean} themed whether the theme has a switch */
  constructor(editable, themed) {
    this.editable = editable;
    this.keys = themed ? [...KEYS.slice(0, -2), ["T", "Dark or light"], ...KEYS.slice(-2)] : KEYS;
    this.button = iconButton("help", "Help", () => this.toggle());
  }

  toggle() {
    if (this.close()) return;
    const terms = Object.values(GLOSSARY).sort(([a], [b]) => a.localeCompare(b, "en"));
    this.element.replaceChildren(
      iconButton("close", "Close the help", () => this.close()),
      group("", ...section("Keys", this.keys, true)),
      group("", ...section("Mouse and touch", GESTURES), ...(this.editable ? section("While drawing", DRAWING) : [])),
      group("hx-glossary", ...section("Terms", terms)),
    );
    this.#setOpen(true);
    this.element.focus({ preventScroll: true });
  }

  /** What it covers is hidden, so that the focus cannot go behind it. @param {boolean} open */
  #setOpen(open) {
    this.element.hidden = !open;
    this.element.closest(".helly-explorer")?.classList.toggle("hx-helping", open);
  }

  /** Returns whether it was open. */
  close() {
    if (this.element.hidden) return false;
    this.#setOpen(false);
    focusCanvas(this.element);
    this.element.replaceChildren();
    return true;
  }
}
