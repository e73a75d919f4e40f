// The entry of every page of the course.

/** @import { Course } from "./types.js" */
import { make, within } from "../dom.js";
import { mountReplay } from "../replay/mount.js";
import { mountExercise } from "./exercise.js";
import { Progress } from "./progress.js";
import { mountReport, tally } from "./report.js";

const THEME_KEY = "helly-explorer-course-theme";

/** @type {Course} */
const { lessons, replays = [], pictures = [], exercises = [] } = JSON.parse(all("#course")[0].textContent ?? "");

/** @param {string} selector @returns {HTMLElement[]} */
function all(selector) {
  return [...document.querySelectorAll(selector)].filter((element) => element instanceof HTMLElement);
}

/** The system's theme, until the switch is used. */
function tendTheme() {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)");
  /** @type {string | null} */
  let chosen = null;
  const apply = () => {
    dataset.hxTheme = (chosen ? chosen === "dark" : system.matches) ? "dark" : "light";
  };
  all("#theme")[0].addEventListener("click", () => {
    chosen = dataset.hxTheme === "dark" ? "light" : "dark";
    apply();
    if (progress.lasts) sessionStorage.setItem(THEME_KEY, chosen);
  });
  if (progress.lasts) chosen = sessionStorage.getItem(THEME_KEY);
  system.addEventListener("change", apply);
  apply();
}

function showProgress() {
  for (const element of all(".tally")) {
    const { exercises = [] } = lessons.find(({ stem }) => stem === element.dataset.lesson) ?? {};
    element.textContent = tally(exercises, progress);
    element.classList.toggle(
      "done",
      exercises.every((name) => progress.attempt(name)?.right),
    );
  }
  updateReport?.();
}

/** @param {string} text */
function warn(text) {
  all("h1")[0].after(make("p", "aside", text, { role: "alert" }));
}

async function mountAll() {
  const [pictureRoots, exerciseRoots] = [all(".picture"), all(".exercise")];
  for (const [i, { replay, place }] of pictures.entries()) {
    await mountReplay(pictureRoots[i], replays[replay], { place, label: `Picture ${i + 1}` });
  }
  for (const [i, exercise] of exercises.entries()) {
    const sheet = await mountExercise(exerciseRoots[i], exercise, {
      onVerdict: (answer, written, right) => progress.record(exercise.name, answer, written, right),
    });
    const earlier = progress.attempt(exercise.name);
    if (earlier) sheet.restore(earlier.answer);
  }
  all("main")[0].dataset.ready = "true";
}

const progress = new Progress(showProgress);
const updateReport = all("#report").map((root) => mountReport(root, lessons, progress))[0];
tendTheme();
showProgress();
if (!progress.lasts) warn("This browser will not store your answers. Hand them in before you close this tab.");
document.addEventListener("pointerdown", carryAnswers);
document.addEventListener("click", carryAnswers);
mountAll().catch((error) => warn(`This browser cannot show the pictures (${error.message}). Try a newer one.`));

/** @param {Event} event */
function carryAnswers(event) {
  const link = within(event, 'a[href*=".html"]');
  link?.setAttribute("href", progress.carry(link.getAttribute("href") ?? ""));
}
