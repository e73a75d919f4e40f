// The entry of a page of homework.

/** @import { Homework } from "./types.js" */
import { all, browserShelf, followThemeSwitch, pageData, warn, whenMounted } from "../course/frame.js";
import { mountHandIn } from "../course/report.js";
import { NO_SITE, Session, SITE_REFUSED } from "../course/scorm.js";
import { handInText } from "./handin.js";
import { QuestionView } from "./question.js";
import { siteShelf, Work } from "./work.js";

/** @type {Homework} */
const homework = pageData();
const { id, student, graded, scorm, file, questions } = homework;

function showWork() {
  const attempts = questions.map((question) => work.entry(question).attempt);
  const done = attempts.map((attempt) => Boolean(graded ? attempt : attempt?.right));
  const word = graded ? "answered" : "right";
  for (const [i, mark] of all("h2 .tally").entries()) mark.textContent = done[i] ? word : "";
  const open = done.flatMap((isDone, i) => (isDone ? [] : [i + 1]));
  const left = open.length && open.length < done.length ? ` Still to do: ${open.join(", ")}.` : "";
  all("#total")[0].textContent = `${done.length - open.length} of ${done.length} ${word}.${left}`;
  updateHandIn?.();
  if (work.lasts) return;
  warn(site ? SITE_REFUSED : "This browser will not store your answers. Hand them in before you close this tab.");
}

async function refreshAll() {
  showWork();
  for (const view of views) await view.refresh();
}

const site = scorm ? Session.begin() : null;
const shelf = site ? siteShelf(site, homework) : browserShelf(`helly-explorer-homework-1-${id}`);
const work = new Work(homework, shelf, refreshAll);
const views = all(".exercise").map((root, i) => new QuestionView(root, questions[i], work));
const options = { file, named: student !== null };
const updateHandIn = all("#report").map((root) => mountHandIn(root, work, () => handInText(work), options))[0];
followThemeSwitch();
if (scorm && !site) warn(NO_SITE);
whenMounted(refreshAll());
