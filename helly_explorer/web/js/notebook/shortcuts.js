// Turns Jupyter's shortcuts off inside an explorer, but for saving the notebook.

import { within } from "../dom.js";

/**
 * Lumino looks for a shortcut from the focused element upwards, so the attribute must be on that very element.
 * @param {HTMLElement} root @param {AbortSignal} signal
 */
export function suppressShortcuts(root, signal) {
  const mark = (/** @type {KeyboardEvent} */ event) => {
    const target = within(event, "*");
    const saving = (event.ctrlKey || event.metaKey) && event.key === "s";
    if (target && root.contains(target)) target.toggleAttribute("data-lm-suppress-shortcuts", !saving);
  };
  window.addEventListener("keydown", mark, { signal, capture: true });
}
