/** Running a saved drill, and its results. */

import { button, element, rebuild, row, setText, table } from "../dom.js";

/** @type {Record<string, string | undefined>} */
const OUTCOMES = {
  completed: "Completed",
  cancelled: "Cancelled",
  cease_fire: "Cease fire",
  link_lost: "Link lost",
  interrupted: "Interrupted",
  target_fault: "Target fault",
};

/** @param {LaneResult} lane */
function resultRow({ lane, shooter, hits, kills, passed, status }) {
  let [words, tone] = [
    OUTCOMES[status] ?? status,
    status === "completed" ? "" : "warn",
  ];
  if (passed !== null) [words, tone] = passed ? ["Pass", "good"] : ["Fail", "bad"];
  const verdict = element("span", { class: "status", "data-tone": tone }, words);
  return row(String(lane), shooter ?? "–", String(hits), String(kills), verdict);
}

export class Drill {
  #card;
  /** @type {string | undefined} */
  #entityId;
  /** @type {number[] | undefined} */
  #lanes;
  #choice = element("select", { "aria-label": "Drill" });
  #run = button("Run", () => {
    this.#card.call("multidrop.run_drill", this.#entityId, {
      name: this.#choice.value,
      lanes: this.#lanes,
    });
  });
  #cancel = button("Cancel", () =>
    this.#card.call("multidrop.cancel_drill", this.#entityId),
  );
  #controls = element("div", { class: "row" }, this.#choice, this.#run, this.#cancel);
  #hint = element("p", { class: "hint" });
  #results = element("div");
  root = element(
    "section",
    { class: "stack drill", "aria-label": "Drills" },
    element("h3", {}, "Drill"),
    this.#controls,
    this.#hint,
    this.#results,
  );

  /** @param {import("../card.js").Card} card */
  constructor(card) {
    this.#card = card;
  }

  /**
   * @param {DrillState | undefined} state
   * @param {number[] | undefined} lanes those that are shown, if not all
   * @param {boolean} mayRaise
   */
  draw(state, lanes, mayRaise) {
    this.root.hidden = !state;
    if (!state) return;
    this.#entityId = state.entity_id;
    this.#lanes = lanes;
    const { drills = [], drill, results } = state.attributes;
    const running = state.state === "running";
    const allowed = this.#card.mayControl(state.entity_id);
    const chosen = drill ?? this.#choice.value;
    rebuild(this.#choice, drills, () =>
      drills.map((name) => element("option", { value: name }, name)),
    );
    if (drills.includes(chosen) && this.#choice.value !== chosen)
      this.#choice.value = chosen;
    this.#controls.hidden = !drills.length && !running;
    this.#choice.disabled = running || !allowed;
    // To the action, an empty list means all lanes.
    this.#run.disabled = running || !allowed || !mayRaise || lanes?.length === 0;
    this.#cancel.disabled = !running || !allowed;
    let hint = drills.length
      ? ""
      : "No drill is saved. Add one in the options of the bus.";
    const shown = running ? undefined : results;
    if (shown) hint = `Last results: ${shown.drill}`;
    setText(this.#hint, hint);
    const scores = shown?.lanes.filter((l) => !lanes || lanes.includes(l.lane)) ?? [];
    this.#results.hidden = !scores.length;
    rebuild(this.#results, scores, () => [
      table(
        ["Lane", "Shooter", "Hits", "Kills", "Result"],
        element("tbody", {}, ...scores.map(resultRow)),
      ),
    ]);
  }
}
