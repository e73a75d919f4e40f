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

/** @param {string} text */
function download(text) {
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain;charset=utf-8" }));
  make("a", "", "", { href, download: "helly-answers.txt" }).click();
}

/** Returns the function that brings it up to date.
 * @param {HTMLElement} root @param {Contents} lessons @param {Progress} progress */
export function mountReport(root, lessons, progress) {
  const student = make("input", "", "", { autocomplete: "name" });
  const text = make("textarea", "", "", { readonly: "", rows: 12, "aria-label": "The text to hand in" });
  const said = make("span", "", "", { role: "status" });
  const update = () => {
    if (student.value !== progress.student) student.value = progress.student;
    text.value = reportText(lessons, progress, progress.student.trim());
  };
  const copy = async () => {
    text.select();
    try {
      await navigator.clipboard.writeText(text.value);
      said.textContent = "Copied.";
    } catch {
      said.textContent = "The text is selected: copy it from the box.";
    }
  };
  const label = make("label", "", "Your name ");
  label.append(student);
  student.addEventListener("input", () => {
    progress.student = student.value;
  });
  const buttons = [
    makeButton("Copy", copy),
    makeButton("Save as a file", () => download(text.value)),
    makeButton("Start afresh", () => confirm("Forget your name and all your answers?") && progress.clear()),
  ];
  root.append(label, text, group("buttons", ...buttons, said));
  return update;
}
