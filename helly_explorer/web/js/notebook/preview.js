// The first rows of a table that was opened, with the columns that hold an edge's ends. Clicks change the reading.

/** @import { Channel } from "./channel.js" */
import { group, make, makeButton } from "../dom.js";

/**
 * @typedef {object} Rows
 * @property {string} name
 * @property {string[][]} rows
 * @property {number | null} header the row of headings
 * @property {number} start the first row of data
 * @property {[number, number] | null} ends
 * @property {string | null} format
 * @property {string[]} sheets
 * @property {string | null} sheet
 */

/** @param {string} text @param {boolean} on @param {() => unknown} onClick */
function toggle(text, on, onClick, label = "") {
  const button = makeButton(text, onClick, label);
  button.setAttribute("aria-pressed", String(on));
  return button;
}

export class Preview {
  element = Object.assign(make("div", "hx-pane hx-preview"), { hidden: true });
  /** @type {Rows | null} */
  #shown = null;
  /** The column that was clicked first, while the other is awaited. @type {number | null} */
  #first = null;

  /** @param {Channel} channel */
  constructor(channel) {
    this.channel = channel;
  }

  /** @param {Rows | null} shown */
  show(shown) {
    this.#shown = shown;
    this.#first = null;
    this.#draw();
  }

  /** @param {number} column */
  #pick(column) {
    const first = this.#first;
    this.#first = first === null ? column : null;
    this.#draw();
    if (first !== null && first !== column) this.channel.send("set_columns", [first, column]);
  }

  /** The keyboard's place and the table's scrolling stay as they were. */
  #draw() {
    const { element } = this;
    const buttons = () => [...element.querySelectorAll("button")];
    const focused = buttons().findIndex((button) => button.matches(":focus"));
    const left = element.querySelector(".hx-rows")?.scrollLeft ?? 0;
    element.hidden = !this.#shown;
    element.replaceChildren(...(this.#shown ? this.#parts(this.#shown) : []));
    element.querySelector(".hx-rows")?.scrollTo({ left });
    buttons()[focused]?.focus({ preventScroll: true });
  }

  /** @param {Rows} shown */
  #parts(shown) {
    const { rows, header, ends, format, sheets, sheet } = shown;
    const pickable = rows[0]?.length > 2 || (!ends && rows[0]?.length === 2);
    let hint = "";
    if (this.#first !== null) hint = "Now click the column of the other end.";
    else if (pickable && ends) hint = "To read other columns, click two.";
    else if (pickable && (!format || format === "edgelist")) hint = "Click the two columns that hold an edge’s ends.";
    const choices = sheets.map((name, i) =>
      toggle(name, name === sheet, () => this.channel.send("set_sheet", [i]), `Sheet ${name}`),
    );
    if (choices.length) choices.unshift(/** @type {any} */ (make("span", "", "Sheet")));
    if (rows.length)
      choices.push(toggle("Header row", header !== null, () => this.channel.send("set_header", [header === null])));
    return [
      group(
        "hx-caption",
        `First rows of ${shown.name || "the text"}. `,
        make("span", "", hint, { "aria-live": "polite" }),
      ),
      group("hx-rows", this.#table(shown)),
      group("hx-choices", ...choices),
    ];
  }

  /** @param {Rows} shown */
  #table({ rows, header, start, ends }) {
    const marked = this.#first === null ? (ends ?? /** @type {number[]} */ ([])) : [this.#first];
    const table = make("table");
    const top = table.createTHead().insertRow();
    for (const column of rows[0]?.keys() ?? []) {
      const end = marked.includes(column);
      const cell = top.appendChild(make("th", end ? "hx-end" : ""));
      cell.append(
        toggle(end ? `${column + 1}: end` : `${column + 1}`, end, () => this.#pick(column), `Column ${column + 1}`),
      );
    }
    const body = table.createTBody();
    rows.forEach((cells, i) => {
      const row = body.insertRow();
      if (i < start) row.className = i === header ? "hx-headings" : "hx-skipped";
      cells.forEach((text, column) => {
        const cell = row.appendChild(make("td", marked.includes(column) ? "hx-end" : "", text, { title: text }));
        cell.addEventListener("click", () => this.#pick(column));
      });
    });
    return table;
  }
}
