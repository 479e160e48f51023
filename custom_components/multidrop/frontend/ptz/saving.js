/** Saving the present view as a preset. */

import { element, setText } from "../dom.js";
import { t } from "../words.js";

export class Saving {
  #name = element("input", {
    maxlength: 64,
    placeholder: t("ptz_name"),
    "aria-label": t("ptz_preset_name"),
  });
  #number = element("input", {
    type: "number",
    required: "",
    "aria-label": t("ptz_preset_number"),
  });
  #save = element("button");
  #hint = element("p", { class: "hint", "aria-live": "polite" });
  #form = element("form", { class: "saving" }, this.#name, this.#number, this.#save);
  root = element(
    "details",
    {},
    element("summary", {}, t("ptz_save_preset")),
    element("div", { class: "stack" }, this.#form, this.#hint),
  );
  #order;
  /** @type {Head} */
  #head = {};
  #numberIsTyped = false;
  #saved = "";
  /** @type {number | undefined} when the user had the view, and turned to the form */
  #began;

  /** @param {Order} order */
  constructor(order) {
    this.#order = order;
    this.root.addEventListener("toggle", () => {
      this.reset();
      if (!this.root.open) return;
      this.#began = performance.now();
      this.#name.focus();
    });
    this.#form.addEventListener("input", ({ target }) => {
      this.#began ??= performance.now();
      this.#numberIsTyped ||= target === this.#number;
      this.#saved = "";
      this.#describe();
    });
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
  }

  /** Forget what was typed. */
  reset() {
    this.#name.value = this.#saved = "";
    this.#numberIsTyped = false;
    this.#began = undefined;
    this.#describe();
  }

  /** @param {Head} head @param {boolean} allowed */
  draw(head, allowed) {
    this.#head = head;
    this.root.hidden = !head.preset_range || !allowed;
    this.#number.min = String(head.preset_range?.[0]);
    this.#number.max = String(head.preset_range?.[1]);
    this.#describe();
  }

  async #submit() {
    // A second Enter must not fill the next free number as well.
    if (this.#saved || this.#save.disabled) return;
    const preset = String(this.#number.valueAsNumber);
    const name = this.#name.value.trim() || undefined;
    const now = performance.now();
    const unmoved_for = (now - (this.#began ?? now)) / 1000;
    this.#save.disabled = true;
    const saved = await this.#order("save_preset", { preset, name, unmoved_for });
    this.#save.disabled = false;
    if (!saved) return;
    this.reset();
    this.#saved = t("ptz_saved", { number: preset });
    this.#describe();
  }

  /** Let the next view be saved, once the head has been given another order. */
  moved() {
    if (this.#began !== undefined) this.#began = performance.now();
    this.#saved = "";
  }

  #describe() {
    if (!this.#numberIsTyped) this.#number.value = String(this.#head.free_preset ?? "");
    const number = this.#number.valueAsNumber;
    const taken = this.#head.presets?.find((preset) => preset.number === number);
    const warning = taken ? t("ptz_will_replace", taken) : t("ptz_may_replace");
    setText(this.#save, t(taken ? "ptz_replace" : "ptz_save"));
    setText(this.#hint, this.#saved || warning);
  }
}
