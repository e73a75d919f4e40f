// A place as the end of an address, such as "#step=7&into=2&levels". Steps and parts count from 1 there.

/** @import { Ball, Place } from "./stored.js" */

/** @param {Place} place */
export function toHash({ index, detail, part, levels, view, balls, start, selected, predict }) {
  const fields = [
    start !== null && `start=${start}`,
    detail === "question" ? start !== null && "question=1" : `step=${index + 1}`,
    detail && detail !== "question" && `${detail}=${part + 1}`,
    selected !== null && `vertex=${selected}`,
    levels && "levels",
    predict && "predict",
    view !== "run" && `view=${view}`,
    view === "balls" && balls.length && `balls=${balls.map((ball) => ball.join(":"))}`,
  ];
  return `#${fields.filter(Boolean).join("&")}`;
}

/** @param {string} hash @returns {Partial<Place>} */
export function fromHash(hash) {
  const fields = new URLSearchParams(hash.slice(1));
  const number = (/** @type {string} */ name, first = 0) =>
    /^\d+$/.test(fields.get(name) ?? "") ? Number(fields.get(name)) - first : undefined;
  const detail = /** @type {const} */ (["question", "into", "why"]).find((kind) => fields.has(kind));
  const balls = (fields.get("balls") ?? "").split(",").map((ball) => /** @type {Ball} */ (ball.split(":").map(Number)));
  return {
    index: number("step", 1),
    detail,
    part: detail && number(detail, 1),
    start: number("start"),
    selected: number("vertex"),
    levels: fields.has("levels"),
    predict: fields.has("predict"),
    view: /** @type {const} */ (["balls", "witness"]).find((view) => view === fields.get("view")),
    balls,
  };
}
