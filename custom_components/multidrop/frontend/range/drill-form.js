/** The fields of one drill or course. What is typed goes straight into its draft. */

import { button, element, iconButton } from "../dom.js";
import { t } from "../words.js";
import { choose, field, input, offer, ticked } from "./fields.js";

const SECONDS = { type: "number", max: 600, step: "any", required: "" };
const COUNT = { type: "number", min: 1, max: 1000 };
const SCORE = { type: "number", min: 0, max: 1_000_000 };
const MODES = ["stay_down", "rise_again", "bob", "hold", "test_cycle"];
export const NEW_STEP = { targets: "", up_for: 5, pause: 3 };

/**
 * A drill whose numbers may be half typed, and whose ratings and stages are rows.
 * @typedef {Record<string, any>} Draft
 */

/** @param {Partial<RangeDrill>} drill @returns {Draft} */
export function draftOf({ ratings = {}, stages = [], ...drill }) {
  const isCourse = stages.length > 0;
  const rows = Object.entries(ratings).map(([name, least]) => ({ name, least }));
  return structuredClone({
    ...{ name: "", steps: [], score_by: "hits", target_settings: {}, alibis: true },
    ...drill,
    isCourse,
    ratings: rows.sort((a, b) => b.least - a.least),
    stages: stages.map((name) => ({ name })),
  });
}

/** Return what `save_drill` takes. @param {Draft} draft */
export function dataOf({
  isCourse,
  steps,
  stages,
  ratings,
  target_settings: set,
  ...rest
}) {
  const filled = (/** @type {Draft} */ part) =>
    Object.fromEntries(Object.entries(part).filter(([, v]) => v !== "" && v !== null));
  return {
    ...filled(rest),
    ratings: Object.fromEntries(
      ratings.map((/** @type {Draft} */ r) => [r.name, r.least]),
    ),
    ...(isCourse
      ? { stages: stages.map((/** @type {Draft} */ stage) => stage.name) }
      : { steps: steps.map(filled), target_settings: filled(set) }),
  };
}

/**
 * @param {Draft} draft
 * @param {string[]} drills those that can be stages
 * @param {(rows: boolean) => void} changed with whether rows came or went
 */
export function fieldsOf(draft, drills, changed) {
  /**
   * @param {string} label @param {Draft} part @param {string} key
   * @param {Record<string, string | number>} attributes
   */
  const box = (label, part, key, attributes = {}) => {
    const made = input(part[key], attributes);
    made.addEventListener("input", () => {
      part[key] = made.value;
      changed(false);
    });
    const whole = field(t(label), made);
    whole.classList.toggle("wide", Number(attributes.maxlength) > 100);
    return whole;
  };
  /** @param {string} label @param {Draft} part @param {string} key */
  const tick = (label, part, key) => {
    const made = element("input", { type: "checkbox" });
    made.checked = Boolean(part[key]);
    made.addEventListener("change", () => {
      part[key] = made.checked;
      changed(false);
    });
    return ticked(t(label), made);
  };
  /** @param {string} label @param {Draft} part @param {string} key @param {[string, string][]} options */
  const list = (label, part, key, options) => {
    const made = offer(element("select"), options);
    choose(made, part[key] ?? "");
    part[key] = made.value;
    made.addEventListener("change", () => {
      part[key] = made.value;
      changed(false);
    });
    return field(t(label), made);
  };
  /** @param {string} key @param {string} label @param {Draft} fresh @param {(part: Draft) => HTMLElement[]} fields */
  const rows = (key, label, fresh, fields) => {
    /** @type {Draft[]} */
    const parts = draft[key];
    const items = parts.map((part, index) => {
      const remove = iconButton("close", t("range_remove"), () => {
        parts.splice(index, 1);
        changed(true);
      });
      return element("li", {}, line(...fields(part), remove));
    });
    const add = button(t(label), () => {
      parts.push({ ...fresh });
      changed(true);
    });
    return [element("ol", { class: "steps" }, ...items), line(add)];
  };
  const line = (/** @type {HTMLElement[]} */ ...parts) =>
    element("div", { class: "row bottom" }, ...parts);
  const hint = (/** @type {string} */ key) => element("p", { class: "hint" }, t(key));
  const settings = draft.target_settings;
  const asItIs = { placeholder: t("range_as_it_is") };
  const ofCourse = () => [
    line(tick("range_pass_each_stage", draft, "pass_each_stage")),
    hint("range_stages_hint"),
    ...rows("stages", "range_add_stage", {}, (stage) => [
      list(
        "range_drill",
        stage,
        "name",
        drills.map((name) => [name, name]),
      ),
    ]),
  ];
  const ofDrill = () => [
    line(
      list("range_mode", settings, "mode", [
        ["", t("range_as_it_is")],
        ...MODES.map(
          (m) => /** @type {[string, string]} */ ([m, t(`range_mode_${m}`)]),
        ),
      ]),
      box("range_sensitivity", settings, "sensitivity", {
        ...COUNT,
        ...asItIs,
        max: 9,
      }),
      box("range_hits_to_kill", settings, "hits_to_kill", {
        ...COUNT,
        ...asItIs,
        max: 10,
      }),
    ),
    line(
      tick("range_random", draft, "random_order"),
      tick("range_go_on", draft, "go_on"),
      tick("range_alibis", draft, "alibis"),
    ),
    hint("range_steps_hint"),
    ...rows("steps", "range_add_step", NEW_STEP, (step) => [
      box("range_places", step, "targets", {
        placeholder: t("range_all"),
        class: "places",
      }),
      box("range_up_for", step, "up_for", { ...SECONDS, min: 1 }),
      box("range_pause", step, "pause", { ...SECONDS, min: 0 }),
      box("range_rounds", step, "rounds", COUNT),
      box("range_points", step, "points", { ...COUNT, placeholder: 1 }),
      tick("range_count_once", step, "count_once"),
      box("range_step_instruction", step, "instruction", { maxlength: 200 }),
    ]),
  ];
  return [
    line(
      box("range_name", draft, "name", { required: "", maxlength: 100 }),
      list("range_score_by", draft, "score_by", [
        ["hits", t("range_by_hits")],
        ["kills", t("range_by_kills")],
      ]),
      box("range_pass_mark", draft, "pass_mark", SCORE),
      box("range_instruction", draft, "instruction", { maxlength: 200 }),
    ),
    ...(draft.isCourse ? ofCourse() : ofDrill()),
    ...rows("ratings", "range_add_rating", {}, (rating) => [
      box("range_rating", rating, "name", { required: "", maxlength: 100 }),
      box("range_least", rating, "least", { ...SCORE, required: "" }),
    ]),
    line(box("range_notes", draft, "notes", { maxlength: 1000 })),
  ];
}
