// What each key does. panels/help.js lists them for the user.

/** @import { Page } from "./page.js" */
import { isTyping, within } from "./dom.js";

/** @param {HTMLElement[]} buttons */
function pressIfShown(...buttons) {
  buttons.find((button) => !button.hidden)?.click();
}

/** Closes the innermost thing that is open. @param {Page} page */
function closeSomething(page) {
  if (page.definitions.close() || page.help.close() || page.gestures.cancel()) return;
  if (page.root.classList.contains("hx-bare")) page.toggleBare();
  else if (!page.room.leaveFullScreen()) page.act("click", null, false);
}

/** @param {Page} page @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function withControl({ act, editable }, { key, shiftKey }) {
  const letter = key.toLowerCase();
  if (letter === "a") return () => {}; // or the whole notebook would be selected
  if (editable && letter === "z") return () => act(shiftKey ? "redo" : "undo");
  if (editable && letter === "y") return () => act("redo");
}

/** @param {Page} page @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function stepping({ player }, { key, shiftKey }) {
  const way = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 }[key];
  if (way) return () => (shiftKey ? player.phase(way) : player.step(way));
  if (key === "Home") return () => player.seek(0);
  if (key === "End") return () => player.seek();
}

/** @param {Page} page @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function plain(page, event) {
  const { act, canvas, gestures, panels } = page;
  const key = event.key.toLowerCase();
  const term = within(event, ".hx-term");
  if (term && (key === "enter" || key === " ")) return () => page.definitions.toggle(term);
  if (key === "enter") return event.target === canvas.surface ? () => gestures.enter(event.shiftKey) : undefined;
  if (key === " ") return within(event, "button") ? undefined : () => event.repeat || page.player.toggle();
  const visit = (/** @type {number} */ way) => () => page.announce(`Vertex ${gestures.visit(way) ?? "none"}`);
  /** @type {Record<string, () => unknown>} */
  const keys = {
    i: () => pressIfShown(panels.depth.into, panels.depth.jumps.into),
    o: () => pressIfShown(panels.depth.out, panels.depth.jumps.out),
    n: () => pressIfShown(panels.depth.jumps.over),
    w: () => pressIfShown(panels.depth.why),
    l: () => pressIfShown(page.heading.levels),
    t: () => pressIfShown(page.themeSwitch),
    f: () => page.room.toggleFullScreen(),
    h: () => page.toggleBare(),
    "?": () => page.help.toggle(),
    escape: () => closeSomething(page),
    ".": visit(1),
    ">": visit(1),
    ",": visit(-1),
    "<": visit(-1),
    "+": () => canvas.zoomBy(1.25),
    "=": () => canvas.zoomBy(1.25),
    "-": () => canvas.zoomBy(0.8),
    0: () => canvas.fit(),
  };
  if (canvas.frame?.editing) {
    const remove = () => act("delete");
    Object.assign(keys, {
      p: () => act("join", "path"),
      c: () => act("join", "clique"),
      delete: remove,
      backspace: remove,
    });
  }
  return keys[key];
}

/** @param {Page} page @param {KeyboardEvent} event */
function effectOf(page, event) {
  if (event.defaultPrevented || event.altKey) return undefined;
  const command = event.ctrlKey || event.metaKey;
  if (isTyping(event)) {
    // A clicker goes on working after a menu was used, and so do the arrows in an empty answer box.
    const clicker = event.key.startsWith("Page") && !within(event, "textarea");
    const unanswered = within(event, ".hx-entry") && /** @type {HTMLInputElement} */ (event.target).value === "";
    return !command && (clicker || unanswered) ? stepping(page, event) : undefined;
  }
  if (command) return withControl(page, event);
  if (within(event, ".hx-help")) return ["Escape", "?"].includes(event.key) ? () => page.help.close() : undefined;
  const scrolling = within(event, "*")?.matches(".hx-scroll") && ["ArrowDown", "ArrowUp"].includes(event.key);
  return scrolling ? undefined : (stepping(page, event) ?? plain(page, event));
}

/** @param {Page} page @param {KeyboardEvent} event */
export function press(page, event) {
  const effect = effectOf(page, event);
  if (effect) {
    event.preventDefault();
    effect();
  }
  if (effect || !(event.ctrlKey || event.metaKey)) event.stopPropagation();
}
