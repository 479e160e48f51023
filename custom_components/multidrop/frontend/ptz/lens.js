/** Zoom, focus and iris: buttons that act for as long as they are held. */

import { element, iconButton } from "../dom.js";
import { t } from "../words.js";

const SPEED = 0.6;
/** A screen reader can click but not hold. It gets a move of this many milliseconds. */
const NUDGE = 300;

/** @type {[Axis, string, [string, string], [string, string]][]} */
const ROWS = [
  [
    "zoom",
    t("ptz_zoom"),
    ["magnify-minus-outline", t("ptz_zoom_out")],
    ["magnify-plus-outline", t("ptz_zoom_in")],
  ],
  [
    "focus",
    t("ptz_focus"),
    ["flower-tulip-outline", t("ptz_focus_near")],
    ["image-filter-hdr", t("ptz_focus_far")],
  ],
  [
    "iris",
    t("ptz_iris"),
    ["brightness-5", t("ptz_iris_close")],
    ["brightness-7", t("ptz_iris_open")],
  ],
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
