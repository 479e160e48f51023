/** The cease fire. Its button never toggles, so a second press cannot undo the first. */

import { button, element, icon, setText } from "../dom.js";
import { t } from "../words.js";

const ASKS_FOR = 10_000;

export class CeaseFire {
  #card;
  /** @type {string | undefined} */
  #entityId;
  #shown = "";
  /** @type {number | undefined} */
  #timer;
  #call = button(t("range_cease_fire"), () => this.#switch("turn_on"), {
    class: "cease",
  });
  #state = element("b");
  #detail = element("span");
  #end = button(t("range_end"), () => this.#ask(true));
  #confirm = button(t("range_end_yes"), () => this.#switch("turn_off"), { hidden: "" });
  // It takes the place of the first button, where a double tap would land.
  #keep = button(t("range_end_no"), () => this.#ask(false), { hidden: "" });
  #ending = element("div", { class: "ending" }, this.#confirm, this.#end, this.#keep);
  #banner = element(
    "div",
    { class: "banner" },
    element("p", { role: "status" }, this.#state, " ", this.#detail),
    this.#ending,
  );
  root = element("div", { class: "safety" }, this.#call, this.#banner);

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    this.#call.prepend(icon("hand-back-right"));
  }

  /** @param {CeaseFireState | undefined} state */
  draw(state) {
    this.#entityId = state?.entity_id;
    const { called_at: calledAt, held_by: heldBy } = state?.attributes ?? {};
    const [tone, words, detail] = this.#describe(state);
    const dead = this.#card.view.dead_signals.join(", ");
    this.#banner.dataset.tone = dead ? "bad" : tone;
    setText(this.#state, words);
    setText(this.#detail, dead ? `${detail} ${t("range_dead", { dead })}` : detail);
    this.#call.disabled = !this.#card.mayStop(this.#entityId);
    this.#end.disabled = !this.#card.mayControl(this.#entityId) || Boolean(heldBy);
    this.#ending.hidden = state?.state !== "on";
    // An answer is for the cease fire that it was asked about, and for no later one.
    const shown = JSON.stringify([
      state?.state,
      calledAt,
      heldBy,
      this.#card.hass.connected,
    ]);
    if (shown !== this.#shown) this.#ask(false);
    this.#shown = shown;
  }

  /** @param {CeaseFireState | undefined} state @returns {[string, string, string]} tone, state, detail */
  #describe(state) {
    if (!this.#card.hass.connected) return ["bad", t("range_unknown"), ""];
    if (state?.state === "off") return ["warn", t("range_hot"), t("range_may_rise")];
    if (state?.state !== "on") {
      return ["bad", t("range_unknown"), t("range_not_running")];
    }
    const { not_down: names = [], held_by: input } = state.attributes;
    const details = [
      names.length ? t("range_not_down", { names: names.join(", ") }) : t("range_down"),
      input ? t("range_held", { input }) : "",
    ];
    return [names.length ? "bad" : "good", t("range_ceased"), details.join(" ")];
  }

  /** @param {boolean} asking */
  #ask(asking) {
    if (this.#end.hidden === asking) return;
    const focused = this.#ending.matches(":focus-within");
    this.#end.hidden = asking;
    this.#confirm.hidden = this.#keep.hidden = !asking;
    if (focused) (asking ? this.#keep : this.#end).focus();
    clearTimeout(this.#timer);
    if (asking) this.#timer = setTimeout(() => this.#ask(false), ASKS_FOR);
  }

  /** @param {string} action */
  async #switch(action) {
    const card = this.#card;
    this.#ask(false);
    const stopped = card.hass.states[this.#entityId ?? ""]?.state === "unavailable";
    // Home Assistant reports success for a switch that is not loaded.
    if ((await card.call(`switch.${action}`, this.#entityId)) && stopped) {
      card.showError(t("range_cease_fire_kept"));
    }
  }
}
