/** Saving the present view as a preset, or re-aiming one that has the name. */

import { element, setText } from "../dom.js";
import { t } from "../words.js";

/**
 * An open form. `lastMove` tells the server which view the user began with.
 * @typedef {{name: string, number?: string, lastMove?: string}} Draft
 */

/** @param {string} name */
function folded(name) {
  return name.trim().replace(/\s+/g, " ").toLowerCase();
}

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
  #card;
  #order;
  #key = "";
  /** @type {Head} */
  #head = {};
  /** @type {Draft | undefined} */
  #draft;
  #mayReplace = false;
  #sending = false;
  #saved = "";

  /** @param {import("../card.js").Card} card @param {Order} order */
  constructor(card, order) {
    this.#card = card;
    this.#order = order;
    this.root.addEventListener("toggle", () => {
      if (this.root.open === Boolean(this.#draft)) return;
      const lastMove = this.#head.last_move;
      this.#keep(this.root.open ? { name: "", lastMove } : undefined);
      if (this.root.open) this.#name.focus();
    });
    this.#form.addEventListener("input", ({ target }) =>
      this.#keep({
        name: this.#name.value,
        number: target === this.#number ? this.#number.value : this.#draft?.number,
        lastMove: this.#draft?.lastMove ?? this.#head.last_move,
      }),
    );
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
  }

  /** Take up what was typed for another camera. @param {string} camera */
  turnTo(camera) {
    this.#key = `preset of ${camera}`;
    this.#head = {};
    this.#keep(this.#card.choices.get(this.#key, undefined));
    this.root.open = Boolean(this.#draft);
  }

  /** @param {Head} head @param {{adds: boolean, replaces: boolean}} may */
  draw(head, { adds, replaces }) {
    this.#head = head;
    this.#mayReplace = replaces;
    this.root.hidden = !head.preset_range || !adds;
    this.#number.min = String(head.preset_range?.[0]);
    this.#number.max = String(head.preset_range?.[1]);
    this.#describe();
  }

  /** Let the next view be saved, once the head has been given another order. */
  moved() {
    this.#saved = "";
  }

  /** @param {Draft | undefined} draft */
  #keep(draft) {
    this.#draft = draft;
    this.#saved = "";
    this.#card.choices.set(this.#key, draft);
    if (this.#name.value !== (draft?.name ?? "")) this.#name.value = draft?.name ?? "";
    this.#describe();
  }

  async #submit() {
    // A second Enter must not fill the next free number as well.
    if (this.#saved || this.#save.disabled) return;
    const [key, preset] = [this.#key, String(this.#number.valueAsNumber)];
    const name = this.#name.value.trim() || undefined;
    const last_move = this.#draft?.lastMove ?? this.#head.last_move;
    this.#sending = this.#save.disabled = true;
    const saved = await this.#order("save_preset", { preset, name, last_move });
    this.#sending = false;
    if (saved && key === this.#key) {
      this.#keep(this.#draft && { name: "" });
      this.#saved = t("ptz_saved", { number: preset });
    } else if (saved) this.#card.choices.set(key, undefined);
    this.#describe();
  }

  #describe() {
    const { presets = [], free_preset } = this.#head;
    const wanted = folded(this.#name.value);
    const named = presets.find(({ name }) => folded(name) === wanted);
    const number = this.#draft?.number ?? String(named?.number ?? free_preset ?? "");
    if (this.#number.value !== number) this.#number.value = number;
    const taken = presets.find((each) => each.number === this.#number.valueAsNumber);
    let [label, hint] = [t("ptz_save"), t("ptz_may_replace")];
    if (taken && !this.#mayReplace) hint = t("ptz_may_not_replace", taken);
    else if (taken && (taken === named || !wanted)) {
      [label, hint] = [t("ptz_re_aim"), t("ptz_will_re_aim", taken)];
    } else if (taken) [label, hint] = [t("ptz_replace"), t("ptz_will_replace", taken)];
    this.#save.disabled = this.#sending || Boolean(taken && !this.#mayReplace);
    setText(this.#save, label);
    setText(this.#hint, this.#saved || hint);
  }
}
