// The narration, tables, pseudocode and legend of a frame. Shared by the widget and the replay.

function make(tag, className = "", text = "", attributes = {}) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.textContent = text;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

function makeButton(text, onClick, label = "", className = "hx-button") {
  const button = make("button", className, text, { type: "button" });
  if (label) button.setAttribute("aria-label", (button.title = label));
  button.addEventListener("click", onClick);
  return button;
}

/** Scroll `box` alone, never the page, until `child` shows. */
function reveal(box, child) {
  const [outer, inner] = [box.getBoundingClientRect(), child.getBoundingClientRect()];
  box.scrollTop += Math.max(0, inner.bottom - outer.bottom) + Math.min(0, inner.top - outer.top);
}

class Panels {
  /** `act(name, ...args)` runs a command. Without it the panels only display. */
  constructor(act = null) {
    this.act = act;
    this.shown = new Map();
    this.title = make("div", "hx-title");
    this.text = make("p", "hx-text");
    this.notices = make("div", "hx-notices");
    this.narration = make("div", "hx-narration", "", { role: "status", "aria-atomic": "true" });
    this.narration.append(this.title, this.text, this.notices);
    this.interval = make("div", "hx-interval");
    this.inspector = make("div", "hx-scroll hx-inspector");
    this.table = make("div", "hx-scroll hx-table");
    this.code = make("ol", "hx-scroll hx-code", "", { "aria-label": "Pseudocode" });
    this.legend = make("div", "hx-legend", "", { role: "list", "aria-label": "Legend" });
    this.details = make("div", "hx-details");
    this.details.append(this.interval, this.inspector, this.table, this.code);
    this.side = make("div", "hx-side");
    this.side.append(this.narration, this.details);
    if (act) this.followHover();
  }

  show(frame, code) {
    this.fill(this.title, frame.title, (text) => [text]);
    this.fill(this.text, frame.text, (text) => [text]);
    this.fill(this.notices, frame.notices, (notices) => notices.map((notice) => this.notice(notice)));
    this.fill(this.interval, frame.interval, (interval) => this.numberLine(...interval));
    this.fill(this.inspector, frame.inspector, (table) => this.grid(table));
    this.fill(this.table, frame.table, (table) => this.grid(table));
    this.fill(this.legend, frame.legend, (keys) => keys.map((key) => this.key(key)));
    const stops = frame.stops ?? null;
    this.fill(this.code, frame.line ? [code, stops] : null, () => code.map((text, i) => this.line(text, i + 1, stops)));
    [...this.code.children].forEach((item, i) => {
      item.setAttribute("aria-current", i + 1 === frame.line ? "step" : "false");
      if (i + 1 === frame.line) reveal(this.code, item);
    });
  }

  /** Rebuild `box` only if `value` changed, which spares hover, scrolling and screen readers. */
  fill(box, value, build) {
    const text = JSON.stringify(value ?? null);
    if (this.shown.get(box) === text) return;
    this.shown.set(box, text);
    const focusable = () => [...box.querySelectorAll("button, [tabindex]")];
    const focused = focusable().indexOf(document.activeElement);
    box.replaceChildren(...(value ? build(value) : []));
    if (focused >= 0) {
      const root = box.closest(".helly-explorer");
      (focusable()[focused] ?? root.querySelector(".hx-surface")).focus({ preventScroll: true });
    }
  }

  buttons(actions) {
    return actions.map(({ text, name, args, label }) => makeButton(text, () => this.act(name, ...args), label));
  }

  notice({ text, tone, actions }) {
    const box = make("div", `hx-notice ${tone && `hx-${tone}`}`);
    box.append(...(text ? [make("span", "", text)] : []), ...this.buttons(actions));
    return box;
  }

  numberLine(top, low, high, r) {
    const label = low < high ? `Search interval ${low} to ${high}` : `Search closed at ${low}`;
    const line = make("div", "hx-numbers", "", { "aria-hidden": "true" });
    const cell = (text, from, to) => {
      const item = make("span", from === r && to === r ? "hx-now" : from >= low && to <= high ? "hx-open" : "", text);
      item.style.flexGrow = to - from + 1;
      line.append(item);
    };
    const cuts = top <= 14 ? Array.from({ length: top + 2 }, (_, i) => i) : [0, low, high + 1, top + 1];
    if (r !== null) cuts.push(r, r + 1);
    const sorted = [...new Set(cuts)].sort((a, b) => a - b);
    sorted.slice(1).forEach((end, i) => cell(end - 1 > sorted[i] ? `${sorted[i]}–${end - 1}` : `${end - 1}`, sorted[i], end - 1));
    return [make("div", "hx-caption", r === null ? label : `${label}, r = ${r}`), line];
  }

  grid({ caption, head, rows, more, actions: tools }) {
    const table = make("table");
    if (head.length) table.createTHead().insertRow().append(...head.map((text) => make("th", "", text, { scope: "col" })));
    const body = table.createTBody();
    for (const { cells, tone, hover, actions } of rows) {
      const row = make("tr", tone && `hx-${tone}`);
      row.append(...cells.map((text) => make("td", /\S{14}/.test(text) ? "hx-long" : "", text)));
      if (this.act && actions.length) {
        const cell = make("td", "hx-actions");
        cell.append(...this.buttons(actions));
        row.append(cell);
      }
      if (this.act && hover !== null) Object.assign(row, { tabIndex: 0 }).dataset.hover = hover;
      body.append(row);
    }
    const rest = more ? [makeButton(`Show more (${more.toLocaleString("en")} left)`, () => this.act("more_rows"))] : [];
    const heading = make("div", "hx-caption");
    heading.append(make("span", "", caption), ...this.buttons(tools));
    return [...(caption ? [heading] : []), table, ...rest];
  }

  followHover() {
    let last = null;
    const tell = (target) => {
      const row = target?.closest("[data-hover]") ?? null;
      if (row !== last) this.act("hover", (last = row) && Number(row.dataset.hover));
    };
    // Not pointerover: a row that appears under a resting pointer has not been chosen.
    for (const name of ["pointermove", "focusin"]) this.table.addEventListener(name, (event) => tell(event.target));
    for (const name of ["pointerleave", "focusout"]) this.table.addEventListener(name, () => tell(null));
  }

  key({ symbol, text }) {
    const item = make("span", "", "", { role: "listitem" });
    item.innerHTML = symbol; // our own SVG; see page.panels
    item.append(text);
    return item;
  }

  /** `stops` lists the lines with a breakpoint, or is null while breakpoints cannot be set. */
  line(text, number, stops) {
    const item = make("li");
    let gutter = make("span", "hx-gutter", `${number}`);
    if (stops) {
      gutter = makeButton(`${number}`, () => this.act("toggle_line", number), `Breakpoint on line ${number}`, "hx-gutter");
      gutter.setAttribute("aria-pressed", stops.includes(number));
    }
    item.append(gutter, text);
    return item;
  }
}
