/** The joystick: the further from the middle, the faster. */

import { element, icon } from "../dom.js";
import { t } from "../words.js";

const DEAD_ZONE = 0.15;
/** Fewer speeds mean fewer frames from a trembling hand. */
const STEPS = 20;
/** How far the knob can go, as a share of the pad's width. */
const REACH = 0.34;
const KEY_SPEED = 0.4;

/** @type {Record<string, [Axis, number] | undefined>} */
const KEYS = {
  ArrowLeft: ["pan", -1],
  ArrowRight: ["pan", 1],
  ArrowUp: ["tilt", 1],
  ArrowDown: ["tilt", -1],
  "+": ["zoom", 1],
  "=": ["zoom", 1],
  "-": ["zoom", -1],
  _: ["zoom", -1],
};

/** @param {number} deflection from -1 to 1 */
export function speedAt(deflection) {
  const share = (Math.abs(deflection) - DEAD_ZONE) / (1 - DEAD_ZONE);
  // Squared, so that the inner half of the pad is for fine aim.
  const steps = share > 0 ? Math.ceil(Math.min(share, 1) ** 2 * STEPS) : 0;
  return (Math.sign(deflection) * steps) / STEPS;
}

export class Pad {
  #knob = element("div", { class: "knob" });
  root = element(
    "div",
    {
      class: "pad",
      role: "application",
      "aria-label": t("ptz_joystick"),
      title: t("ptz_joystick_help"),
    },
    ...["up", "right", "down", "left"].map((side) => icon(`chevron-${side}`)),
    this.#knob,
  );
  #stick;
  /** @type {Axis[]} */
  #axes = [];
  /** @type {number | undefined} */
  #pointer;
  /** @type {Map<string, [Axis, number]>} by the key's place, which Shift keeps */
  #keys = new Map();

  /** @param {import("./stick.js").Stick} stick */
  constructor(stick) {
    this.#stick = stick;
    const pad = this.root;
    pad.addEventListener("pointerdown", (event) => {
      if (event.button || !this.#axes.length || this.#pointer !== undefined) return;
      this.#pointer = event.pointerId;
      pad.setPointerCapture(event.pointerId);
      this.#follow(event);
    });
    pad.addEventListener("pointermove", (event) => this.#follow(event));
    pad.addEventListener("lostpointercapture", (event) => {
      if (event.pointerId === this.#pointer) this.#rest();
    });
    pad.addEventListener("contextmenu", (event) => event.preventDefault());
    pad.addEventListener("keydown", (event) => this.#keyChanged(event, true));
    pad.addEventListener("keyup", (event) => this.#keyChanged(event, false));
    pad.addEventListener("blur", () => this.#keys.size && this.#rest());
  }

  /** @param {Axis[]} axes those that may be moved now */
  allow(axes) {
    this.#axes = axes;
    this.root.tabIndex = axes.length ? 0 : -1;
    this.root.setAttribute("aria-disabled", String(!axes.length));
  }

  /** @param {PointerEvent} event */
  #follow(event) {
    if (event.pointerId !== this.#pointer) return;
    const { left, top, width } = this.root.getBoundingClientRect();
    const x = ((event.clientX - left) / width - 0.5) / REACH;
    const y = (0.5 - (event.clientY - top) / width) / REACH;
    const beyond = Math.max(Math.hypot(x, y), 1);
    this.#hold({ pan: speedAt(x / beyond), tilt: speedAt(y / beyond) });
    this.#placeKnob(x / beyond, y / beyond);
  }

  /** @param {KeyboardEvent} event @param {boolean} down */
  #keyChanged(event, down) {
    const key = KEYS[event.key];
    // With Command held, a Mac does not report that another key has come up.
    if (event.ctrlKey || event.altKey || event.metaKey) {
      if (this.#keys.size) this.#rest();
      return;
    }
    if (key) event.preventDefault();
    if (event.repeat || this.#pointer !== undefined) return;
    if (!down) this.#keys.delete(event.code);
    else if (key && this.#axes.includes(key[0])) this.#keys.set(event.code, key);
    if (!this.#keys.size) return this.#rest();
    const motion = { pan: 0, tilt: 0, zoom: 0, focus: 0, iris: 0 };
    for (const [axis, sign] of this.#keys.values()) {
      motion[axis] = sign * (event.shiftKey ? 1 : KEY_SPEED);
    }
    this.#hold(motion);
    this.#placeKnob(motion.pan, motion.tilt);
  }

  /** @param {Motion} motion */
  #hold(motion) {
    const allowed = Object.fromEntries(this.#axes.map((axis) => [axis, motion[axis]]));
    this.root.classList.add("held");
    this.#stick.hold(this, allowed, () => this.#rest());
  }

  #rest() {
    this.#pointer = undefined;
    this.#keys.clear();
    this.root.classList.remove("held");
    this.#placeKnob(0, 0);
    this.#stick.letGo(this);
  }

  /** @param {number} x @param {number} y */
  #placeKnob(x, y) {
    this.#knob.style.left = `${50 + 100 * REACH * x}%`;
    this.#knob.style.top = `${50 - 100 * REACH * y}%`;
  }
}
