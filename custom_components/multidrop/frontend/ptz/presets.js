/** Recalling the presets of a head, and starting and ending its patrols. */

import { button, element, icon, iconButton, rebuild, setText } from "../dom.js";
import { t } from "../words.js";
import { Fold } from "./fold.js";

/** @param {string} label */
function group(label) {
  return element("div", { class: "row", role: "group", "aria-label": label });
}

export class Presets {
  #named = group(t("ptz_presets"));
  #patrols = group(t("ptz_patrols"));
  #halted = element("p");
  #resume = button(t("ptz_resume"), () =>
    this.#head.patrol
      ? this.#order("end_hold")
      : this.#order("start_patrol", { patrol: this.#head.ended_patrol }),
  );
  #dismiss = iconButton("close", t("card_dismiss"), () => this.#order("stop_patrol"));
  #note = element(
    "div",
    { class: "halted" },
    this.#halted,
    this.#resume,
    this.#dismiss,
  );
  rows = [this.#named, this.#patrols, this.#note];
  #number = element("input", {
    type: "number",
    required: "",
    placeholder: t("ptz_number"),
    "aria-label": t("ptz_number_to_go_to"),
  });
  #form = element(
    "form",
    { class: "pair" },
    this.#number,
    element("button", {}, t("ptz_go")),
  );
  #card;
  #order;
  /** @type {Head} */
  #head = {};

  /** @param {import("../card.js").Card} card @param {Order} order */
  constructor(card, order) {
    this.#card = card;
    this.#order = order;
    this.byNumber = new Fold(card, t("ptz_go_to_number"), this.#form);
    this.#number.addEventListener("input", () =>
      card.choices.set("number to go to", this.#number.value),
    );
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#goTo(this.#number.valueAsNumber);
    });
  }

  /** @param {string} camera */
  turnTo(camera) {
    this.byNumber.turnTo(camera);
    this.#number.value = this.#card.choices.get("number to go to", "");
  }

  /** @param {Head} head @param {boolean} enabled */
  draw(head, enabled) {
    const { presets = [], patrols = [], preset_range: range } = head;
    this.#head = head;
    rebuild(this.#named, presets, () =>
      presets.map(({ number, name }) =>
        button(name, () => this.#goTo(number), {
          value: String(number),
          title: t("ptz_preset", { number }),
        }),
      ),
    );
    rebuild(this.#patrols, patrols, () => patrols.map((name) => this.#patrol(name)));
    for (const chip of this.#named.querySelectorAll("button")) {
      chip.setAttribute("aria-current", String(Number(chip.value) === head.preset));
      chip.disabled = !enabled;
    }
    for (const chip of this.#patrols.querySelectorAll("button")) {
      chip.setAttribute("aria-pressed", String(chip.value === head.patrol));
      chip.disabled = !enabled;
    }
    this.#named.hidden = !presets.length;
    this.#patrols.hidden = !patrols.length;
    this.byNumber.root.hidden = !range || !enabled;
    this.#number.min = String(range?.[0]);
    this.#number.max = String(range?.[1]);
    this.#drawHalted(head, enabled);
  }

  /** @param {Head} head @param {boolean} enabled */
  #drawHalted({ patrol, ended_patrol: ended, held_by, held_until }, enabled) {
    const paused = patrol && held_by !== "patrol";
    this.#note.hidden = !paused && !ended;
    const words = paused ? "ptz_patrol_paused" : "ptz_patrol_ended";
    setText(this.#halted, t(words, { patrol: patrol ?? ended }));
    // Ending an alarm's hold has a button of its own.
    this.#resume.hidden = !enabled || Boolean(held_until);
    this.#dismiss.hidden = !enabled || !ended;
  }

  /** @param {string} patrol */
  #patrol(patrol) {
    const toggle = () =>
      this.#head.patrol === patrol
        ? this.#order("stop_patrol")
        : this.#order("start_patrol", { patrol });
    const chip = button(patrol, toggle, {
      class: "chip",
      value: patrol,
      title: t("ptz_patrol"),
    });
    chip.prepend(icon("repeat"));
    return chip;
  }

  /** @param {number} number */
  #goTo(number) {
    return this.#order("goto_preset", { preset: String(number) });
  }
}
