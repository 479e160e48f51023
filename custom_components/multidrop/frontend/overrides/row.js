/** One override: its point, its value, who set it, and until when. */

import { button, element, setText } from "../dom.js";
import { formatNumber } from "../format.js";
import { line, nameOfRow, rowButton, when } from "../list-card.js";
import { t } from "../words.js";

/** @param {ListedOverride} override */
export function valueText({ value, text, unit }) {
  if (text !== null) return text;
  if (typeof value === "boolean") return value ? t("overrides_on") : t("overrides_off");
  if (typeof value === "number") return `${formatNumber(value)} ${unit ?? ""}`.trim();
  return value ?? t("overrides_unknown");
}

/** @param {ListedOverride} override */
export function originOf({ by, priority }) {
  return line(
    priority === null ? t("overrides_manual") : t("overrides_priority", { priority }),
    by ?? t("overrides_by_others"),
  );
}

/** @param {ListedOverride} override */
function stateOf({ ending, in_force: inForce, until }) {
  if (ending) return t("overrides_ending");
  return line(
    until ? t("overrides_until", { until: when(until) }) : t("overrides_no_end"),
    !inForce && t("overrides_waiting"),
  );
}

/** @param {ListedOverride} override */
function toneOf({ ending, in_force: inForce, until, priority }) {
  if (ending) return "bad";
  if (!inForce) return "";
  return until || priority ? "busy" : "warn";
}

export class OverrideRow {
  #card;
  #override;
  #drawnFrom = "";
  #name = button("", () => this.#card.opener(this.#override)?.(), { class: "link" });
  #value = element("strong");
  #state = element("span");
  #origin = element("p", { class: "hint" });
  #release = rowButton(t("overrides_release"), () =>
    this.#card.call("multidrop.release", this.#override.entity_id ?? undefined, {
      priority: this.#override.priority ?? undefined,
    }),
  );
  root = element(
    "li",
    {},
    element(
      "div",
      { class: "about" },
      this.#name,
      element("p", {}, this.#value, " · ", this.#state),
      this.#origin,
    ),
    element("div", { class: "buttons" }, this.#release),
  );

  /** @param {import("./card.js").default} card @param {ListedOverride} override */
  constructor(card, override) {
    this.#card = card;
    this.#override = override;
  }

  /** @param {ListedOverride} override @param {boolean} mayAct */
  show(override, mayAct) {
    const today = new Date().getDate();
    const from = JSON.stringify([mayAct, today, this.#card.hass.locale]);
    if (override === this.#override && from === this.#drawnFrom) return;
    [this.#override, this.#drawnFrom] = [override, from];
    setText(this.#name, nameOfRow(override));
    this.#name.disabled = !this.#card.opener(override);
    setText(this.#value, valueText(override));
    setText(this.#state, stateOf(override));
    const since =
      override.since && t("overrides_since", { since: when(override.since) });
    setText(this.#origin, line(originOf(override), since));
    this.root.dataset.tone = toneOf(override);
    this.#release.hidden = !(mayAct && override.can_release && override.entity_id);
  }
}
