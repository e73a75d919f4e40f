// The commands that a replay carries out. tests/web/test_steppers.py holds them to the explorer's.

/** @import { State } from "./state.js" */

/** @param {State} state @returns {Record<string, (...args: any[]) => unknown>} */
export function commandsOf(state) {
  const { place } = state;
  return {
    step: (delta) => state.move(delta),
    seek: (index) => state.seek(index),
    phase: (direction) => state.phase(direction),
    play: () => state.play(),
    step_into: () => state.open("into"),
    why: () => state.open("why"),
    step_out: () => state.open(null),
    toggle_levels: () => Object.assign(place, { levels: !place.levels }),
    set_narrow: (narrow) => Object.assign(state, { narrow }),
    hover: (hover) => Object.assign(state, { hover }),
    more_rows: () => Object.assign(state, { rows: 4 * state.rows }),
    select: (selected) => Object.assign(place, { selected }),
    click: (v, shift) => state.click(v, shift),
    set_view: (view) => state.setView(view),
    toggle_balls: () => state.setView(place.view === "balls" ? "run" : "balls"),
    set_ball: (v, radius) => state.setBall(v, radius),
    set_start: (v) => state.setStart(v),
    recorded_run: () => state.setStart(null),
    toggle_predict: () => state.togglePredict(),
    next_question: () => state.nextQuestion(),
    reset_score: () => state.resetScore(),
    answer: () => state.answer(),
    answer_number: (text) => state.answerNumber(text),
  };
}
