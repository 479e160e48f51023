/** The page on which a relay is fired: the controls of a run, and the lanes. */

import { button, element, rebuild, setText } from "../dom.js";
import { formatDuration } from "../format.js";
import { t } from "../words.js";
import { choose, offer } from "./fields.js";
import { Lane } from "./lane.js";
import { titleOf } from "./scores.js";

const COUNTDOWNS = [0, 3, 5, 10, 30, 60];
const USUAL_COUNTDOWN = 5;

/** Return what the range is doing, or how the last thing went. @param {RangeView} view */
function progressOf({ activity, check, results, drills }) {
  if (activity) {
    const { phase, seconds, drill, stage, stages, ...counts } = activity;
    const what = stages ? t("range_stage_of", { stage, stages, drill }) : drill;
    const values = {
      ...counts,
      what: what ?? t("range_check"),
      time: formatDuration(seconds),
    };
    return t(`range_phase_${phase}`, values);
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
  return t("range_last_results", { title: titleOf(results), status });
}

export class FiringPage {
  #card;
  /** @type {Lane[]} */
  #lanes = [];
  /** @type {Set<number | null>} */
  #leftOut = new Set();
  #drawn = false;
  #drill = element("select", { "aria-label": t("range_drill") });
  #relay = element("select", { "aria-label": t("range_relay") });
  #countdown = element("select", { "aria-label": t("range_countdown") });
  #run = button(t("range_run"), () => this.#start(), { class: "main" });
  #next = button(t("range_next"), () => this.#card.request("next_stage"), {
    class: "main",
  });
  #cancel = button(t("range_cancel"), () => this.#card.request("cancel_drill"));
  #check = button(t("range_check_range"), () => {
    const some = this.#card.only.length || this.#leftOut.size;
    this.begin("check_range", { lanes: some ? this.#inUse : [] });
  });
  #raiseAll = button(t("range_raise_all"), () =>
    this.#card.call("multidrop.raise_targets", this.#switches(true)),
  );
  #lowerAll = button(t("range_lower_all"), () => {
    const { only, mayRun, sensor } = this.#card;
    const all = mayRun && !only.length;
    this.#card.call("multidrop.lower_targets", all ? sensor : this.#switches(false));
  });
  #progress = element("p", { class: "progress", role: "status" });
  #grid = element("div", { class: "lanes" });
  root = element(
    "div",
    { class: "page" },
    element(
      "div",
      { class: "row controls" },
      ...[this.#drill, this.#relay, this.#countdown, this.#run, this.#next],
      ...[this.#cancel, this.#check, this.#raiseAll, this.#lowerAll],
    ),
    this.#progress,
    this.#grid,
  );

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    this.#relay.addEventListener("change", () => card.refresh());
    const words = (/** @type {number} */ seconds) =>
      seconds ? t("range_countdown_of", { seconds }) : t("range_no_countdown");
    offer(
      this.#countdown,
      COUNTDOWNS.map((seconds) => [seconds, words(seconds)]),
    );
    choose(this.#countdown, USUAL_COUNTDOWN);
  }

  /**
   * Start something that raises targets after the chosen countdown.
   * @param {string} action
   * @param {object} data
   */
  begin(action, data) {
    const countdown = Number(this.#countdown.value);
    return this.#card.request(action, { ...data, countdown, wait: false });
  }

  draw() {
    const card = this.#card;
    const { view, lanes, mayRun, mayRaise } = card;
    const { activity, results, drills, relays } = view;
    rebuild(this.#grid, lanes, () => {
      this.#lanes = lanes.map((lane) => new Lane(card, lane, this.#leftOut));
      const none = element("p", { class: "hint" }, t("range_no_targets"));
      return lanes.length ? this.#lanes.map((lane) => lane.root) : [none];
    });
    offer(
      this.#drill,
      drills.map(({ name }) => [name, name]),
    );
    const numbers = relays.map((_, index) => index + 1);
    offer(this.#relay, [
      ...numbers.map(
        (number) =>
          /** @type {[number, string]} */ ([
            number,
            t("range_relay_number", { number }),
          ]),
      ),
      [0, t("range_no_relay")],
    ]);
    if (this.#relay.hidden) choose(this.#relay, 1);
    if (results && (activity?.drill || !this.#drawn)) {
      choose(this.#drill, results.drill);
      if (activity || results.relay) choose(this.#relay, results.relay ?? 0);
    }
    this.#drawn ||= this.#card.view.running;
    this.#drawLanes();
    const [busy, waiting] = [Boolean(activity), activity?.phase === "waiting"];
    const mayStart = mayRun && mayRaise && !busy;
    this.#drill.hidden = !drills.length;
    this.#relay.hidden = !relays.length;
    this.#drill.disabled =
      this.#relay.disabled =
      this.#countdown.disabled =
        busy || !mayRun;
    this.#run.hidden = waiting;
    this.#next.hidden = !waiting;
    // To the actions, an empty list means all lanes.
    this.#run.disabled = !(mayStart && drills.length && this.#firing.length);
    this.#check.disabled = !(
      mayStart &&
      (this.#inUse.length || !(card.only.length || this.#leftOut.size))
    );
    this.#next.disabled = !(mayRun && mayRaise);
    this.#cancel.disabled = !(mayRun && busy);
    this.#raiseAll.disabled = !(mayRaise && this.#switches(true).length);
    this.#lowerAll.disabled = !(
      this.#switches(false).length ||
      (mayRun && !card.only.length)
    );
    setText(this.#progress, card.sensor ? progressOf(view) : t("range_no_sensor"));
    this.#progress.classList.toggle("busy", busy);
  }

  /** A score stands only beside the shooter who made it. */
  #drawLanes() {
    const { results, activity } = this.#card.view;
    const sameRelay =
      (results?.relay ?? 0) === Number(this.#relay.value) || this.#relay.hidden;
    for (const each of this.#lanes) {
      const listed = this.#roster?.[each.lane.number ?? 0];
      const score = results?.lanes.find(({ lane }) => lane === each.lane.number);
      const fits =
        activity?.drill || (sameRelay && (!this.#roster || score?.shooter === listed));
      each.draw(fits && score ? score.shooter : listed, fits ? score : undefined);
    }
  }

  /** @returns {RangeRelay | undefined} */
  get #roster() {
    return this.#card.view.relays[Number(this.#relay.value) - 1];
  }

  /** The lanes that are shown and ticked. */
  get #inUse() {
    const numbers = this.#card.lanes.flatMap((lane) => lane.number ?? []);
    return numbers.filter((number) => !this.#leftOut.has(number));
  }

  /** Of those, the lanes in which the chosen relay has a shooter. */
  get #firing() {
    return this.#inUse.filter((number) => !this.#roster || this.#roster[number]);
  }

  /** @param {boolean} tickedOnly */
  #switches(tickedOnly) {
    return this.#lanes
      .filter((each) => !(tickedOnly && this.#leftOut.has(each.lane.number)))
      .flatMap((each) => each.switches);
  }

  #start() {
    const relay = Number(this.#relay.value) || undefined;
    this.begin("run_drill", { name: this.#drill.value, lanes: this.#firing, relay });
  }
}
