/** A scorecard for each shooter, and a tower sheet for each relay. */

import { element, row, table } from "../dom.js";
import { formatDateTime, formatNumber } from "../format.js";
import { t } from "../words.js";
import {
  detailsOf,
  laneName,
  pointsOf,
  remarksOn,
  scoreOf,
  titleOf,
  verdictOf,
} from "./scores.js";

const LANES_A_GRID = 20;

/** @param {string[]} headings @param {HTMLElement[]} rows */
function tableOf(headings, rows) {
  return rows.length ? table(headings, element("tbody", {}, ...rows)) : "";
}

/** @param {(string | false | null | undefined)[]} texts */
function lines(texts) {
  return texts.flatMap((text) => (text ? element("p", {}, text) : []));
}

/** @param {string} text @param {number} span @param {string[]} sums */
function sumRow(text, span, sums) {
  const cells = sums.map((sum) => element("td", { style: "text-align: center" }, sum));
  return element(
    "tr",
    { class: "sum" },
    element("td", { colspan: span }, text),
    ...cells,
  );
}

/** @param {string[]} keys of those who sign @param {RangeRun} run */
function ending(keys, run) {
  return [
    element("footer", {}, ...keys.map((key) => element("span", {}, t(key)))),
    element("small", {}, t("range_own_layout", { id: run.id })),
  ];
}

/** @param {RangeRun} run */
function termsOf({ officer, pass_mark: mark, ratings = {}, score_by: by }) {
  const bands = Object.entries(ratings).map(([name, least]) => `${name} ${least}`);
  const terms = [
    officer && `${t("range_officer")}: ${officer}`,
    t(`range_counts_${by}`),
    mark !== null && `${t("range_pass_mark")}: ${mark}`,
    bands.length && `${t("range_ratings")}: ${bands.join(", ")}`,
  ];
  return terms.filter(Boolean).join(" · ");
}

/** @param {RangeSetup | undefined} settings */
function settingsOf(settings = {}) {
  const words = Object.entries(settings).map(([key, value]) => {
    const shown = key === "mode" && value ? t(`range_mode_${value}`) : value;
    return `${t(`range_${key}`)}: ${shown ?? t("range_differs")}`;
  });
  return words.join(" · ");
}

/**
 * Return the phases of a run: a stage, or the steps under one instruction.
 * @param {RangeRun} run
 */
function phasesOf({ definition }) {
  const stages = definition?.stages ?? (definition ? [definition] : []);
  return stages.flatMap((drill, stage) => {
    const name =
      definition?.stages && t("range_stage", { stage: stage + 1, drill: drill.name });
    /** @type {{title: string, stage: number, by: string, steps: [number, RangeStep][]}[]} */
    const phases = [];
    for (const [index, step] of (drill.steps ?? []).entries()) {
      const title = [name, step.instruction].filter(Boolean).join(" · ");
      if (step.instruction || !index) {
        phases.push({ title, stage, by: drill.score_by, steps: [] });
      }
      phases.at(-1)?.steps.push([index + 1, step]);
    }
    return phases;
  });
}

/** @param {RangeLaneScore} lane @param {number} stage from 0 @param {number} step */
function partOf(lane, stage, step) {
  const { exposures = [], steps = [] } = lane.stages?.[stage] ?? lane;
  const its = exposures.filter((each) => each.step === step);
  const scored = steps.find((each) => each.step === step);
  return { exposures: its.sort((a, b) => a.place - b.place), ...scored };
}

/** @param {RangeLaneScore} lane @param {ReturnType<typeof phasesOf>[0]} phase */
function sumOf(lane, { stage, steps }) {
  const scores = steps.map(([number]) => partOf(lane, stage, number).score ?? 0);
  return formatNumber(scores.reduce((a, b) => a + b));
}

/** @param {RangeExposure | undefined} exposure @param {string} by */
function markOf(exposure, by) {
  if (!exposure) return "–";
  if (!exposure.whole) return exposure.fault ? "F" : "–";
  return `${by === "kills" ? exposure.kills : exposure.hits}${exposure.alibi ? "A" : ""}`;
}

/** @param {RangeRun} run @param {RangeLaneScore} lane */
function stepsOf(run, lane) {
  if (!(lane.stages ?? [lane]).some((stage) => stage.exposures?.length)) return "";
  const rows = phasesOf(run).flatMap((phase) => [
    ...(phase.title ? [sumRow(phase.title, 3, [sumOf(lane, phase)])] : []),
    ...phase.steps.map(([number, step]) => {
      const {
        exposures,
        score,
        suspect_hits: suspect,
      } = partOf(lane, phase.stage, number);
      const marks = exposures.map(
        (e) => `${e.label ?? e.target}: ${markOf(e, phase.by)}`,
      );
      const points = score === undefined ? "–" : `${score}${suspect ? "?" : ""}`;
      const made = row(
        String(number),
        formatNumber(step.up_for),
        marks.join(" · "),
        points,
      );
      made.lastElementChild?.setAttribute("style", "text-align: center");
      return made;
    }),
  ]);
  const keys = ["range_step", "range_up_for", "range_places", "range_score"];
  const made = table(
    keys.map((key) => t(key)),
    element("tbody", {}, ...rows),
  );
  made.querySelector("th:last-child")?.setAttribute("style", "text-align: center");
  return element("div", {}, made, element("small", {}, t("range_legend")));
}

