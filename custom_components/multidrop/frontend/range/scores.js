/** Scores in words, for the lanes, the past results and the scorecards. */

import { element } from "../dom.js";
import { formatNumber } from "../format.js";
import { t } from "../words.js";

/** @param {{number: number | null, name?: string | null}} lane */
export function laneName({ number, name }) {
  if (!number) return t("range_no_lane");
  return name ? t("range_named_lane", { number, name }) : t("range_lane", { number });
}

/** @param {RangeCounts} counts */
export function countsOf({ hits, kills }) {
  return t("range_counts", {
    hits: t("range_hits", { count: hits, number: formatNumber(hits) }),
    kills: t("range_kills", { count: kills, number: formatNumber(kills) }),
  });
}

/** @param {RangeScore} score */
export function verdictOf({ passed, status }) {
  if (passed !== null) return t(passed ? "range_pass" : "range_fail");
  return status ? t(`range_status_${status}`) : "";
}

/** @param {RangeScore} score */
export function verdictBadge(score) {
  let tone = score.status === "completed" ? "" : "warn";
  if (score.passed !== null) tone = score.passed ? "good" : "bad";
  return element("span", { class: "status", "data-tone": tone }, verdictOf(score));
}

/** Return why a score is not whole, and the first score of a re-fire. @param {RangeLaneScore} lane */
export function remarksOn({ faults = [], first, shooter }) {
  const remarks = faults.map((fault) =>
    t(fault.stage ? "range_fault_in_stage" : "range_fault_in_step", {
      ...fault,
      cause: t(`range_cause_${fault.cause}`),
    }),
  );
  if (!first) return remarks;
  const key = first.shooter === shooter ? "range_first_score" : "range_first_score_of";
  const values = { counts: countsOf(first), verdict: verdictOf(first) };
  return [...remarks, t(key, { ...values, shooter: first.shooter ?? "–" })];
}

/** @param {RangeRun} run */
export function titleOf({ drill, relay, refire }) {
  const parts = [
    drill,
    relay && t("range_relay_number", { number: relay }),
    refire && t("range_refire"),
  ];
  return parts.filter(Boolean).join(" · ");
}
