/** The cease fire. Its button never toggles, so a second press cannot undo the first. */

import { button, element, icon, setText } from "../dom.js";

export class CeaseFire {
  #card;
  /** @type {string | undefined} */
  #entityId;
  button = button("Cease fire", () => this.#switch("turn_on"), { class: "cease" });
  #words = element("p", { role: "status" });
  #end = button("End the cease fire", () => this.#ask(true));
  #confirm = button("Yes, end it", () => this.#switch("turn_off"), {
    hidden: "",
  });
  // It takes the place of the first button, where a double tap would land.
  #keep = button("Keep it on", () => this.#ask(false), { hidden: "" });
  banner = element(
    "div",
    { class: "row ceased" },
    this.#words,
    this.#confirm,
    this.#end,
    this.#keep,
  );

  /** @param {import("../card.js").Card} card */
  constructor(card) {
    this.#card = card;
    this.button.prepend(icon("hand-back-right"));
  }

  /** @param {EntityState | undefined} state */
  draw(state) {
    this.#entityId = state?.entity_id;
    const on = state?.state === "on";
    const { not_down: notDown } = state?.attributes ?? {};
    const names = Array.isArray(notDown) ? notDown.join(", ") : "";
    this.button.disabled = this.#end.disabled = !this.#card.mayControl(this.#entityId);
    this.banner.hidden = !on;
    this.banner.dataset.tone = names ? "bad" : "good";
    const verdict = names
      ? `Not confirmed down: ${names}.`
      : "Every target reports down.";
    setText(this.#words, on ? `Cease fire is on.\n${verdict}` : "");
    if (!on) this.#ask(false);
  }

  /** @param {boolean} asking */
  #ask(asking) {
    if (this.#end.hidden === asking) return;
    this.#end.hidden = asking;
    this.#confirm.hidden = this.#keep.hidden = !asking;
    (asking ? this.#keep : this.#end).focus();
  }

  /** @param {string} action */
  #switch(action) {
    this.#ask(false);
    // Home Assistant would report success, and do nothing.
    if (this.#card.hass.states[this.#entityId ?? ""]?.state === "unavailable") {
      this.#card.showError(
        "This bus is not running, so nothing was sent to the targets.",
      );
    } else this.#card.call(`switch.${action}`, this.#entityId);
  }
}
