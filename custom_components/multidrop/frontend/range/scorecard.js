/** Scorecards, one page for each shooter's run. */

import { element, row, table } from "../dom.js";
import { formatDateTime, formatNumber } from "../format.js";
import { t } from "../words.js";
import { countsOf, laneName, remarksOn, titleOf, verdictOf } from "./scores.js";

const STYLE = `
  body { font: 12pt sans-serif; color: #000; background: #fff; }
  article:not(:last-child) { break-after: page; }
  table { width: 100%; margin: 1em 0; border-collapse: collapse; }
  th, td { padding: 4pt; border-bottom: 1px solid #888; text-align: left; }
  footer { display: flex; gap: 2em; margin-top: 5em; }
  footer span { flex: 1; border-top: 1px solid #000; }
`;

/** @param {string[]} keys @param {string[][]} rows */
function tableOf(keys, rows) {
  const body = element("tbody", {}, ...rows.map((cells) => row(...cells)));
  return rows.length
    ? table(
        keys.map((key) => t(key)),
        body,
      )
    : "";
}

/** @param {string} range @param {RangeRun} run @param {RangeLaneScore} lane */
function scorecard(range, run, lane) {
  const where = laneName({ number: lane.lane, name: lane.name });
  const counts = (/** @type {RangeCounts} */ { hits, kills }) => [
    formatNumber(hits),
    formatNumber(kills),
  ];
  const lines = [
    [range, where, formatDateTime(run.started)].join(" · "),
    titleOf(run),
    run.pass_mark === null
      ? ""
      : t(`range_needs_${run.score_by}`, { count: run.pass_mark }),
  ];
  return element(
    "article",
    {},
    element("h1", {}, lane.shooter ?? where),
    ...lines.map((text) => element("p", {}, text)),
    element("h2", {}, `${verdictOf(lane)}: ${countsOf(lane)}`),
    ...remarksOn(lane).map((text) => element("p", {}, text)),
    tableOf(
      ["range_stage_heading", "range_by_hits", "range_by_kills", "range_result"],
      (lane.stages ?? []).map((s) => [
        t("range_stage", { stage: s.stage, drill: s.drill }),
        ...counts(s),
        verdictOf(s),
      ]),
    ),
    tableOf(
      ["range_target", "range_by_hits", "range_by_kills", "range_first_hit"],
      lane.targets.map((target) => {
        const time = target.time_to_first_hit;
        return [
          target.name,
          ...counts(target),
          time === null ? "–" : formatNumber(time, 2),
        ];
      }),
    ),
    element("p", {}, t("range_run_id", { id: run.id })),
    element(
      "footer",
      {},
      element("span", {}, t("range_shooter")),
      element("span", {}, t("range_officer")),
    ),
  );
}

/**
 * Print from a frame of their own, since the dashboard would be printed with the card.
 * @param {string} range
 * @param {[RangeRun, RangeLaneScore][]} pages
 */
export function printScorecards(range, pages) {
  if (!pages.length) return;
  // Some browsers are still printing when `print` returns, so it stays until the next.
  document.getElementById("multidrop-scorecards")?.remove();
  const frame = element("iframe", {
    id: "multidrop-scorecards",
    "aria-hidden": "true",
    tabindex: -1,
    style: "position: fixed; width: 0; height: 0; border: 0",
  });
  document.body.append(frame);
  frame.contentDocument?.head.append(
    element("title", {}, range),
    element("style", {}, STYLE),
  );
  frame.contentDocument?.body.append(
    ...pages.map(([run, lane]) => scorecard(range, run, lane)),
  );
  frame.contentWindow?.print();
}
