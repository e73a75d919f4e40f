// Notices that no kernel stands behind the explorer: it was restarted, or the notebook was reopened or exported.

/** @import { Model } from "./model.js" */
import { until } from "../dom.js";

const ENDED = ["restarting", "autorestarting", "terminating", "dead"];

/** Calls `lost` once. @param {Model} model @param {HTMLElement} root @param {() => void} lost @param {AbortSignal} signal */
export function onKernelLost(model, root, lost, signal) {
  const kernel = model.widget_manager?.kernel;
  let called = false;
  const check = () => {
    // ipywidgets sets the class on a widget without a comm, in every front end. It misses a crash.
    const gone =
      root.matches(".jupyter-widgets-disconnected") || kernel?.isDisposed || ENDED.includes(kernel?.status ?? "");
    if (!gone || called) return;
    called = true;
    lost();
  };
  until(new MutationObserver(check), signal).observe(root, { attributeFilter: ["class"] });
  for (const event of [kernel?.statusChanged, kernel?.disposed]) {
    event?.connect(check);
    signal.addEventListener("abort", () => event?.disconnect(check));
  }
  check();
}
