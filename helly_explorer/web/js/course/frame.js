// What the pages of the course and of homework share: their data, their theme, warnings and the browser's store.

/** @import { Shelf } from "./types.js" */
import { make } from "../dom.js";

const THEME_KEY = "helly-explorer-course-theme";

/** @param {string} selector @returns {HTMLElement[]} */
export function all(selector) {
  return [...document.querySelectorAll(selector)].filter((element) => element instanceof HTMLElement);
}

/** What Python put in the page. */
export function pageData() {
  return JSON.parse(all("#course")[0].textContent ?? "");
}

/** Say something under the page's title, once. @param {string} text */
export function warn(text) {
  if (all("main > .aside").some((aside) => aside.textContent === text)) return;
  const aside = make("p", "aside", text, { role: "alert" });
  all("h1")[0].after(aside);
  if (all("main")[0].dataset.ready) aside.scrollIntoView({ block: "center" }); // the student may be far below
}

/** @param {Promise<unknown>} mounting */
export function whenMounted(mounting) {
  mounting.then(
    () => Object.assign(all("main")[0].dataset, { ready: "true" }),
    (error) => warn(`This browser cannot show the pictures (${error.message}). Try a newer one.`),
  );
}

/** @param {string} key @returns {Shelf<unknown>} */
export function browserShelf(key) {
  return {
    read: () => JSON.parse(localStorage.getItem(key) ?? "null"),
    write: (work) => localStorage.setItem(key, JSON.stringify(work)),
  };
}

/** Follow the system's theme, until the switch is used. */
export function followThemeSwitch() {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  /** @type {string | null} */
  let chosen = null;
  const apply = () => {
    dataset.hxTheme = (chosen ? chosen === "dark" : system.matches) ? "dark" : "light";
  };
  const remember = () => {
    try {
      if (chosen) sessionStorage.setItem(THEME_KEY, chosen);
      chosen = sessionStorage.getItem(THEME_KEY);
    } catch {
      // The choice then lasts as long as the page.
    }
    apply();
  };
  all("#theme")[0].addEventListener("click", () => {
    chosen = dataset.hxTheme === "dark" ? "light" : "dark";
    remember();
  });
  system.addEventListener("change", apply);
  remember();
}
