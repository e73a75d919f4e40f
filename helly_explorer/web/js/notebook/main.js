// The widget's entry: one page for each view of an explorer, fed by the model's traits.

/** @import { Model } from "./model.js" */
import { Page } from "../page.js";
import { Cytoscape, findCytoscape } from "./cytoscape.js";
import { Kernel } from "./kernel.js";
import { suppressShortcuts } from "./shortcuts.js";
import { tendToolbar } from "./toolbar.js";

const TRAITS = ["drawing", "outline", "frame"];

/** @param {Model} model @param {HTMLElement} holder @param {HTMLElement} root @param {AbortSignal} signal */
async function mount(model, holder, root, signal) {
  const standalone = root.matches(".hx-app");
  const page = new Page(root, (name, args) => kernel.send(name, args), { holder, signal, standalone, editable: true });
  const kernel = new Kernel(model, page, signal);
  suppressShortcuts(root, signal);
  tendToolbar(root, signal);

  /** A trait is parsed only when its text changes, so the page can tell what is new. @type {Record<string, any>} */
  const parsed = {};
  /** @type {Record<string, string>} */
  const texts = {};
  let due = false;
  const update = () => {
    due = false;
    for (const name of TRAITS) {
      if (texts[name] !== model.get(name)) parsed[name] = JSON.parse(model.get(name));
      texts[name] = model.get(name);
    }
    if (!parsed.frame || signal.aborted) return;
    kernel.show(parsed.frame);
    page.show(parsed.drawing, parsed.outline, parsed.frame);
  };
  // Traits that change together are shown together.
  const updateSoon = () => {
    if (!due) queueMicrotask(update);
    due = true;
  };
  for (const name of [...TRAITS, "listing", "preview"]) model.on(`change:${name}`, updateSoon);
  update();

  // Until cytoscape is there, the page's own painter draws.
  const cy = await findCytoscape(root, signal);
  if (!cy) return;
  page.canvas.setRenderer(new Cytoscape(cy));
  signal.addEventListener("abort", () => cy.destroy()); // ipycytoscape never does
}

export default {
  /** @param {{model: Model, el: HTMLElement}} view */
  render({ model, el }) {
    const stopper = new AbortController();
    // The view is rendered before it is put inside the explorer's box.
    const start = () => {
      const root = el.closest(".helly-explorer");
      if (stopper.signal.aborted) return;
      if (root instanceof HTMLElement) mount(model, el, root, stopper.signal);
      else setTimeout(start, 10);
    };
    start();
    return () => stopper.abort();
  },
};
