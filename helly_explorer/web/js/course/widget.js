// The entry of an exercise in a notebook.

import { make } from "../dom.js";
import { suppressShortcuts } from "../notebook/shortcuts.js";
import { mountExercise } from "./exercise.js";

export default {
  /** @param {{model: {get(name: string): string}, el: HTMLElement}} view */
  render({ model, el }) {
    const stopper = new AbortController();
    const root = make("div", "tex2jax_ignore mathjax_ignore");
    el.append(root);
    suppressShortcuts(root, stopper.signal);
    mountExercise(root, JSON.parse(model.get("exercise")), { signal: stopper.signal });
    return () => stopper.abort();
  },
};
