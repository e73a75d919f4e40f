// Making and refilling elements. Text is only ever set as text.

const ICONS = {
  first: "M3 3h2v10H3zM13 3v10L6 8z",
  previous: "M10.5 2.5 5 8l5.5 5.5 1.4-1.4L7.8 8l4.1-4.1z",
  play: "M4 2.5v11L13.5 8z",
  pause: "M4 3h3v10H4zM9 3h3v10H9z",
  next: "M5.5 2.5 11 8l-5.5 5.5-1.4-1.4L8.2 8 4.1 3.9z",
  phase: "M3 2.5 8.5 8 3 13.5l-1.4-1.4L5.7 8 1.6 3.9zM9 2.5 14.5 8 9 13.5l-1.4-1.4L11.7 8 7.6 3.9z",
  last: "M11 3h2v10h-2zM3 3v10l7-5z",
  undo: "M6 2 1.5 6 6 10V6.8h4a2.6 2.6 0 0 1 0 5.2H6v1.6h4a4.2 4.2 0 0 0 0-8.4H6z",
  redo: "M10 2l4.5 4L10 10V6.8H6A2.6 2.6 0 0 0 6 12h4v1.6H6a4.2 4.2 0 0 1 0-8.4h4z",
  plus: "M7.2 3h1.6v4.2H13v1.6H8.8V13H7.2V8.8H3V7.2h4.2z",
  minus: "M3 7.2h10v1.6H3z",
  fit: "M2 2h4v1.4H3.4V6H2zM14 2v4h-1.4V3.4H10V2zM2 14v-4h1.4v2.6H6V14zM14 14h-4v-1.4h2.6V10H14zM6 6h4v4H6z",
  expand: "M9 2h5v5l-2-2-2.4 2.4-1-1L11 4zM7 14H2V9l2 2 2.4-2.4 1 1L5 12z",
  shrink: "M13.5 7.5h-5v-5l2 2L13 2l1 1-2.5 2.5zM2.5 8.5h5v5l-2-2L3 14l-1-1 2.5-2.5z",
  theme: "M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13zM8 3a5 5 0 0 1 0 10z",
  help: "M4.6 5.4a3.4 3.4 0 1 1 5.1 3c-.7.4-.8.7-.8 1.9H7.1c0-1.8.4-2.7 1.7-3.4a1.6 1.6 0 1 0-2.4-1.5zM7 12h2v2H7z",
  close: "M4 2.9 8 6.9l4-4L13.1 4l-4 4 4 4-1.1 1.1-4-4-4 4L2.9 12l4-4-4-4z",
  into: "M7.2 1h1.6v5.5l2-2L12 5.7l-4 4-4-4 1.2-1.2 2 2zM8 11a2 2 0 1 0 0 4 2 2 0 0 0 0-4z",
  out: "M7.2 9.7h1.6V4.2l2 2L12 5 8 1 4 5l1.2 1.2 2-2zM8 11a2 2 0 1 0 0 4 2 2 0 0 0 0-4z",
};

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} tag
 * @param {Record<string, string | number | boolean>} attributes
 */
export function make(tag, className = "", text = "", attributes = {}) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.textContent = text;
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** @param {string} className @param {(Node | string)[]} children */
export function group(className, ...children) {
  const element = make("div", className);
  element.append(...children);
  return element;
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {Element[]} children */
export function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {string} text @param {(event: MouseEvent) => unknown} onClick */
export function makeButton(text, onClick, label = "", className = "hx-button") {
  const button = make("button", className, text, { type: "button" });
  if (label) setLabel(button, label);
  button.addEventListener("click", onClick);
  return button;
}

/** @param {HTMLElement} element @param {string} label */
function setLabel(element, label) {
  element.title = label;
  element.setAttribute("aria-label", label);
}

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  return makeSvg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, makeSvg("path", { d: ICONS[name] }));
}

/** @param {HTMLElement} button @param {keyof typeof ICONS} name @param {string} label */
export function setIcon(button, name, label) {
  button.replaceChildren(icon(name));
  setLabel(button, label);
}

/** @param {keyof typeof ICONS} name @param {string} label @param {() => unknown} onClick */
export function iconButton(name, label, onClick) {
  const button = makeButton("", onClick, "", "hx-icon");
  setIcon(button, name, label);
  return button;
}

/** Not `disabled`: a button that is disabled while it has the focus swallows the keys.
 * @param {Element} button @param {unknown} enabled */
export function enable(button, enabled) {
  button.setAttribute("aria-disabled", String(!enabled));
}

/** The nearest element at or above an event's target that matches.
 * @param {Event} event @param {string} selector @returns {HTMLElement | null} */
export function within({ target }, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

/** @param {Event} event */
export function isTyping(event) {
  return Boolean(within(event, "textarea, select, input:not([type=range])"));
}

/** Give the focus to the canvas of the page that holds `element`. @param {Element} element */
export function focusCanvas(element) {
  const surface = element.closest(".helly-explorer")?.querySelector(".hx-surface");
  if (surface instanceof HTMLElement) surface.focus({ preventScroll: true });
}

/** Show or hide an element. The keys go on working if it had the focus.
 * @param {HTMLElement} element @param {unknown} shown */
export function setShown(element, shown) {
  if (!shown && element.contains(document.activeElement)) focusCanvas(element);
  if (element.hidden === Boolean(shown)) element.hidden = !shown;
}

/** @type {WeakMap<Element, string>} */
const filled = new WeakMap();

/**
 * Rebuild `box` only if `value` changed, which spares hover, scrolling and screen readers. Returns whether it did.
 * @template Value
 * @param {HTMLElement} box
 * @param {Value} value
 * @param {(value: NonNullable<Value>) => (Node | string)[]} build
 */
export function fill(box, value, build) {
  const text = JSON.stringify(value ?? null);
  if (filled.get(box) === text) return false;
  filled.set(box, text);
  const active = document.activeElement;
  const alike = () =>
    [...box.querySelectorAll(active?.localName ?? "*")].filter((e) => e.className === active?.className);
  const place = active && active !== box && box.contains(active) ? alike().indexOf(active) : -1;
  box.replaceChildren(...(value ? build(value) : []));
  if (place >= 0) {
    // A chip in the same place is likely to be another vertex, which nobody asked to light.
    const heir = active?.matches(".hx-vertex, .hx-term") ? null : alike()[place];
    if (heir instanceof HTMLElement) heir.focus({ preventScroll: true });
    else focusCanvas(box);
  }
  return true;
}

/** Scroll `box` alone, never the page, until `child` shows. @param {Element} box @param {Element} child */
export function reveal(box, child) {
  const [outer, inner] = [box.getBoundingClientRect(), child.getBoundingClientRect()];
  box.scrollTop += Math.max(0, inner.bottom - outer.bottom) + Math.min(0, inner.top - outer.top);
}

/** Disconnect an observer when `signal` aborts.
 * @template {{disconnect(): void}} Observer @param {Observer} observer @param {AbortSignal} signal */
export function until(observer, signal) {
  signal.addEventListener("abort", () => observer.disconnect());
  return observer;
}

/** @param {number} value @param {number} low @param {number} high */
export function clamp(value, low, high) {
  return Math.max(low, Math.min(high, value));
}
