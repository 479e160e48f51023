/** One override: its point, its value, who set it, and until when. */

import { button, element, setText } from "../dom.js";
import { formatNumber } from "../format.js";
import { line, nameOfRow, rowButton, when } from "../list-card.js";
import { t } from "../words.js";

const FEW_VALUES = 2;

/** @param {ListedOverride} override */
export function valueText({ value, text, unit }) {
  if (text !== null) return text;
  if (typeof value === "boolean") return value ? t("overrides_on") : t("overrides_off");
  if (typeof value === "number") return `${formatNumber(value)} ${unit ?? ""}`.trim();
  return value ?? t("overrides_unknown");
}

/** @param {ListedOverride} override */
function rankOf({ priority }) {
  return priority === null
    ? t("overrides_manual")
    : t("overrides_priority", { priority });
}

/** @param {ListedOverride} override */
export function originOf(override) {
  return line(rankOf(override), override.by ?? t("overrides_by_others"));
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

/** @param {[Node, Node, Node, Node, Node]} parts */
function laidOut(...parts) {
  const [name, value, state, origin, action] = parts;
  const about = [name, element("p", {}, value, " · ", state), origin];
  return element(
    "li",
    {},
    element("div", { class: "about" }, ...about),
    element("div", { class: "buttons" }, action),
  );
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
  root = laidOut(this.#name, this.#value, this.#state, this.#origin, this.#release);

  /** @param {import("./card.js").default} card @param {ListedOverride} override */
  constructor(card, override) {
    this.#card = card;
    this.#override = override;
  }

  /** @param {ListedOverride} override @param {boolean} mayAct */
  show(override, mayAct) {
    const today = new Date().getDate();
    // A schedule's override is set-up.
    const isOwn =
      override.priority === null || override.by_id === this.#card.hass.user?.id;
    const may =
      mayAct && (isOwn || this.#card.mayChangeSetUp(override.entity_id ?? undefined));
    const from = JSON.stringify([may, today, this.#card.hass.locale]);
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
    this.#release.hidden = !(may && override.can_release && override.entity_id);
  }
}

/** All the overrides of one automation. Its name opens it, and there it is turned off. */
export class GroupRow {
  #card;
  #group;
  #drawnFrom = "";
  #name = button("", () => this.#opener()?.(), { class: "link" });
  #value = element("strong");
  #state = element("span");
  #origin = element("p", { class: "hint" });
  #toggle = button("", () => this.#card.toggle(this.#group));
  root = laidOut(this.#name, this.#value, this.#state, this.#origin, this.#toggle);

  /** @param {import("./card.js").default} card @param {ListedOverride} group */
  constructor(card, group) {
    this.#card = card;
    this.#group = group;
  }

  /** @param {ListedOverride} group */
  show(group) {
    const from = JSON.stringify([new Date().getDate(), this.#card.hass.locale]);
    if (group === this.#group && from === this.#drawnFrom) return;
    [this.#group, this.#drawnFrom] = [group, from];
    const { members = [], open = false } = group;
    const values = new Set(members.map(valueText));
    const waiting = members.filter((member) => !member.in_force).length;
    const ends = members.map(({ until }) => until);
    const until = ends.includes(null) ? null : (ends.sort().at(-1) ?? null);
    const whole = { ...group, until, in_force: waiting < members.length };
    setText(this.#name, group.by ?? "");
    this.#name.disabled = !this.#opener();
    setText(this.#value, t("overrides_points", { count: members.length }));
    setText(
      this.#state,
      line(
        values.size <= FEW_VALUES && [...values].join(", "),
        stateOf({ ...whole, in_force: true }),
        waiting > 0 && t("overrides_some_waiting", { waiting }),
      ),
    );
    setText(this.#origin, rankOf(group));
    this.root.dataset.tone = toneOf(whole);
    setText(
      this.#toggle,
      open ? t("overrides_hide_points") : t("overrides_show_points"),
    );
    this.#toggle.ariaExpanded = String(open);
  }

  #opener() {
    const { by_id: entityId } = this.#group;
    if (!this.#card.hass.states[entityId ?? ""]) return undefined;
    return this.#card.opener({ ...this.#group, entity_id: entityId });
  }
}
