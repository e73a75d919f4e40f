// Light or dark. A page inside another follows its host, whichever host that is. One that is alone follows the system.

import { until } from "./dom.js";

/** How JupyterLab and Notebook, VS Code, Colab and many static sites declare their theme. */
const DECLARED = {
  dark: '[data-jp-theme-light="false"], .vscode-dark, .vscode-high-contrast:not(.vscode-high-contrast-light), [data-vscode-theme-kind="vscode-dark"], [theme="dark"], [data-theme="dark"]',
  light:
    '[data-jp-theme-light="true"], .vscode-light, [data-vscode-theme-kind="vscode-light"], [theme="light"], [data-theme="light"]',
};
const SYSTEM = "(prefers-color-scheme: dark)";

/** Whether the nearest opaque background is dark, or null if there is none. @param {Element | null} element */
function darkBehind(element) {
  for (let at = element; at; at = at.parentElement) {
    const colour = getComputedStyle(at).backgroundColor;
    const [red, green, blue, alpha = 1] = (colour.match(/[\d.]+/g) ?? []).map(Number);
    if (colour.startsWith("rgb") && alpha > 0.5) return 0.3 * red + 0.59 * green + 0.11 * blue < 128;
  }
  return null;
}

/** @param {HTMLElement} root @param {boolean} standalone */
function isDark(root, standalone) {
  const chosen = document.documentElement.dataset.hxTheme;
  if (chosen) return chosen === "dark";
  const system = matchMedia(SYSTEM).matches;
  if (standalone) return system;
  if (root.closest(DECLARED.dark)) return true;
  if (root.closest(DECLARED.light)) return false;
  return darkBehind(root.parentElement) ?? system;
}

/** The switch. Its choice holds for the whole document. @param {HTMLElement} root */
export function switchTheme(root) {
  document.documentElement.dataset.hxTheme = root.dataset.hxTheme === "dark" ? "light" : "dark";
}

/**
 * Keeps `data-hx-theme` on the root right, and tells `onChange` of each change. Returns a function that looks again.
 * @param {HTMLElement} root @param {boolean} standalone
 * @param {(name: "light" | "dark") => void} onChange @param {AbortSignal} signal
 */
export function followTheme(root, standalone, onChange, signal) {
  let shown = "";
  const look = () => {
    const name = isDark(root, standalone) ? "dark" : "light";
    if (name === shown) return;
    root.dataset.hxTheme = shown = name;
    onChange(name);
  };
  const observer = until(new MutationObserver(look), signal);
  for (const element of [document.documentElement, document.body]) observer.observe(element, { attributes: true });
  matchMedia(SYSTEM).addEventListener("change", look, { signal });
  look();
  return look;
}
