// The text that a student hands in.

/** @import { Progress } from "./progress.js" */
/** @import { Contents } from "./types.js" */
import { group, make, makeButton } from "../dom.js";

/** @param {string[]} exercises @param {Progress} progress */
export function tally(exercises, progress) {
  return `${exercises.filter((name) => progress.attempt(name)?.right).length} of ${exercises.length} right`;
}

/** @param {Contents} lessons @param {Progress} progress @param {string} student */
function reportText(lessons, progress, student) {
  const all = lessons.flatMap((lesson) => lesson.exercises);
  const lines = ["Helly Explorer course, answers (version 1)", `Name: ${student}`, `Total: ${tally(all, progress)}`];
  for (const { title, exercises } of lessons) {
    lines.push("", `${title}: ${tally(exercises, progress)}`);
    for (const name of exercises) {
      const attempt = progress.attempt(name);
      if (attempt)
        lines.push(`  ${name}: ${attempt.written} (${attempt.right ? "right" : "wrong"}, try ${attempt.tries})`);
    }
  }
  return `${lines.join("\n")}\n`;
}

/** @param {string} text @param {string} name */
function download(text, name) {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  make("a", "", "", { href, download: name }).click();
}

/**
 * The box with the text to hand in, and its buttons. Returns the function that brings it up to date.
 * @param {HTMLElement} root @param {{student: string, clear(): void}} work @param {() => string} write makes the text
 * @param {{file?: string, named?: boolean}} options with `named`, the page knows its student already
 */
export function mountHandIn(root, work, write, { file = "helly-answers.txt", named = false } = {}) {
  const student = make("input", "", "", { autocomplete: "name", maxlength: 200 });
  const text = make("textarea", "", "", { readonly: "", rows: 12, "aria-label": "The text to hand in" });
  const said = make("span", "", "", { role: "status" });
  const update = () => {
    if (student.value !== work.student) student.value = work.student;
    if (text.value !== write()) said.textContent = "";
    text.value = write();
  };
  const remind = () => (named || work.student.trim() ? "" : "It has no name yet: type yours above, and do this again.");
  const copy = async () => {
    text.select();
    try {
      await navigator.clipboard.writeText(text.value);
      said.textContent = `Copied. ${remind()}`;
    } catch {
      said.textContent = `The text is selected: copy it from the box. ${remind()}`;
    }
  };
  const save = () => {
    download(text.value, file);
    said.textContent = remind();
  };
  const label = make("label", "", "Your name ");
  label.append(student);
  student.addEventListener("input", () => {
    work.student = student.value;
  });
  const forget = `Forget ${named ? "" : "your name and "}all your answers?`;
  const buttons = [
    makeButton("Copy", copy),
    makeButton("Save as a file", save),
    makeButton("Start afresh", () => confirm(forget) && work.clear()),
  ];
  root.append(...(named ? [] : [label]), text, group("buttons", ...buttons, said));
  return update;
}

/** @param {HTMLElement} root @param {Contents} lessons @param {Progress} progress */
export function mountReport(root, lessons, progress) {
  return mountHandIn(root, progress, () => reportText(lessons, progress, progress.student.trim()));
}
