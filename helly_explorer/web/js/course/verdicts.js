// Reading an answer, and looking up what Python said of it.

/** @import { Form, Verdict } from "./types.js" */

/** @param {number[]} numbers */
function pairs(numbers) {
  return numbers.flatMap((_, i) => (i % 2 ? [] : [numbers.slice(i, i + 2)]));
}

/** An answer as a student would type it. @param {Form} form @param {number[]} answer */
export function written({ kind, names }, answer) {
  if (kind === "numbers") return answer.join(", ");
  const parts = pairs(answer);
  if (kind === "balls") return parts.map(([v, r]) => `B(${names[v]}, ${r})`).join(", ");
  if (kind === "edges") return parts.map((ends) => ends.map((v) => names[v]).join("–")).join(", ");
  return answer.map((v) => names[v]).join(", ");
}

/** The vertices that a text names, or else why it cannot be read. @param {Form} form @param {string} text */
export function readVertices({ names }, text) {
  const pieces = (names.includes(text) ? [text] : text.split(",")).map((piece) => piece.trim());
  const words = pieces.flatMap((piece) => (names.includes(piece) ? [piece] : piece.split(/[\s;()[\]{}]+|\b[-–]\b/)));
  const unknown = words.find((word) => word && !names.includes(word));
  return unknown ? `No vertex is called ${unknown}.` : words.filter(Boolean).map((word) => names.indexOf(word));
}

/** The whole numbers in some boxes, or else why they cannot be read. @param {Form} form @param {string[]} texts */
export function readNumbers({ takes }, texts) {
  const plain = texts.map((text) => text.trim().replace("−", "-"));
  return plain.every((text) => /^[-+]?\d+(\.0*)?$/.test(text)) ? plain.map(Number) : takes;
}

/** @param {Form} form @param {number[]} answer @returns {Verdict} */
function judgeSet({ members, keys, verdicts }, answer) {
  const extra = [...new Set(answer)].filter((v) => !members.includes(v)).sort((a, b) => a - b);
  const misplaced = [...extra, ...members.filter((v) => !answer.includes(v))];
  const { right, text } = verdicts[keys[misplaced[0] ?? ""]];
  const others = misplaced.length > 1 ? [` In all, ${misplaced.length} vertices are extra or missing.`] : [];
  return { right, text: [...text, ...others] };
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

/** Null if the form does not take this answer. @param {Form} form @param {number[]} answer @returns {Verdict | null} */
export function judge(form, answer) {
  if (!answer.length || (form.size && answer.length !== form.size)) return null;
  if (form.kind === "set") return judgeSet(form, answer);
  const key = inOrder(form, answer);
  // An answer that goes wrong early is stored only as far as that.
  for (let length = key.length; length > 0; length--) {
    const place = form.keys[key.slice(0, length).join(",")];
    if (place !== undefined) return form.verdicts[place];
  }
  return null;
}
