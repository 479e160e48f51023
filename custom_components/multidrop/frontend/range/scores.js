/** Scores in words, for the lanes, the past results and the sheets. */

import { element } from "../dom.js";
import { formatNumber } from "../format.js";
import { t } from "../words.js";

const KNOWN_DETAILS = ["rank", "id", "unit", "weapon"];

/** @param {{number: number | null, name?: string | null}} lane */
export function laneName({ number, name }) {
  if (!number) return t("range_no_lane");
  return name ? t("range_named_lane", { number, name }) : t("range_lane", { number });
}

/** @param {string} key of a column of the roster */
export function headingOf(key) {
  return KNOWN_DETAILS.includes(key) ? t(`range_column_${key}`) : key;
}

/** @param {RangeDetails | undefined} details */
export function detailsOf(details = {}) {
  const pairs = Object.entries(details);
  return pairs.map(([key, text]) => `${headingOf(key)}: ${text}`).join(" · ");
}

/** @param {RangeCounts} counts */
export function countsOf({ hits, kills }) {
  return t("range_counts", {
    hits: t("range_hits", { count: hits, number: formatNumber(hits) }),
    kills: t("range_kills", { count: kills, number: formatNumber(kills) }),
  });
}

/** @param {RangeScore} score */
export function pointsOf({ score, possible }) {
  const values = { score: formatNumber(score), possible: formatNumber(possible ?? 0) };
  return possible ? t("range_out_of", values) : values.score;
}

/** Return the counts, or the score where that is not just one of them. @param {RangeScore} score */
export function scoreOf(score, short = false) {
  const { hits, kills, possible, suspect_hits: suspect } = score;
  const plain = !(possible || suspect) && [hits, kills].includes(score.score);
  if (plain) return countsOf(score);
  if (short && possible && !suspect) return pointsOf(score);
  const key = suspect ? "range_score_suspect" : "range_score_of";
  return t(key, { score: pointsOf(score), suspect });
}

/** @param {RangeScore} score @param {RangeRun} [run] if it is that of a whole lane */
export function verdictOf({ passed, status, rating, replaced_by: replaced }, run) {
  if (replaced) return t("range_replaced");
  if (status !== "completed") return status ? t(`range_status_${status}`) : "";
  const words = [passed !== null && t(passed ? "range_pass" : "range_fail"), rating];
  const rated = Object.keys(run?.ratings ?? {}).length;
  return (
    words.filter(Boolean).join(" · ") ||
    t(rated ? "range_no_rating" : "range_no_pass_mark")
  );
}

/** @param {RangeScore} score @param {RangeRun} run */
export function verdictBadge(score, run, short = false) {
  let tone = score.status === "completed" ? "" : "warn";
  if (score.passed !== null) tone = score.passed ? "good" : "bad";
  const attributes = { class: "status", "data-tone": score.replaced_by ? "" : tone };
  const rating = short && score.passed && score.rating;
  return element("span", attributes, rating || verdictOf(score, run));
}

/** @param {RangeFault} fault */
export function faultOf(fault, step = String(fault.step)) {
  return t(fault.stage ? "range_fault_in_stage" : "range_fault_in_step", {
    ...fault,
    step,
    cause: t(`range_cause_${fault.cause}`),
  });
}

/** Name a target's fault once, with all the steps that it spoilt. @param {RangeFault[]} faults */
function faultsOf(faults) {
  /** @type {Map<string, RangeFault & {steps: number[]}>} */
  const same = new Map();
  for (const fault of faults) {
    const key = [fault.stage, fault.address, fault.cause].join();
    same.set(key, { ...fault, steps: [...(same.get(key)?.steps ?? []), fault.step] });
  }
  return [...same.values()].map((each) => faultOf(each, each.steps.join("/")));
}

/** Return what must be known beside a score. @param {RangeLaneScore} lane */
export function remarksOn(lane) {
  const { faults = [], first, shooter, suspect_hits: count } = lane;
  const alibis = (lane.stages ?? [lane]).flatMap((stage) => stage.alibi ?? []);
  const remarks = [
    ...(lane.replaced_by ? [t("range_replaced_remark")] : []),
    ...faultsOf(faults),
    ...(count ? [t("range_suspect", { count })] : []),
    ...alibis.map(({ by, faults }) =>
      t("range_alibi_by", { by, faults: faultsOf(faults).join("; ") }),
    ),
  ];
  if (!first) return remarks;
  const key = first.shooter === shooter ? "range_first_score" : "range_first_score_of";
  const values = { counts: scoreOf(first), verdict: verdictOf(first) };
  return [...remarks, t(key, { ...values, shooter: first.shooter ?? "–" })];
}

/** @param {RangeRun} run */
export function titleOf({ drill, relay, refire, for_record: forRecord }) {
  const parts = [
    drill,
    relay && t("range_relay_number", { number: relay }),
    refire && t("range_refire"),
    forRecord !== undefined && t(forRecord ? "range_for_record" : "range_practice"),
  ];
  return parts.filter(Boolean).join(" · ");
}
