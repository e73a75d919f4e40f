// What the toolbar's ipywidgets cannot do from Python.

import { focusCanvas, until } from "../dom.js";

/** Tells screen readers which buttons are on, and takes the focus off one that gets disabled.
 * @param {HTMLElement} root @param {AbortSignal} signal */
export function tendToolbar(root, signal) {
  const tend = () => {
    for (const button of root.querySelectorAll(".hx-toggle")) {
      button.setAttribute("aria-pressed", String(button.classList.contains("hx-on")));
    }
    if (root.contains(document.activeElement) && document.activeElement?.matches(":disabled")) {
      focusCanvas(root);
    }
  };
  until(new MutationObserver(tend), signal).observe(root, {
    subtree: true,
    childList: true,
    attributeFilter: ["class", "disabled"],
  });
  tend();
}
