/** A lane and its targets. Raise and lower are two buttons, so a late state cannot swap them. */

import { element, iconButton, rebuild, setText } from "../dom.js";
import { t } from "../words.js";
import { ticked } from "./fields.js";
import { countsOf, faultOf, laneName, scoreOf, verdictBadge } from "./scores.js";

/** @typedef {import("./card.js").default} RangeCard */

const TONES = { up: "warn", moving: "busy", down: "", fault: "bad", unknown: "" };

class Target {
  #state = element("span");
  #counts = element("span");

  /** @param {RangeCard} card @param {RangeTarget} target @param {string} [label] */
  constructor(card, target, label) {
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
      element(
        "p",
        {},
        element("b", { title: name }, label ?? name),
        this.#state,
        this.#counts,
      ),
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
    const spoilt = score?.faults?.find((each) => each.address === target.address);
    const cause = spoilt && t(`range_cause_${spoilt.cause}`);
    const counted = shown ? countsOf(shown) : "";
    setText(this.#counts, spoilt?.cause === fault ? counted : (cause ?? counted));
    this.root.title = spoilt ? faultOf(spoilt) : "";
    this.root.dataset.tone = TONES[position ?? "unknown"];
    this.root.classList.toggle("faulty", Boolean(fault || spoilt || warnings.length));
    this.lower.disabled = !card.mayStop(target.entity_id ?? undefined);
    this.raise.disabled =
      !(card.mayRaise && card.mayControl(target.entity_id ?? undefined)) || silent;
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
   * @param {(used: boolean) => void} onTick
   */
  constructor(card, lane, onTick) {
    this.#card = card;
    this.lane = lane;
    const { number } = lane;
    const name = laneName(lane);
    const whole = number
      ? t("range_lane_inline", { number })
      : t("range_no_lane_inline");
    const { labels } = card.view;
    const labelled = number && lane.targets.length >= labels.length;
    this.#targets = lane.targets.map(
      (target, index) => new Target(card, target, labelled ? labels[index] : undefined),
    );
    this.#raise = iconButton(
      "chevron-double-up",
      t("range_raise", { name: whole }),
      () => card.call("multidrop.raise_targets", this.switches(true)),
    );
    this.#lower = iconButton(
      "chevron-double-down",
      t("range_lower", { name: whole }),
      () => card.call("multidrop.lower_targets", this.switches(false)),
    );
    this.#used.ariaLabel = t("range_use", { name: whole });
    this.#used.addEventListener("change", () => onTick(this.#used.checked));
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
      { class: lane.targets.length > 4 ? "lane long" : "lane", "aria-label": name },
      ticked(words, this.#used),
      element("div", { class: "targets" }, ...this.#targets.map((each) => each.root)),
      element("div", { class: "moves" }, this.#raise, this.#lower),
    );
  }

  /** The switches that move it, as far as the user may. @param {boolean} up */
  switches(up) {
    const { entity_id: own, targets } = this.lane;
    const card = this.#card;
    const usable = (/** @type {string | null} */ id) =>
      id && id in card.hass.states && (up ? card.mayControl(id) : card.mayStop(id))
        ? [id]
        : [];
    return own && own in card.hass.states
      ? usable(own)
      : targets.flatMap((target) => usable(target.entity_id));
  }

  /**
   * @param {boolean} used
   * @param {string | null | undefined} shooter
   * @param {RangeLaneScore | undefined} score
   */
  draw(used, shooter, score) {
    const { view, mayRaise } = this.#card;
    const byHand = this.lane.targets.some((each) => view.targets[each.address]?.counts);
    const shown = byHand && !view.activity ? undefined : score;
    setText(this.#shooter, shooter ?? "");
    rebuild(this.#score, shown, () =>
      shown && view.results
        ? [scoreOf(shown, true), verdictBadge(shown, view.results, true)]
        : [],
    );
    this.#used.checked = used;
    this.#used.disabled = !this.switches(true).length;
    this.#lower.disabled = !this.switches(false).length;
    this.#raise.disabled = this.#used.disabled || !mayRaise;
    for (const target of this.#targets) target.draw(shown);
  }
}
