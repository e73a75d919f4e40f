// Commands to Python. Only one is on its way at a time, and those that wait are merged where they can be.

/** @import { Model } from "./model.js" */

/** @typedef {{name: string, args: any[], epoch: number | null, buffers: ArrayBuffer[], resolve: () => void}} Command */

const PATIENCE_MILLISECONDS = 4000;
const SLOW = "Waiting for the kernel. Is it busy, or was it restarted?";

export class Channel {
  /** @type {Command[]} */
  waiting = [];
  /** @type {(Command & {ticket: string}) | null} */
  sent = null;
  serial = 0;
  timer = 0;
  closed = false;

  /**
   * @param {Model} model
   * @param {(text: string) => void} onTrouble is told when the kernel does not answer, and told "" when it does
   * @param {() => void} onLost is told when nothing can be sent any more
   */
  constructor(model, onTrouble, onLost) {
    this.onLost = onLost;
    this.model = model;
    this.onTrouble = onTrouble;
    this.id = Math.random().toString(36).slice(2);
  }

  /**
   * Resolves when Python has carried the command out.
   * @param {string} name @param {unknown[]} args @param {{epoch?: number | null, buffers?: ArrayBuffer[]}} extras
   * @returns {Promise<void>}
   */
  send(name, args = [], { epoch = null, buffers = [] } = {}) {
    return new Promise((resolve) => {
      if (this.closed) return resolve();
      if (name === "seek")
        this.waiting = this.waiting.filter((other) => !["seek", "step", "phase", "play"].includes(other.name));
      const last = this.waiting.at(-1);
      if (last?.name === name && name === "step") last.args[0] += args[0];
      else if (last?.name === name && ["hover", "set_text", "phase", "idle"].includes(name)) last.args = args;
      else this.waiting.push({ name, args, epoch, buffers, resolve });
      const queued = this.waiting.at(-1);
      if (queued && queued === last) {
        const earlier = queued.resolve;
        queued.resolve = () => resolve(earlier());
      }
      this.flush();
    });
  }

  /** For what the user did not ask for: it holds no command up, and a busy kernel is no trouble.
   * @param {string} name @param {unknown[]} args */
  tell(name, args = []) {
    if (!this.closed) this.#post({ name, args, epoch: null, ticket: "" }, []);
  }

  /** @param {object} content @param {ArrayBuffer[]} buffers */
  #post(content, buffers) {
    try {
      this.model.send(content, undefined, buffers);
    } catch {
      this.onLost();
    }
  }

  get busy() {
    return this.sent !== null;
  }

  close() {
    this.closed = true;
    clearTimeout(this.timer);
    for (const command of this.waiting.splice(0)) command.resolve();
    this.release();
  }

  flush() {
    const next = this.sent ? null : this.waiting.shift();
    if (!next) return;
    this.sent = { ...next, ticket: `${this.id}:${++this.serial}` };
    const { name, args, epoch, ticket, buffers } = this.sent;
    this.timer = setTimeout(() => {
      this.onTrouble(SLOW);
      this.release(); // the answer may be lost for good, and that must not block the next command
    }, PATIENCE_MILLISECONDS);
    this.#post({ name, args, epoch, ticket }, buffers);
  }

  /** @param {string} ticket */
  done(ticket) {
    this.onTrouble("");
    if (ticket !== this.sent?.ticket) return;
    clearTimeout(this.timer);
    // Whatever arrived is painted before more is asked for. A hidden tab paints nothing.
    if (this.waiting.length && !document.hidden) requestAnimationFrame(() => this.release());
    else this.release();
  }

  release() {
    this.sent?.resolve();
    this.sent = null;
    this.flush();
  }
}
