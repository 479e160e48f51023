/** What a supervisor does to a head: work its own menu, and teach it its presets. */

import { button, element, iconButton, setText } from "../dom.js";
import { t } from "../words.js";
import { Fold } from "./fold.js";

/** @type {[string, string, string?][]} */
const KEYS = [
  ["open", t("ptz_menu_open")],
  ["up", t("ptz_menu_up"), "chevron-up"],
  ["down", t("ptz_menu_down"), "chevron-down"],
  ["left", t("ptz_menu_left"), "chevron-left"],
  ["right", t("ptz_menu_right"), "chevron-right"],
  ["enter", t("ptz_menu_enter")],
  ["close", t("ptz_menu_close")],
];

export class Menu extends Fold {
  #keys;
  #hint;

  /** @param {import("../card.js").Card} card @param {Order} order */
  constructor(card, order) {
    const keys = KEYS.map(([key, label, picture]) => {
      const press = () => order("press_menu_key", { key });
      const made = picture ? iconButton(picture, label, press) : button(label, press);
      made.value = key;
      return made;
    });
    const hint = element("p", { class: "hint" }, t("ptz_menu_by_joystick"));
    super(card, t("ptz_menu"), element("div", { class: "row" }, ...keys), hint);
    this.#keys = keys;
    this.#hint = hint;
  }

  /** @param {Head} head @param {boolean} allowed */
  draw({ menu_keys: has = [] }, allowed) {
    this.root.hidden = !has.length || !allowed;
    for (const key of this.#keys) key.hidden = !has.includes(key.value);
    this.#hint.hidden = has.length > 1;
  }
}

export class Teaching extends Fold {
  #outcome;
  #camera = "";

  /** @param {import("../card.js").Card} card @param {Order} order */
  constructor(card, order) {
    const outcome = element("p", { class: "hint", "aria-live": "polite" });
    const start = button(t("ptz_teach_start"), async () => {
      const camera = this.#camera;
      start.disabled = true;
      setText(outcome, t("ptz_teaching"));
      const done = await order("teach_presets");
      start.disabled = false;
      setText(outcome, done && camera === this.#camera ? t("ptz_taught") : "");
    });
    const why = element("p");
    super(card, t("ptz_teach"), why, start, outcome);
    this.why = why;
    this.#outcome = outcome;
  }

  /** @override @param {string} camera */
  turnTo(camera) {
    super.turnTo(camera);
    this.#camera = camera;
    setText(this.#outcome, "");
  }

  /** @param {Head} head @param {boolean} allowed */
  draw({ presets = [], kept_positions: known = 0 }, allowed) {
    this.root.hidden = !known || !allowed;
    setText(this.why, t("ptz_teach_why", { known, all: presets.length }));
  }
}
