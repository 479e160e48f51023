/** A lane and its targets. Raise and lower are two buttons, so a late state cannot swap them. */

import { stateOf } from "../buses.js";
import { button, element, iconButton, rebuild, setText } from "../dom.js";

/** @typedef {import("../card.js").Card} Card */

/** @type {Record<string, [string, string] | undefined>} words and tone */
const POSITIONS = {
  up: ["Up", "warn"],
  moving: ["Moving", "busy"],
  down: ["Down", ""],
  fault: ["Switch fault", "bad"],
  unavailable: ["No answer", "bad"],
};
const WARNINGS = {
  target_battery_low: "Battery low",
  target_motor_stalled: "Motor stalled",
  target_settings_lost: "Settings lost",
  target_counter_full: "Counter full",
};

/** @param {EntityState | undefined} state @param {string} noun */
function count(state, noun) {
  const number = Number(state?.state);
  return Number.isNaN(number) ? [] : `${number} ${noun}${number === 1 ? "" : "s"}`;
}

class Target {
  #position = element("span", { class: "status" });
  #score = element("span", { class: "score" });
  #warnings = element("div", { class: "row warnings" });

  /** @param {Card} card @param {import("./layout.js").TargetPlan} plan */
  constructor(card, plan) {
    this.card = card;
    this.plan = plan;
    const { name, raised } = plan;
    this.raise = iconButton("arrow-up-bold", `Raise ${name}`, () =>
      card.call("multidrop.raise_targets", raised),
    );
    this.lower = iconButton("arrow-down-bold", `Lower ${name}`, () =>
      card.call("multidrop.lower_targets", raised),
    );
    this.root = element(
      "div",
      { class: "target", role: "group", "aria-label": name },
      element("div", { class: "berm" }, element("div", { class: "figure" })),
      element(
        "div",
        { class: "facts" },
        element("div", { class: "row" }, element("b", {}, name), this.#position),
        this.#score,
        this.#warnings,
      ),
      this.raise,
      this.lower,
    );
  }

  /** @param {boolean} mayRaise */
  draw(mayRaise) {
    const { card, plan } = this;
    const read = (/** @type {string} */ role) => stateOf(card.hass, plan.roles[role]);
    const silent = read("target_raised")?.state === "unavailable";
    const position = silent ? "unavailable" : (read("target_position")?.state ?? "");
    const [words, tone] = POSITIONS[position] ?? ["Unknown", ""];
    setText(this.#position, words);
    this.root.dataset.position = position;
    this.root.dataset.tone = tone;
    const score = [
      count(read("target_hits"), "hit"),
      count(read("target_kills"), "kill"),
    ];
    setText(this.#score, score.flat().join(", ") || "No counts");
    const warnings = Object.entries(WARNINGS).filter(
      ([role]) => read(role)?.state === "on",
    );
    rebuild(this.#warnings, warnings, () =>
      warnings.map(([, text]) =>
        element("span", { class: "status", "data-tone": "bad" }, text),
      ),
    );
    this.lower.disabled = !card.mayControl(plan.raised);
    this.raise.disabled = this.lower.disabled || silent || !mayRaise;
  }
}

export class Lane {
  #card;
  #targets;
  #entityIds;
  #raise;
  #lower;

  /** @param {Card} card @param {import("./layout.js").LanePlan} plan @param {boolean} alone */
  constructor(card, { number, entityId, targets }, alone) {
    const name = number ? `Lane ${number}` : alone ? "Targets" : "No lane";
    const entityIds = entityId ? [entityId] : targets.map((target) => target.raised);
    /** @param {string} verb */
    const order = (verb) =>
      button(
        verb,
        () => card.call(`multidrop.${verb.toLowerCase()}_targets`, entityIds),
        {
          "aria-label": `${verb} ${number ? `lane ${number}` : "the targets in no lane"}`,
        },
      );
    this.#card = card;
    this.#entityIds = entityIds;
    this.#targets = targets.map((target) => new Target(card, target));
    this.#raise = order("Raise");
    this.#lower = order("Lower");
    this.#raise.hidden = this.#lower.hidden = alone && !number;
    this.root = element(
      "section",
      { class: "lane", "aria-label": name },
      element(
        "div",
        { class: "row" },
        element("h3", {}, name),
        this.#raise,
        this.#lower,
      ),
      ...this.#targets.map((target) => target.root),
    );
  }

  /** @param {boolean} mayRaise */
  draw(mayRaise) {
    this.#lower.disabled = !this.#entityIds.every((id) => this.#card.mayControl(id));
    this.#raise.disabled = this.#lower.disabled || !mayRaise;
    for (const target of this.#targets) target.draw(mayRaise);
  }
}
