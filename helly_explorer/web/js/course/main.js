// The entry of every page of the course.

/** @import { Session } from "./scorm.js" */
/** @import { Course } from "./types.js" */
import { within } from "../dom.js";
import { mountReplay } from "../replay/mount.js";
import { mountExercise } from "./exercise.js";
import { all, followThemeSwitch, pageData, warn, whenMounted } from "./frame.js";
import { Progress, siteShelf } from "./progress.js";
import { mountReport, tally } from "./report.js";
import { NO_SITE, SITE_REFUSED } from "./scorm.js";

/** @type {Course} */
const { lessons, scorm, replays = [], pictures = [], exercises = [] } = pageData();

/** The session that launch.js holds. @returns {Session | null} */
function launched() {
  try {
    return /** @type {any} */ (parent).hellySession ?? null;
  } catch {
    return null;
  }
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
  if (progress.lasts) return;
  warn(site ? SITE_REFUSED : "This browser will not store your answers. Hand them in before you close this tab.");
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
}

/** @param {Event} event */
function carryAnswers(event) {
  const link = within(event, 'a[href*=".html"]');
  link?.setAttribute("href", progress.carry(link.getAttribute("href") ?? ""));
}

const site = scorm ? launched() : null;
const everyExercise = lessons.flatMap((lesson) => lesson.exercises);
const progress = new Progress(showProgress, site ? siteShelf(site, everyExercise) : undefined);
const updateReport = all("#report").map((root) => mountReport(root, lessons, progress))[0];
followThemeSwitch();
showProgress();
if (scorm && !site) warn(NO_SITE);
document.addEventListener("pointerdown", carryAnswers);
document.addEventListener("click", carryAnswers);
whenMounted(mountAll());
