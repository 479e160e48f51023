/** The page on which a relay is fired: the controls of a run, and the lanes. */

import { button, element, rebuild, setText } from "../dom.js";
import { formatDuration } from "../format.js";
import { t } from "../words.js";
import { choose, offer } from "./fields.js";
import { Lane } from "./lane.js";
import { faultOf, titleOf } from "./scores.js";

const COUNTDOWNS = [0, 3, 5, 10, 30, 60];
const USUAL_COUNTDOWN = 5;
const FAULTS_NAMED = 1;

/** Return what the range is doing, or how the last thing went. @param {RangeView} view */
function progressOf({ activity, check, results, drills }) {
  if (activity) {
    const { phase, seconds, drill, stage, stages, instruction, ...counts } = activity;
    const what = stages ? t("range_stage_of", { stage, stages, drill }) : drill;
    const values = {
      ...counts,
      what: what ?? t("range_check"),
      time: formatDuration(seconds),
    };
    return [t(`range_phase_${phase}`, values), instruction].filter(Boolean).join(" · ");
  }
  if (check) {
    const count = check.targets.length;
    const found = check.targets.filter((each) => each.fault || each.warnings.length);
    if (check.status !== "completed") {
      return t("range_check_ended", { status: t(`range_status_${check.status}`) });
    }
    return found.length
      ? t("range_check_found", { count, found: found.length })
      : t("range_check_passed", { count });
  }
  if (!drills.length) return t("range_no_drills");
  if (!results) return "";
  const status = t(`range_status_${results.status}`);
  const faults = results.lanes.flatMap((lane) => lane.faults?.[0] ?? []);
  const last = t("range_last_results", { title: titleOf(results), status });
  return [last, ...faults.slice(0, FAULTS_NAMED).map((f) => faultOf(f))].join(" · ");
}

/**
 * Offer options and show one. If that is gone, no other silently takes its place.
 * @param {HTMLSelectElement} select
 * @param {[string | number, string][]} options
 * @param {string | number} chosen
 */
function show(select, options, chosen) {
  const gone = !options.some(([value]) => String(value) === String(chosen));
  offer(select, gone ? [["", t("range_choose")], ...options] : options);
  if (select.value !== String(chosen)) choose(select, gone ? "" : chosen);
}

