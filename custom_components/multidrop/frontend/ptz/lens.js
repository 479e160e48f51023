/** Zoom, focus and iris: buttons that act for as long as they are held. */

import { element, iconButton } from "../dom.js";

const SPEED = 0.6;
/** A screen reader can click but not hold. It gets a move of this many milliseconds. */
const NUDGE = 300;

/** @type {[Axis, string, [string, string], [string, string]][]} */
const ROWS = [
  [
    "zoom",
    "Zoom",
    ["magnify-minus-outline", "Zoom out"],
    ["magnify-plus-outline", "Zoom in"],
  ],
  [
    "focus",
    "Focus",
    ["flower-tulip-outline", "Focus near"],
    ["image-filter-hdr", "Focus far"],
  ],
  ["iris", "Iris", ["brightness-5", "Close iris"], ["brightness-7", "Open iris"]],
];

/**
 * @param {import("./stick.js").Stick} stick
 * @param {[string, string]} look its icon and its label
 * @param {Motion} motion
 */
function holdButton(stick, look, motion) {
  const button = iconButton(...look);
  const rest = () => {
    button.classList.remove("held");
    stick.letGo(button);
  };
  const press = () => {
    button.classList.add("held");
    stick.hold(button, motion, rest);
  };
  button.addEventListener("pointerdown", (event) => {
    if (event.button || button.disabled) return;
    button.setPointerCapture(event.pointerId);
    press();
  });
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (event.key !== " " && event.key !== "Enter") return;
    event.preventDefault();
    if (event.type === "keyup") rest();
    else if (!event.repeat) press();
  };
  button.addEventListener("keydown", onKey);
  button.addEventListener("keyup", onKey);
  button.addEventListener("click", (event) => {
    if (event.detail) return;
    press();
    setTimeout(rest, NUDGE);
  });
  button.addEventListener("lostpointercapture", rest);
  button.addEventListener("blur", rest);
  button.addEventListener("contextmenu", (event) => event.preventDefault());
  return button;
}

export class Lens {
  #rows;

  /** @param {import("./stick.js").Stick} stick */
  constructor(stick) {
    this.#rows = ROWS.map(([axis, name, less, more]) => {
      const first = holdButton(stick, less, { [axis]: -SPEED });
      const second = holdButton(stick, more, { [axis]: SPEED });
      const root = element("div", { class: "axis" }, first, name, second);
      return { axis, root, buttons: [first, second] };
    });
    this.root = element("div", { class: "lens" }, ...this.#rows.map((row) => row.root));
  }

  /** @param {Axis[]} axes @param {boolean} enabled */
  draw(axes, enabled) {
    for (const { axis, root, buttons } of this.#rows) {
      root.hidden = !axes.includes(axis);
      for (const button of buttons) button.disabled = !enabled;
    }
  }
}
