// The text that a student hands in. lessons/marking/handins.py reads it, and docs/homework.md describes it.

/** @import { Work } from "./work.js" */

const VERSION = 1;
const BASE32 = "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567";

/** CRC-32, as in zlib. @param {Uint8Array} bytes */
export function checksum(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** Only letters and digits count, so the code survives whatever an email does to spaces, lines and signs.
 * @param {unknown} value */
function code(value) {
  const bytes = new TextEncoder().encode(JSON.stringify(value));
  const binary = (/** @type {number} */ number, /** @type {number} */ width) => number.toString(2).padStart(width, "0");
  const bits = [...bytes].map((byte) => binary(byte, 8)).join("") + binary(checksum(bytes), 32);
  const letters = bits.replace(/.{1,5}/g, (five) => BASE32[Number.parseInt(five.padEnd(5, "0"), 2)]);
  const fence = (/** @type {string} */ side) => `-- HELLY ANSWERS ${String(VERSION).padStart(2, "0")} ${side} --`;
  return [fence("BEGIN"), ...(letters.match(/.{1,32}/g) ?? []), fence("END")];
}

/** @param {Work} work */
export function handInText(work) {
  const { id, title, questions } = work.homework;
  const name = work.student.trim();
  const attempts = questions.map((question) => work.entry(question).attempt);
  const answers = attempts.flatMap((one, i) => (one ? [[questions[i].topic, [one.variant, one.answer]]] : []));
  const lines = [
    `Helly Explorer homework, answers (version ${VERSION})`,
    title,
    `Name: ${name}`,
    "",
    ...questions.map(({ topic }, i) => `${i + 1}. ${topic}: ${attempts[i]?.written ?? "(no answer)"}`),
    "",
    "The code below holds these answers. Only the code is marked, so hand in all of it.",
    ...code({ page: id, name, at: work.at, answers: Object.fromEntries(answers) }),
  ];
  return `${lines.join("\n")}\n`;
}
