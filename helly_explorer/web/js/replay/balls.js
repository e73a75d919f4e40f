// The ball tool, from stored balls. It says what scenes/views.py says in the explorer.

/** @import { Drawing, Row } from "../types.js" */
/** @import { Pool } from "./pool.js" */
/** @import { Ball, Balls, Shown } from "./stored.js" */
import { mark } from "./overlays.js";
import { action, count, listed, notice } from "./wording.js";

/** Balls in the order of their colours. */
export class BallFamily {
  /** @param {Pool} pool @param {Balls} stored @param {Ball[]} balls */
  constructor(pool, stored, balls) {
    this.pool = pool;
    this.stored = stored;
    this.balls = balls.map(([v, r], i) => {
      const { members, outlines } = stored.around[v][Math.min(r, stored.around[v].length - 1)];
      return { v, r, members, outlines, ...stored.colours[i], name: ["ball(", stored.chips[v], `, ${r})`] };
    });
    /** For each ball, those that it does not meet. */
    this.missed = this.balls.map((a) => this.balls.filter((b) => !a.members.some((w) => b.members.includes(w))));
    this.common = this.balls[0].members.filter((w) => this.balls.every((ball) => ball.members.includes(w)));
  }

  /** @param {Shown} shown the tool's empty screen @param {Drawing} drawing @param {number | null} hover */
  show(shown, drawing, hover) {
    const drawn = hover !== null && this.balls[hover] ? [this.balls[hover]] : this.balls;
    const bySize = drawn.toSorted((a, b) => a.members.length - b.members.length);
    for (const ball of drawn) {
      const { colour, members, outlines, keys } = ball;
      const outline = drawn.length <= outlines.length ? outlines[bySize.indexOf(ball)] : null;
      if (outline === null) mark(shown, drawing, members, (look) => ({ bands: [...look.bands, colour] }));
      else shown.regions.push({ rings: this.pool.keep(outline), colour, dashed: false });
      shown.legend.push({ ...keys[outline === null ? 1 : 0], text: ball.name });
      mark(shown, drawing, [ball.v], ball.role);
    }
    shown.text = this.#judge(shown, drawing);
    const head = ["ball", "holds", "misses the ball of", "radius"];
    shown.table = { caption: "", head, rows: this.balls.map((_, i) => this.#row(i)), more: 0, actions: [] };
  }

  /** @param {Shown} shown @param {Drawing} drawing */
  #judge(shown, drawing) {
    const { balls, common, missed, stored } = this;
    if (balls.length === 1) {
      return [...balls[0].name, ` holds ${count(common.length, "vertex", "vertices")}. Click another centre.`];
    }
    const i = missed.findIndex((others) => others.length);
    if (i >= 0) {
      const pair = [...balls[i].name, " and ", ...missed[i][0].name];
      return [...pair, " do not meet, so the Helly property promises nothing here."];
    }
    if (!common.length) {
      shown.notices.push(notice("You found a witness: this graph is not Helly.", "good"));
      return `Each two of the ${balls.length} balls meet, yet no vertex is in all of them.`;
    }
    mark(shown, drawing, common, stored.common.role);
    shown.legend.push(...stored.common.keys);
    return [`Each two of the ${balls.length} balls meet, and all of them hold `, ...this.#chips(common, 6), "."];
  }

  /** @param {number[]} vertices @param {number} most */
  #chips(vertices, most) {
    const chips = vertices.map((v) => this.stored.chips[v]);
    return listed(chips, most);
  }

  /** @param {number} i @returns {Row} */
  #row(i) {
    const { v, r, members, name } = this.balls[i];
    const around = `the ball around ${this.stored.chips[v].name}`;
    const missed = this.missed[i].map((ball) => ball.v);
    return {
      cells: [name, count(members.length, "vertex", "vertices"), missed.length ? this.#chips(missed, 3) : "none"],
      tone: "",
      hover: i,
      actions: [
        action("−", "set_ball", [v, Math.max(0, r - 1)], `Shrink ${around}`),
        action("+", "set_ball", [v, r + 1], `Grow ${around}`),
        action("×", "set_ball", [v, null], `Remove ${around}`),
      ],
    };
  }
}
