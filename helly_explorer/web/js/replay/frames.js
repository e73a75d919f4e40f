// The frame that a replay's state calls for.

/** @import { Action, Drawing, Frame, Notice } from "../types.js" */
/** @import { State } from "./state.js" */
/** @import { Screen, Shown } from "./stored.js" */
import { BallFamily } from "./balls.js";
import { borrow, inspect, lay, mark } from "./overlays.js";
import { action, notice } from "./wording.js";

/** The explorer's other commands need Python. */
const ANSWERED = ["step", "seek", "select", "answer", "answer_number"];

/** @param {State} state */
function screenOf(state) {
  const { place, root, ballTool, asked } = state;
  if (place.view === "balls" && ballTool) return ballTool.screen;
  if (place.view === "witness" && root.witness) return root.witness;
  return asked?.screen ?? state.screensOf(place.detail)[place.part] ?? state.step.screen;
}

/** @param {State} state @param {Screen} screen @returns {[Drawing, Shown]} */
function read({ pool, place, narrow }, { words, views }) {
  const [drawing, picture] = views[Math.min(views.length - 1, place.levels ? 1 + Number(narrow) : 0)];
  return [pool.keep(drawing), { ...pool.read(words), ...pool.read(picture) }];
}

/** Leave out the buttons and details that this replay does not have. @param {State} state @param {Shown} shown */
function trim(state, shown) {
  const works = (/** @type {Action} */ { name, args }) =>
    ANSWERED.includes(name) ||
    (name === "set_start" && state.hasStarts) ||
    (name === "set_view" && args[0] === "balls" && state.ballTool);
  shown.notices = shown.notices.flatMap((one) => {
    const actions = one.actions.filter(works);
    return actions.length || (one.text && (one.tone !== "offer" || !one.actions.length)) ? [{ ...one, actions }] : [];
  });
  shown.opens = shown.opens.filter((kind) => kind in state.step);
  for (const table of [shown.table, shown.inspector]) {
    if (!table) continue;
    table.more = Math.max(0, table.rows.length - state.rows);
    table.rows = table.rows.slice(0, state.rows);
    for (const owner of [table, ...table.rows]) owner.actions = owner.actions.filter(works);
  }
}

/** @param {State} state @returns {Notice[]} */
function hints(state) {
  const { detail, predict, selected } = state.place;
  if (state.asked || state.remark || selected !== null || (detail && detail !== "question")) return [];
  if (predict) return [notice("Predict is on.", "offer", [action("Go to the next question", "next_question")])];
  if (!detail) return [];
  const play = state.clickStarts ? "Press ▶ to play, or click a vertex to start there." : "Press ▶ to play.";
  return [notice(play, "offer")];
}

/** @param {State} state @param {Shown} shown */
function addNotices(state, { notices }) {
  const { place, score, root } = state;
  const atEnd = place.index === state.run.steps.length - 1;
  if (state.remark) notices.unshift(state.remark);
  if (place.view !== "run") return;
  if (root.dropped && !place.index && !state.asked && (place.detail ?? "question") === "question") {
    notices.push(notice(root.dropped));
  }
  const scored = place.predict && score.attempts.size && !place.detail;
  if (scored && atEnd) notices.unshift(score.notice(true));
  else notices.push(...hints(state), ...(scored ? [score.notice(false)] : []));
}

/** @param {State} state @param {number[]} picked vertices that the replay's owner has ringed
 * @param {number | null} laid the place in `root.overlays` of one that the owner has laid on
 * @returns {[Drawing, Frame]} */
export function frameOf(state, picked, laid = null) {
  const { place, pool, root, asked, hover, step, ballTool } = state;
  const screen = screenOf(state);
  const lit = hover === null ? undefined : screen.rows?.[hover];
  const [drawing, shown] = read(state, lit ?? screen);
  const overlays = screen === step.screen && step.inspect !== undefined ? pool.keep(step.inspect) : [];
  const selected = overlays[place.selected ?? -1] === undefined ? null : place.selected;
  if (selected !== null) inspect(shown, drawing, pool.read(overlays[selected]));
  if (asked?.kind === "set" && screen === asked.screen) {
    borrow(shown, drawing, state.chosen, read(state, asked.chosen)[1]);
  }
  trim(state, shown);
  if (place.view === "balls" && ballTool) {
    if (place.balls.length) new BallFamily(pool, ballTool, place.balls).show(shown, drawing, hover);
  } else if (!screen.rows) {
    for (const row of shown.table?.rows ?? []) row.hover = null;
  }
  addNotices(state, shown);
  if (place.view !== "run" && state.run.question.length) {
    shown.notices.push(notice("", "offer", [action("Back to the run", "set_view", ["run"])]));
  }
  const why = laid === null ? state.remark?.why : root.overlays?.[laid];
  if (typeof why === "number") lay(shown, drawing, pool.read(why));
  mark(shown, drawing, picked, root.picked);
  return [
    drawing,
    {
      ...shown,
      index: place.index,
      reading: shown.detail?.kind === "question" ? "" : step.reading,
      halt: Boolean(asked || state.remark) || place.view !== "run",
      predict: place.predict,
      byLevels: place.levels,
      selected,
      caption: root.caption,
      badge: root.witness && root.badge,
      view: place.view,
    },
  ];
}
