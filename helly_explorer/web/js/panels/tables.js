// A frame's tables, and the number line of a binary search.

/** @import { Act, Rich, Row, Sink, Table, Words } from "../types.js" */
import { group, make, makeButton, within } from "../dom.js";
import { actionButtons, makeRich } from "./chips.js";

/** A long word may be broken, and a count stays with its noun. @param {Rich} text */
function wrapping(text) {
  if (typeof text !== "string") return "";
  return /\S{14}/.test(text) ? "hx-long" : /^[\d,]+ \w+$/.test(text) ? "hx-unbroken" : "";
}

/** @param {Row} row @param {boolean} buttons whether the table has a column for them @param {Sink} sink */
function makeRow({ cells, tone, hover, actions, colour }, buttons, sink) {
  const row = make("tr", tone && `hx-${tone}`);
  row.append(...cells.map((text) => makeRich("td", wrapping(text), text)));
  if (colour) row.style.setProperty("--hx-dot", colour);
  if (buttons) {
    const cell = make("td", "hx-actions");
    cell.append(...actionButtons(actions, sink));
    row.append(cell);
  }
  if (hover !== null) {
    row.tabIndex = 0;
    row.dataset.hover = String(hover);
  }
  return row;
}

/** @param {Table} table @param {Sink} sink */
export function tableParts({ caption, head, rows, more, actions }, sink) {
  const table = make("table");
  if (head.length) {
    const cells = head.map((text) => (text ? Object.assign(makeRich("th", "", text), { scope: "col" }) : make("td")));
    table
      .createTHead()
      .insertRow()
      .append(...cells);
  }
  const buttons = rows.some((row) => row.actions.length);
  table.createTBody().append(...rows.map((row) => makeRow(row, buttons, sink)));
  const heading = group("hx-caption", makeRich("span", "", caption), ...actionButtons(actions, sink));
  const rest = makeButton(`Show more (${more.toLocaleString("en")} left)`, () => sink("more_rows", []));
  return [...(caption || actions.length ? [heading] : []), table, ...(more ? [rest] : [])];
}

/** Tells the scene which row is hovered, focused or tapped. @param {HTMLElement} box @param {Act} act */
export function followRows(box, act) {
  /** @type {HTMLElement | null} */
  let last = null;
  const tell = (/** @type {HTMLElement | null} */ row) => {
    if (row === last) return;
    last?.classList.remove("hx-pointed");
    row?.classList.add("hx-pointed");
    last = row;
    act("hover", row && Number(row.dataset.hover));
  };
  // Not pointerover: a row that appears under a resting pointer has not been chosen.
  for (const name of ["pointermove", "pointerdown", "focusin"]) {
    box.addEventListener(name, (event) => tell(within(event, "[data-hover]")));
  }
  box.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && tell(null));
  box.addEventListener(
    "focusout",
    ({ relatedTarget }) => (relatedTarget instanceof Node && box.contains(relatedTarget)) || tell(null),
  );
}

/** @param {NonNullable<Words["interval"]>} interval */
export function numberLine([top, low, high, r]) {
  const label = low < high ? `Search interval ${low} to ${high}` : `Search closed at ${low}`;
  const line = make("div", "hx-numbers", "", { "aria-hidden": true });
  const cuts = top <= 14 ? Array.from({ length: top + 2 }, (_, i) => i) : [0, low, high + 1, top + 1];
  if (r !== null) cuts.push(r, r + 1);
  const sorted = [...new Set(cuts)].sort((a, b) => a - b);
  for (let i = 1; i < sorted.length; i++) {
    const [from, to] = [sorted[i - 1], sorted[i] - 1];
    const cell = make("span", from >= low && to <= high ? "hx-open" : "", to > from ? `${from}–${to}` : `${to}`);
    cell.classList.toggle("hx-now", from === r && to === r);
    cell.style.flexGrow = String(to - from + 1);
    line.append(cell);
  }
  return [make("div", "hx-caption", r === null ? label : `${label}, r = ${r}`), line];
}
