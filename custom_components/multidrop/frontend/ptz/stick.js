/** Sends what the controls of a head ask for, for as long as they are held. */

/** The server stops a head 750 ms after the last word. */
const KEEP_ALIVE = 250;
/** A slow bus takes about this long for one change of speed. */
const SHORTEST_GAP = 100;

export class Stick {
  /** @type {Map<object, {motion: Motion, reset: () => void}>} */
  #held = new Map();
  #send;
  #sent = "{}";
  #sentAt = 0;
  #timer = 0;

  /** @param {(motion: Motion) => Promise<boolean>} send says whether it was obeyed */
  constructor(send) {
    this.#send = send;
  }

  /** Whether any control is held. */
  get held() {
    return this.#held.size > 0;
  }

  /**
   * Set the share of one control.
   * @param {object} control
   * @param {Motion} motion
   * @param {() => void} reset puts the control at rest, if it is released for it
   */
  hold(control, motion, reset) {
    this.#held.set(control, { motion, reset });
    this.#changed();
  }

  /** @param {object} control */
  letGo(control) {
    if (this.#held.delete(control)) this.#changed();
  }

  /** Let go of everything. Only a new press moves the head again. */
  release = () => {
    const held = [...this.#held.values()];
    this.#held.clear();
    for (const { reset } of held) reset();
    this.#changed();
  };

  /** @returns {Motion} */
  #motion() {
    const speeds = [...this.#held.values()].flatMap((h) => Object.entries(h.motion));
    return Object.fromEntries(speeds.filter(([, speed]) => speed));
  }

  #changed() {
    const wanted = JSON.stringify(this.#motion());
    if (wanted === this.#sent) return;
    const wait = this.#sentAt + SHORTEST_GAP - performance.now();
    // Only a change of speed waits: never a start, and never a stop.
    if (wanted === "{}" || this.#sent === "{}" || wait <= 0) this.#push();
    else this.#pushIn(wait);
  }

  /** @param {number} milliseconds */
  #pushIn(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#push(), milliseconds);
  }

  async #push() {
    const motion = this.#motion();
    this.#sent = JSON.stringify(motion);
    this.#sentAt = performance.now();
    const moving = this.#sent !== "{}";
    if (moving) this.#pushIn(KEEP_ALIVE);
    else clearTimeout(this.#timer);
    if (!(await this.#send(motion)) && moving) this.release();
  }
}
