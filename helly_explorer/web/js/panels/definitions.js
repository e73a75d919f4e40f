// Opens a term's definition where the term stands.

import { GLOSSARY } from "../constants.js";
import { clamp, make, within } from "../dom.js";

export class Definitions {
  element = make("div", "hx-definition", "", { role: "note", "aria-live": "polite" });
  /** @type {HTMLElement | null} */
  #term = null;

  /** @param {HTMLElement} root @param {AbortSignal} signal */
  constructor(root, signal) {
    this.root = root;
    const clicked = (/** @type {Event} */ event) => {
      const term = within(event, ".hx-term");
      if (term && root.contains(term)) this.toggle(term);
      else if (!within(event, ".hx-definition")) this.close();
    };
    document.addEventListener("click", clicked, { signal });
    root.addEventListener("wheel", (event) => within(event, ".hx-definition") || this.close(), {
      signal,
      passive: true,
    });
  }

  /** @param {HTMLElement} term */
  toggle(term) {
    const open = term === this.#term;
    this.close();
    if (open) return;
    const [title, definition] = GLOSSARY[term.dataset.term ?? ""];
    const { element, root } = this;
    this.#term = term;
    term.setAttribute("aria-expanded", "true");
    element.append(make("strong", "", title), make("p", "", definition));
    const [outer, word] = [root.getBoundingClientRect(), term.getBoundingClientRect()];
    const [width, height] = [element.offsetWidth, element.offsetHeight];
    const fits = word.bottom + height + 12 < Math.min(outer.bottom, innerHeight);
    const top = fits ? word.bottom + 5 : Math.max(outer.top, word.top - height - 5);
    element.style.left = `${clamp(word.left - outer.left - 12, 6, root.clientWidth - width - 6)}px`;
    element.style.top = `${top - outer.top + root.scrollTop}px`;
  }

  /** Returns whether one was open. */
  close() {
    const term = this.#term;
    term?.setAttribute("aria-expanded", "false");
    this.#term = null;
    this.element.replaceChildren();
    return term !== null;
  }

  /** Close a definition whose term has gone. */
  tidy() {
    if (this.#term && !this.#term.isConnected) this.close();
  }
}
