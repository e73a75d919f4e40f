// Brief motions. Each only changes how a shot is painted: the state is final from the start, so no input waits.

/** @import { Movement, Point, Spot } from "../types.js" */
/** @import { Shot } from "./shot.js" */
import { PLAIN } from "../constants.js";
import { along, radiusOf } from "./shot.js";

/**
 * @typedef {object} Motion
 * @property {number} milliseconds
 * @property {"movers" | "looks" | "places"} changes
 * @property {(shot: Shot, t: number) => Shot} at the shot when the part `t` of the time has passed
 */

const MOST_DOTS = 150;

export function wantsMotion() {
  return !matchMedia("(prefers-reduced-motion: reduce)").matches;
}

/** @param {number} t */
function ease(t) {
  return t * t * (3 - 2 * t);
}

/** @param {number} from @param {number} to @param {number} t */
function mix(from, to, t) {
  return from + (to - from) * t;
}

/** @param {Point} a @param {Point} b @param {number} t */
function between(a, b, t) {
  return { x: mix(a.x, b.x, t), y: mix(a.y, b.y, t) };
}

/** The shot with the vertices that are not yet `reached` plain.
 * @param {Shot} shot @param {(v: number) => boolean} reached @returns {Shot} */
function withPlain(shot, reached) {
  const plain = (/** @type {Spot} */ spot, /** @type {number} */ v) => ({
    ...spot,
    r: radiusOf(shot.drawing, v, PLAIN, shot.pixel) * shot.view.zoom,
  });
  const looks = shot.looks.map((look, v) => (reached(v) || look.faint ? look : PLAIN));
  return { ...shot, reached, looks, spots: shot.spots.map((spot, v) => (reached(v) ? spot : plain(spot, v))) };
}

/** @param {number[]} values @returns {Motion} */
function spread(values) {
  const top = values.reduce((most, value) => Math.max(most, value), 0);
  return {
    milliseconds: Math.min(800, 150 + 90 * top),
    changes: "looks",
    at: (shot, t) => ({ ...withPlain(shot, (v) => values[v] <= t * (top + 1)), regions: shot.regions * t * t }),
  };
}

/** @param {number[]} values @returns {Motion} */
function flow(values) {
  const sources = [...values.keys()].filter((v) => values[v] >= 0 && values[v] !== v);
  const chosen = sources.filter((_, i) => i % Math.ceil(sources.length / MOST_DOTS) === 0);
  const dot = (/** @type {Shot} */ shot, /** @type {number} */ v, /** @type {number} */ t) => {
    const { fill } = shot.looks[values[v]];
    const look = { ...PLAIN, fill: fill.startsWith("#") ? fill : "accent", ring: "ink" };
    const r = Math.max(2.5, 6 * shot.view.zoom) * Math.min(1, 8 * t, 8 * (1 - t));
    return { look, spot: { ...along(shot, v, values[v], ease(t)), r } };
  };
  return {
    milliseconds: 800,
    changes: "movers",
    at: (shot, t) => ({ ...shot, movers: chosen.map((v) => dot(shot, v, t)) }),
  };
}

/** @param {number[]} values @returns {Motion} */
function travel([from, to]) {
  return {
    milliseconds: 450,
    changes: "looks",
    at: (shot, t) => ({
      ...withPlain(shot, (v) => v !== to),
      movers: [{ look: shot.looks[to], spot: { ...along(shot, from, to, ease(t)), r: shot.spots[to].r } }],
    }),
  };
}

/** @param {Movement} movement */
export function motionOf({ kind, values }) {
  return { spread, flow, travel }[kind](values);
}

/** The vertices slide from where they were. Regions wait unless it is only the view that moves.
 * @param {Shot} before @param {boolean} rearranged @returns {Motion} */
export function glide(before, rearranged) {
  return {
    milliseconds: 450,
    changes: "places",
    at(shot, time) {
      const t = ease(time);
      const view = { ...between(before.view, shot.view, t), zoom: mix(before.view.zoom, shot.view.zoom, t) };
      const spots = shot.spots.map((spot, v) => ({
        ...between(before.spots[v], spot, t),
        r: mix(before.spots[v].r, spot.r, t),
      }));
      return { ...shot, view, spots, regions: rearranged ? 0 : shot.regions };
    },
  };
}
