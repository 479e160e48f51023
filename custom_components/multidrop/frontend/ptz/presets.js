/** The presets and patrols of a head. */

import { button, element, icon, rebuild, setText } from "../dom.js";

export class Presets {
  #named = element("div", { class: "row", role: "group", "aria-label": "Presets" });
  #patrols = element("div", { class: "row", role: "group", "aria-label": "Patrols" });
  #number = element("input", {
    type: "number",
    required: "",
    placeholder: "Number",
    "aria-label": "Preset number",
  });
  #name = element("input", { placeholder: "Name", "aria-label": "Preset name" });
  #go = button("Go to", () => {
    if (this.#number.reportValidity()) this.#goTo(this.#number.valueAsNumber);
  });
  // Not the form's submit button, or Enter after a number would overwrite a preset.
  #save = button("Save", () => this.#saveHere());
  #hint = element("p", { class: "hint" });
  more = element(
    "details",
    {},
    element("summary", {}, "Save a preset, or go to a number"),
    element(
      "div",
      { class: "stack" },
      element(
        "div",
        { class: "saving" },
        this.#number,
        this.#go,
        this.#name,
        this.#save,
      ),
      this.#hint,
    ),
  );
  rows = [this.#named, this.#patrols];
  #order;
  /** @type {CameraState["attributes"]} */
  #head = {};
  #saved = "";

  /** @param {(action: string, data: object) => Promise<boolean>} order */
  constructor(order) {
    this.#order = order;
    this.#number.addEventListener("input", () => {
      this.#saved = "";
      this.#describeSaving();
    });
    this.#number.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.#go.click();
    });
  }

  /** @param {CameraState["attributes"]} head @param {boolean} enabled */
  draw(head, enabled) {
    const { presets = [], patrols = [], preset_range: range } = head;
    this.#head = head;
    rebuild(this.#named, presets, () =>
      presets.map(({ number, name }) =>
        button(name, () => this.#goTo(number), {
          value: String(number),
          title: `Preset ${number}`,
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
    this.more.hidden = !range || !enabled;
    this.#number.min = String(range?.[0]);
    this.#number.max = String(range?.[1]);
    this.#describeSaving();
  }

  /** @param {string} patrol */
  #patrol(patrol) {
    const toggle = () =>
      this.#head.patrol === patrol
        ? this.#order("stop_patrol", {})
        : this.#order("start_patrol", { patrol });
    const chip = button(patrol, toggle, {
      class: "patrol",
      value: patrol,
      title: "Patrol",
    });
    chip.prepend(icon("repeat"));
    return chip;
  }

  /** @param {number} number */
  #goTo(number) {
    return this.#order("goto_preset", { preset: String(number) });
  }

  async #saveHere() {
    if (!this.#number.reportValidity()) return;
    const preset = String(this.#number.valueAsNumber);
    const name = this.#name.value.trim() || undefined;
    if (!(await this.#order("save_preset", { preset, name }))) return;
    this.#number.value = this.#name.value = "";
    this.#saved = `Saved as preset ${preset}.`;
    this.#describeSaving();
  }

  #describeSaving() {
    const taken = this.#head.presets?.find(
      (p) => p.number === this.#number.valueAsNumber,
    );
    const warning = taken
      ? `The present view will replace “${taken.name}”.`
      : "Saving replaces whatever the head has stored under that number.";
    setText(this.#save, taken ? "Replace" : "Save");
    setText(this.#hint, this.#saved || warning);
  }
}