/** @param {string} range @param {RangeRun} run @param {RangeLaneScore} lane */
export function scorecard(range, run, lane) {
  const where = laneName({ number: lane.lane, name: lane.name });
  const counts = (/** @type {RangeCounts} */ { hits, kills }) =>
    [hits, kills].map((count) => formatNumber(count));
  const [hits, kills] = [t("range_by_hits"), t("range_by_kills")];
  return element(
    "article",
    {},
    element("h1", {}, lane.shooter ?? where),
    ...lines([
      detailsOf(lane.details),
      [range, where, formatDateTime(run.started)].join(" · "),
      titleOf(run),
      termsOf(run),
    ]),
    element("h2", {}, `${verdictOf(lane, run)}: ${scoreOf(lane)}`),
    ...lines(remarksOn(lane)),
    tableOf(
      [t("range_stage_heading"), t("range_score"), hits, kills, t("range_result")],
      (lane.stages ?? []).map((s) =>
        row(
          t("range_stage", { stage: s.stage, drill: s.drill }),
          pointsOf(s),
          ...counts(s),
          verdictOf({ ...s, replaced_by: lane.replaced_by }),
        ),
      ),
    ),
    stepsOf(run, lane),
    tableOf(
      [t("range_target"), hits, kills, t("range_first_hit"), t("range_settings")],
      lane.targets.map(({ time_to_first_hit: time, ...target }) =>
        row(
          target.name,
          ...counts(target),
          time === null ? "–" : formatNumber(time, 2),
          settingsOf(target.settings),
        ),
      ),
    ),
    ...ending(["range_sign_shooter", "range_sign_officer", "range_sign_date"], run),
  );
}

/** Return the exposures by lanes. @param {RangeRun} run @param {RangeLaneScore[]} lanes */
function grid(run, lanes) {
  const rows = phasesOf(run).flatMap((phase) => {
    const sums = [...lanes.map((lane) => sumOf(lane, phase)), ""];
    const exposures = phase.steps.flatMap(([number]) => {
      const parts = lanes.map((lane) => partOf(lane, phase.stage, number));
      const places = new Map(
        parts.flatMap((p) => p.exposures.map((e) => [e.place, e.label])),
      );
      return [...places]
        .sort(([a], [b]) => a - b)
        .map(([place, label]) => {
          const its = parts.map((p) =>
            p.exposures.find((each) => each.place === place),
          );
          const marks = its.map((each, index) => {
            const suspect = parts[index]?.suspect_hits && each?.hits;
            return `${markOf(each, phase.by)}${suspect ? "?" : ""}`;
          });
          const scoring = marks.filter((mark) => Number.parseInt(mark, 10)).length;
          return row(String(number), label ?? String(place), ...marks, String(scoring));
        });
    });
    if (!(phase.title && exposures.length)) return exposures;
    const title = sumRow(phase.title, lanes.length + 3, []);
    return [title, ...exposures, sumRow(t("range_subtotal"), 2, sums)];
  });
  const totals = [...lanes.map((lane) => formatNumber(lane.score)), ""];
  const numbers = lanes.map(({ lane }) => String(lane));
  const headings = [
    t("range_step"),
    t("range_target"),
    ...numbers,
    t("range_lanes_hit"),
  ];
  const all = [...rows, sumRow(t("range_score"), 2, totals)];
  return element("div", { class: "grid" }, tableOf(headings, all));
}

/** @param {string} range @param {RangeRun} run @param {RangeLaneScore[]} lanes */
export function towerSheet(range, run, lanes) {
  const grids = [];
  for (let first = 0; first < lanes.length; first += LANES_A_GRID) {
    grids.push(grid(run, lanes.slice(first, first + LANES_A_GRID)));
  }
  const keys = [
    "range_lane_heading",
    "range_shooter",
    "range_details",
    "range_score",
    "range_result",
  ];
  return element(
    "article",
    { class: "tower" },
    element("h1", {}, titleOf(run)),
    ...lines([
      [range, formatDateTime(run.started), t(`range_status_${run.status}`)].join(" · "),
      termsOf(run),
      settingsOf(run.target_settings),
    ]),
    tableOf(
      keys.map((key) => t(key)),
      lanes.map((lane) =>
        row(
          String(lane.lane),
          lane.shooter ?? "–",
          Object.values(lane.details ?? {}).join(" · "),
          pointsOf(lane),
          verdictOf(lane, run),
        ),
      ),
    ),
    ...grids,
    element("small", {}, t("range_legend")),
    ...lanes.flatMap((lane) =>
      remarksOn(lane).map((text) =>
        element("small", {}, `${laneName({ number: lane.lane })}: ${text}`),
      ),
    ),
    ...ending(["range_sign_officer", "range_sign_date"], run),
  );
}