export class FiringPage {
  #card;
  /** @type {Lane[]} */
  #lanes = [];
  #drill = element("select", { "aria-label": t("range_drill") });
  #relay = element("select", { "aria-label": t("range_relay") });
  #purpose = element("select", { "aria-label": t("range_purpose") });
  #countdown = element("select", { "aria-label": t("range_countdown") });
  #run = button(t("range_run"), () => this.#start(false), { class: "main" });
  #next = button(t("range_next"), () => this.#goOn(false), { class: "main" });
  #cancel = button(t("range_cancel"), () => this.#card.request("cancel_drill"));
  #check = button(t("range_check_range"), () => {
    const some = this.#card.only.length || this.#leftOut.length;
    this.#card.request("check_range", {
      lanes: some ? this.#inUse : [],
      ...this.#timing,
    });
  });
  #raiseAll = button(t("range_raise_all"), () =>
    this.#card.call("multidrop.raise_targets", this.#switches(true)),
  );
  #lowerAll = button(t("range_lower_all"), () => {
    const target = this.#lowersAll ? this.#card.sensor : this.#switches(false);
    this.#card.call("multidrop.lower_targets", target);
  });
  #progress = element("p", { class: "progress", role: "status" });
  #grid = element("div", { class: "lanes" });
  root = element(
    "div",
    { class: "page" },
    element(
      "div",
      { class: "row controls" },
      ...[this.#drill, this.#relay, this.#purpose, this.#countdown, this.#run],
      ...[this.#next, this.#cancel, this.#check, this.#raiseAll, this.#lowerAll],
    ),
    this.#progress,
    this.#grid,
  );

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    const selects = {
      drill: this.#drill,
      relay: this.#relay,
      purpose: this.#purpose,
      countdown: this.#countdown,
    };
    for (const [name, select] of Object.entries(selects)) {
      select.addEventListener("change", () => this.#choose(name, select.value));
    }
  }

  /** @param {{lane: number[]}} data @param {number} relay */
  refire(data, relay) {
    this.#choose("relay", String(relay));
    const leftOut = this.#leftOut;
    const start = (/** @type {boolean} */ anyway) => {
      const since = this.#leftOut.filter((number) => !leftOut.includes(number));
      const lane = data.lane.filter((number) => !since.includes(number));
      const all = { ...data, lane, ...this.#timing, ...this.#officer };
      this.#card.request("rerun_lane", { ...all, ignore_faults: anyway }, () =>
        start(true),
      );
    };
    start(false);
  }

  draw() {
    const card = this.#card;
    const { view, lanes, mayRun, mayRaise } = card;
    const { activity, drills, relays } = view;
    rebuild(this.#grid, [lanes, view.labels], () => {
      this.#lanes = lanes.map(
        (lane) =>
          new Lane(card, lane, (used) => {
            const others = this.#leftOut.filter((number) => number !== lane.number);
            this.#choose("left out", used ? others : [...others, lane.number]);
          }),
      );
      const none = element("p", { class: "hint" }, t("range_no_targets"));
      return lanes.length ? this.#lanes.map((lane) => lane.root) : [none];
    });
    this.#drill.hidden = this.#purpose.hidden = !drills.length;
    this.#drawChoices();
    this.#relay.hidden = !relays.length && this.#relay.value === "0";
    this.#drawLanes();
    const [busy, waiting] = [Boolean(activity), activity?.phase === "waiting"];
    const mayStart = mayRun && mayRaise && !busy;
    for (const select of [this.#drill, this.#relay, this.#purpose, this.#countdown]) {
      select.disabled = busy || !mayRun;
    }
    this.#run.hidden = waiting;
    this.#next.hidden = !waiting;
    // To the actions, an empty list means all lanes.
    const chosen = this.#drill.value && this.#relay.value && this.#firing.length;
    this.#run.disabled = !(mayStart && chosen);
    this.#check.disabled = !(
      mayStart &&
      (this.#inUse.length || !(card.only.length || this.#leftOut.length))
    );
    this.#next.disabled = !(mayRun && mayRaise);
    this.#cancel.disabled = !(busy && card.mayStop(card.sensor));
    this.#raiseAll.disabled = !(mayRaise && this.#switches(true).length);
    this.#lowerAll.disabled = !(this.#lowersAll || this.#switches(false).length);
    setText(this.#progress, card.sensor ? progressOf(view) : t("range_no_sensor"));
    this.#progress.classList.toggle("busy", busy);
  }

  /** They show the run that is under way, and afterwards this user's choices again. */
  #drawChoices() {
    const { view, choices, mayRun } = this.#card;
    const { activity, results, drills, relays } = view;
    const running = activity?.drill || !mayRun ? results : null;
    /** What has once been shown counts as chosen. @param {string} name @param {unknown} usual */
    const own = (name, usual) => {
      if (usual && mayRun) choices.set(name, choices.get(name, String(usual)));
      return choices.get(name, String(usual ?? ""));
    };
    const saved = drills.find(({ name }) => name === results?.drill) ?? drills[0];
    show(
      this.#drill,
      drills.map(({ name }) => [name, name]),
      running?.drill ?? own("drill", saved?.name),
    );
    /** @type {[number, string][]} */
    const numbered = relays.map((_, n) => [
      n + 1,
      t("range_relay_number", { number: n + 1 }),
    ]);
    show(
      this.#relay,
      [...numbered, [0, t("range_no_relay")]],
      running
        ? relays.length && (running.relay ?? 0)
        : own("relay", Math.min(results?.relay ?? 1, relays.length)),
    );
    show(
      this.#purpose,
      ["practice", "for_record"].map((key) => [key, t(`range_${key}`)]),
      running
        ? running.for_record
          ? "for_record"
          : "practice"
        : own("purpose", "practice"),
    );
    show(
      this.#countdown,
      COUNTDOWNS.map((seconds) => [
        seconds,
        seconds ? t("range_countdown_of", { seconds }) : t("range_no_countdown"),
      ]),
      own("countdown", USUAL_COUNTDOWN),
    );
  }

  /** A score stands only beside the shooter who made it. */
  #drawLanes() {
    const { results, activity } = this.#card.view;
    const sameRelay =
      String(results?.relay ?? 0) === this.#relay.value || this.#relay.hidden;
    const leftOut = this.#leftOut;
    for (const each of this.#lanes) {
      const { number } = each.lane;
      const listed = this.#roster?.[number ?? 0]?.name;
      const score = results?.lanes.find(({ lane }) => lane === number);
      const fits =
        activity?.drill || (sameRelay && (!this.#roster || score?.shooter === listed));
      const shown = fits ? score : undefined;
      each.draw(!leftOut.includes(number), shown ? shown.shooter : listed, shown);
    }
  }

  /** @param {string} name @param {unknown} value */
  #choose(name, value) {
    this.#card.choices.set(name, value);
    this.#card.refresh();
  }

  /** The lanes whose tick is off. @returns {(number | null)[]} */
  get #leftOut() {
    return this.#card.choices.get("left out", []);
  }

  get #timing() {
    return { countdown: Number(this.#countdown.value), wait: false };
  }

  get #officer() {
    return { officer: this.#card.choices.get("officer", "") };
  }

  get #lowersAll() {
    const card = this.#card;
    return card.view.running && card.mayStop(card.sensor) && !card.only.length;
  }

  /** @returns {RangeRelay | undefined} */
  get #roster() {
    return this.#card.view.relays[Number(this.#relay.value) - 1];
  }

  /** The lanes that are shown and ticked. */
  get #inUse() {
    const leftOut = this.#leftOut;
    const numbers = this.#card.lanes.flatMap((lane) => lane.number ?? []);
    return numbers.filter((number) => !leftOut.includes(number));
  }

  /** Of those, the lanes in which the chosen relay has a shooter. */
  get #firing() {
    return this.#inUse.filter((number) => !this.#roster || this.#roster[number]);
  }

  /** Only the ticked lanes are raised. @param {boolean} up */
  #switches(up) {
    const leftOut = up ? this.#leftOut : [];
    return this.#lanes
      .filter((each) => !leftOut.includes(each.lane.number))
      .flatMap((each) => each.switches(up));
  }

  /** Each press goes by what is on the screen then. @param {boolean} anyway */
  #start(anyway) {
    if (this.#run.disabled) return this.#card.clearError();
    const data = {
      name: this.#drill.value,
      lanes: this.#firing,
      relay: Number(this.#relay.value) || undefined,
      for_record: this.#purpose.value === "for_record",
      ignore_faults: anyway,
    };
    const all = { ...data, ...this.#timing, ...this.#officer };
    this.#card.request("run_drill", all, () => this.#start(true));
  }

  /** @param {boolean} anyway */
  #goOn(anyway) {
    this.#card.request("next_stage", { ignore_faults: anyway }, () => this.#goOn(true));
  }
}
