/** A USB joystick or gamepad. It steers for one card at a time. */

import { element, icon } from "../dom.js";
import { t } from "../words.js";
import { speedAt } from "./pad.js";

/** Milliseconds. A browser sends no event when a stick moves. */
const READ_EVERY = 40;
const BUTTON = { stop: 1, previous: 4, next: 5 };

/** @type {GamepadSteering[]} of the cards on the page; the first one steers */
let cards = [];
let timer = 0;

function readAll() {
  // Some browsers offer no gamepads to a page that did not come by HTTPS.
  const pads = (navigator.getGamepads?.() ?? []).flatMap((p) =>
    p?.connected ? p : [],
  );
  for (const card of cards) card.read(card === cards[0] ? pads : []);
  clearTimeout(timer);
  if (pads.length && cards.length) timer = setTimeout(readAll, READ_EVERY);
}
window.addEventListener("gamepadconnected", readAll);
window.addEventListener("gamepaddisconnected", readAll);

/** @param {Gamepad} pad @returns {[Axis, number][]} */
function deflections({ axes: [x = 0, y = 0, twist = 0, right = 0], mapping }) {
  return [
    ["pan", x],
    ["tilt", -y],
    ["zoom", mapping === "standard" ? -right : twist],
  ];
}

export class GamepadSteering {
  root = element(
    "span",
    { class: "hint gamepad", hidden: "" },
    icon("gamepad-variant-outline"),
    t("ptz_gamepad"),
  );
  /** @type {Axis[]} those that may be moved now */
  axes = [];
  /**
   * The axes that were seen at rest. Only these steer, so that neither a throttle nor
   * a stick that is still held after a stop or a change of camera moves the head.
   * @type {Set<string>}
   */
  #armed = new Set();
  /** @type {Map<string, boolean>} */
  #pressed = new Map();
  #stick;
  #onButton;

  /**
   * @param {import("./stick.js").Stick} stick
   * @param {(name: string) => void} onButton
   */
  constructor(stick, onButton) {
    this.#stick = stick;
    this.#onButton = onButton;
  }

  connect() {
    cards.push(this);
    readAll();
  }

  disconnect() {
    cards = cards.filter((card) => card !== this);
    this.read([]);
  }

  /** Take the gamepad from the other cards. */
  claim = () => {
    cards.sort((a, b) => Number(b === this) - Number(a === this));
  };

  /** @param {Gamepad[]} connected */
  read(connected) {
    this.root.hidden = !connected.length || !this.axes.length;
    // A window that is not in front may go on seeing the last position of a stick.
    const pads = document.hasFocus() && !document.hidden ? connected : [];
    this.#steer(pads);
    const before = this.#pressed;
    this.#pressed = new Map();
    for (const pad of pads) {
      for (const [name, number] of Object.entries(BUTTON)) {
        const [key, down] = [`${pad.index} ${name}`, pad.buttons[number]?.pressed];
        this.#pressed.set(key, Boolean(down));
        if (down && before.get(key) === false) this.#onButton(name);
      }
    }
  }

  /** @param {Gamepad[]} pads */
  #steer(pads) {
    const armed = new Set();
    /** @type {Motion} */
    const motion = {};
    for (const pad of pads) {
      for (const [axis, deflection] of deflections(pad)) {
        const [key, speed] = [`${pad.index} ${axis}`, speedAt(deflection)];
        if (!this.axes.includes(axis) || (speed && !this.#armed.has(key))) continue;
        armed.add(key);
        if (speed) motion[axis] = speed;
      }
    }
    this.#armed = armed;
    if (!Object.keys(motion).length) this.#stick.letGo(this);
    else this.#stick.hold(this, motion, () => this.#armed.clear());
  }
}
