// Reading an answer, and looking up what Python said of it.

/** @import { Answer, Form, Verdict } from "./types.js" */
import { fraction } from "../replay/predict.js";

/** Past this, a whole number may not be exact in JavaScript. */
const LARGEST = 10n ** 15n;

/** @param {number[]} numbers */
function pairs(numbers) {
  return numbers.flatMap((_, i) => (i % 2 ? [] : [numbers.slice(i, i + 2)]));
}

/** The vertices of one of the sets in an answer. @param {Form} form @param {number[]} answer @param {number} box */
export function inBox({ kind, names }, answer, box) {
  if (kind !== "set") return answer;
  return answer.filter((member) => Math.floor(member / names.length) === box).map((member) => member % names.length);
}

/** An answer as a student would type it, a text for each box. @param {Form} form @param {Answer} answer */
export function typed(form, answer) {
  const { kind, names, labels } = form;
  if (kind === "numbers") return labels.map((_, box) => String(answer[box] ?? ""));
  const numbers = answer.map(Number);
  const parts = pairs(numbers);
  if (kind === "balls") return [parts.map(([v, r]) => `B(${names[v]}, ${r})`).join(", ")];
  if (kind === "edges") return [parts.map((ends) => ends.map((v) => names[v]).join("–")).join(", ")];
  const spelt = (/** @type {number[]} */ vertices) => vertices.map((v) => spelling(names[v])).join(", ");
  return labels.map((_, box) => spelt(inBox(form, numbers, box)));
}

/** An answer in one line. @param {Form} form @param {Answer} answer */
export function written(form, answer) {
  const texts = typed(form, answer);
  if (form.kind !== "set" || texts.length === 1) return texts.join(", ");
  return texts.map((text, box) => `${form.labels[box]} = ${text}`).join("; ");
}

/** A name is quoted if it could not be told from its neighbours in a list, or would not survive in a box.
 * @param {string} name */
function spelling(name) {
  return /^$|^\s|\s$|[,"\p{Cc}]/u.test(name) ? JSON.stringify(name) : name;
}

/** The vertices that a text names, or else why it cannot be read. @param {Form} form @param {string} text */
function readVertices({ names }, text) {
  const find = (/** @type {string} */ word) => {
    const exact = names.findIndex((name) => name === word || spelling(name) === word);
    const alike = names.filter((name) => name.toLowerCase() === word.toLowerCase()); // a phone adds capitals
    return exact < 0 && alike.length === 1 ? names.indexOf(alike[0]) : exact;
  };
  const pieces = names.includes(text) ? [text] : (text.match(/\s*"(?:[^"\\]|\\.)*"|\s*\([^()]*\)|[^,]+/g) ?? []);
  const words = pieces
    .map((piece) => (find(piece) < 0 ? piece.trim() : piece))
    .flatMap((piece) => (find(piece) < 0 ? piece.split(/[\s,;()[\]{}]+|\b[-–]\b/) : [piece]))
    .filter(Boolean);
  const unknown = words.find((word) => find(word) < 0);
  return unknown ? `No vertex is called ${unknown}.` : words.map(find);
}

/** A whole number, a fraction in its lowest terms as text, or null. @param {string} text */
function readNumber(text) {
  const parts = text.length <= 40 && fraction(text.trim());
  if (!parts) return null;
  let [a, b] = parts;
  while (b) [a, b] = [b, a % b];
  const [above, below] = parts.map((part) => part / (a < 0 ? -a : a));
  if (above > LARGEST || above < -LARGEST || below > LARGEST) return null;
  return below === 1n ? Number(above) : `${above}/${below}`;
}

/** The answer in some boxes, or else why it cannot be read.
 * @param {Form} form @param {string[]} texts @returns {Answer | string} */
export function read(form, texts) {
  if (form.kind === "numbers") {
    const numbers = texts.map(readNumber).filter((number) => number !== null);
    const fit = numbers.length === texts.length && (form.fractions || numbers.every(Number.isInteger));
    return fit ? numbers : form.takes;
  }
  const lists = texts.map((text) => readVertices(form, text));
  const unreadable = lists.find((list) => typeof list === "string");
  if (unreadable) return unreadable;
  const all = /** @type {number[][]} */ (lists).flatMap((list, box) => list.map((v) => v + box * form.names.length));
  return form.kind === "set" ? [...new Set(all)].sort((a, b) => a - b) : all;
}

/** Whether an answer is complete, and names only vertices of this graph. @param {Form} form @param {Answer} answer */
export function fits({ kind, size, names, labels }, answer) {
  if (!answer.length || (size && answer.length !== size)) return false;
  const vertices = kind === "balls" ? answer.filter((_, i) => i % 2 === 0) : answer;
  const most = names.length * (kind === "set" ? labels.length : 1);
  return kind === "numbers" || vertices.every((v) => typeof v === "number" && v >= 0 && v < most);
}

/** @param {Form} form @param {number[]} answer @returns {Verdict & {place: number}} */
function judgeSet({ members, keys, verdicts }, answer) {
  const extra = [...new Set(answer)].filter((v) => !members.includes(v)).sort((a, b) => a - b);
  const misplaced = [...extra, ...members.filter((v) => !answer.includes(v))];
  const place = keys[misplaced[0] ?? ""];
  const others = misplaced.length > 1 ? [` In all, ${misplaced.length} vertices are extra or missing.`] : [];
  return { right: verdicts[place].right, text: [...verdicts[place].text, ...others], place };
}

/** Edges and balls may be given in any order. @param {Form} form @param {number[]} answer */
function inOrder({ kind }, answer) {
  if (kind !== "edges" && kind !== "balls") return answer;
  const parts = pairs(answer).map((pair) => (kind === "edges" ? pair.sort((a, b) => a - b) : pair));
  return parts.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat();
}

/** The scene that draws the whole edges of an answer, or else the first. @param {Form} form @param {number[]} answer */
export function sceneOf(form, answer) {
  const whole = answer.slice(0, answer.length - (answer.length % 2));
  return Math.max(0, form.draws.indexOf(inOrder(form, whole).join(",")));
}

/** The verdict and its place among the form's, or null if the form does not take this answer.
 * @param {Form} form @param {Answer} answer @returns {(Verdict & {place: number}) | null} */
export function judge(form, answer) {
  if (!fits(form, answer)) return null;
  if (form.kind === "set") return judgeSet(form, answer.map(Number));
  const key = form.kind === "numbers" ? answer : inOrder(form, answer.map(Number));
  // An answer that goes wrong early is stored only as far as that.
  for (let length = key.length; length > 0; length--) {
    const place = form.keys[key.slice(0, length).join(",")] ?? form.keys[[...key.slice(0, length - 1), "*"].join(",")];
    if (place !== undefined) return { ...form.verdicts[place], place };
  }
  return null;
}
