/** A lane and its targets. Raise and lower are two buttons, so a late state cannot swap them. */

import { element, iconButton, rebuild, setText } from "../dom.js";
import { t } from "../words.js";
import { ticked } from "./fields.js";
import { countsOf, laneName, verdictBadge } from "./scores.js";

/** @typedef {import("./card.js").default} RangeCard */

const TONES = { up: "warn", moving: "busy", down: "", fault: "bad", unknown: "" };

class Target {
  #state = element("span");
  #counts = element("span");

  /** @param {RangeCard} card @param {RangeTarget} target */
  constructor(card, target) {
    this.card = card;
    this.target = target;
    const { name, entity_id: entityId } = target;
    this.raise = iconButton("arrow-up-bold", t("range_raise", { name }), () =>
      card.call("multidrop.raise_targets", entityId ?? undefined),
    );
    this.lower = iconButton("arrow-down-bold", t("range_lower", { name }), () =>
      card.call("multidrop.lower_targets", entityId ?? undefined),
    );
    // Its switch is disabled. It goes down with its lane, and whenever it is seen up.
    this.raise.hidden = this.lower.hidden = !target.in_service;
    this.root = element(
      "div",
      { class: "target", role: "group", "aria-label": name },
      element("p", {}, element("b", {}, name), this.#state, this.#counts),
      this.raise,
      this.lower,
    );
  }

  /** @param {RangeLaneScore | undefined} score */
  draw(score) {
    const { card, target } = this;
    const {
      position,
      fault,
      warnings = [],
      counts,
    } = card.view.targets[target.address] ?? {};
    const silent = fault === "no_answer" && !position;
    const words = [
      ...(silent || position === "fault"
        ? []
        : [t(`range_position_${position ?? "unknown"}`)]),
      ...[fault ?? [], warnings].flat().map((cause) => t(`range_cause_${cause}`)),
    ];
    setText(this.#state, words.join(", "));
    const shown = score
      ? score.targets.find((s) => s.address === target.address)
      : counts;
    setText(this.#counts, shown ? countsOf(shown) : "");
    this.root.dataset.tone = TONES[position ?? "unknown"];
    this.root.classList.toggle("faulty", Boolean(fault || warnings.length));
    this.lower.disabled = !card.mayControl(target.entity_id ?? undefined);
    this.raise.disabled = this.lower.disabled || silent || !card.mayRaise;
  }
}

export class Lane {
  #card;
  #targets;
  #raise;
  #lower;
  #shooter = element("span", { class: "shooter" });
  #score = element("span", { class: "score" });
  #used = element("input", { type: "checkbox" });

  /**
   * @param {RangeCard} card
   * @param {RangeLane} lane
   * @param {Set<number | null>} leftOut the lanes whose tick is off
   */
  constructor(card, lane, leftOut) {
    this.#card = card;
    this.lane = lane;
    const { number } = lane;
    const name = laneName(lane);
    const whole = number
      ? t("range_lane_inline", { number })
      : t("range_no_lane_inline");
    this.#targets = lane.targets.map((target) => new Target(card, target));
    this.#raise = iconButton(
      "chevron-double-up",
      t("range_raise", { name: whole }),
      () => card.call("multidrop.raise_targets", this.switches),
    );
    this.#lower = iconButton(
      "chevron-double-down",
      t("range_lower", { name: whole }),
      () => card.call("multidrop.lower_targets", this.switches),
    );
    this.#used.checked = !leftOut.has(number);
    this.#used.ariaLabel = t("range_use", { name: whole });
    this.#used.addEventListener("change", () => {
      leftOut[this.#used.checked ? "delete" : "add"](number);
      card.refresh();
    });
    const words = element(
      "p",
      {},
      element("b", {}, name),
      " ",
      this.#shooter,
      this.#score,
    );
    this.root = element(
      "section",
      { class: "lane", "aria-label": name },
      ticked(words, this.#used),
      element("div", { class: "targets" }, ...this.#targets.map((each) => each.root)),
      element("div", { class: "moves" }, this.#raise, this.#lower),
    );
  }

  /** The switches that move it, as far as the user may. */
  get switches() {
    const { entity_id: own, targets } = this.lane;
    const card = this.#card;
    const usable = (/** @type {string | null} */ id) =>
      id && id in card.hass.states && card.mayControl(id) ? [id] : [];
    return own && own in card.hass.states
      ? usable(own)
      : targets.flatMap((target) => usable(target.entity_id));
  }

  /** @param {string | null | undefined} shooter @param {RangeLaneScore | undefined} score */
  draw(shooter, score) {
    const { view, mayRaise } = this.#card;
    const byHand = this.lane.targets.some((each) => view.targets[each.address]?.counts);
    const shown = byHand && !view.activity ? undefined : score;
    setText(this.#shooter, shooter ?? "");
    rebuild(this.#score, shown, () =>
      shown ? [countsOf(shown), verdictBadge(shown)] : [],
    );
    this.#lower.disabled = this.#used.disabled = !this.switches.length;
    this.#raise.disabled = this.#lower.disabled || !mayRaise;
    for (const target of this.#targets) target.draw(shown);
  }
}
