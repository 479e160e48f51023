/** A head's wiper, washer and lamp, and the auxiliaries that a user has named. */

import { button, element, icon, rebuild } from "../dom.js";
import { t } from "../words.js";

const LOOKS = {
  wiper: [t("ptz_wiper"), "wiper"],
  washer: [t("ptz_washer"), "wiper-wash"],
  lamp: [t("ptz_lamp"), "lightbulb-outline"],
  auxiliary: ["", "electric-switch"],
};

export class Accessories {
  root = element("div", {
    class: "row",
    role: "group",
    "aria-label": t("ptz_accessories"),
  });
  #card;

  /** @param {import("../card.js").Card} card */
  constructor(card) {
    this.#card = card;
  }

  /** @param {Head} head @param {boolean} enabled */
  draw({ accessories = [] }, enabled) {
    const { states } = this.#card.hass;
    const fitted = accessories.filter((each) => states[each.entity_id]);
    rebuild(this.root, fitted, () => fitted.map((each) => this.#chip(each)));
    for (const chip of this.root.querySelectorAll("button")) {
      const state = states[chip.value]?.state;
      chip.disabled = !enabled || state === "unavailable";
      if (chip.value.startsWith("switch.")) {
        chip.setAttribute("aria-pressed", String(state === "on"));
      }
    }
    this.root.hidden = !fitted.length;
  }

  /** @param {Accessory} accessory */
  #chip({ kind, entity_id, name }) {
    const [label = "", picture = ""] = LOOKS[kind];
    const press = () => {
      const shown = chip.getAttribute("aria-pressed");
      const turn = shown === "true" ? "switch.turn_off" : "switch.turn_on";
      this.#card.call(shown ? turn : "button.press", entity_id);
    };
    const chip = button(name ?? label, press, { class: "chip", value: entity_id });
    chip.prepend(icon(picture));
    return chip;
  }
}
