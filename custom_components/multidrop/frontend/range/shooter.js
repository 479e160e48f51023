/** One shooter's page: their standing results, and their history. */

import { button, element, row, table } from "../dom.js";
import { formatDateTime } from "../format.js";
import { t } from "../words.js";
import { folded } from "./fields.js";
import { detailsOf, pointsOf, titleOf, verdictBadge } from "./scores.js";

/** @param {string} title @param {RangeRun[]} runs @param {string} name @param {string} none */
function section(title, runs, name, none) {
  const rows = runs.flatMap((run) =>
    run.lanes
      .filter(({ lane }) => !run.refire || run.refire.lanes.includes(lane))
      .filter(({ shooter }) => folded(shooter ?? "") === folded(name))
      .map((lane) =>
        row(
          formatDateTime(run.started),
          titleOf(run),
          detailsOf(lane.details),
          pointsOf(lane),
          verdictBadge(lane, run),
        ),
      ),
  );
  const keys = [
    "range_when",
    "range_drill",
    "range_details",
    "range_score",
    "range_result",
  ];
  const listed = table(
    keys.map((key) => t(key)),
    element("tbody", {}, ...rows),
  );
  return element(
    "section",
    { "aria-label": title },
    element("b", {}, title),
    rows.length
      ? element("div", { class: "scroll", tabindex: 0 }, listed)
      : element("p", { class: "hint" }, none),
  );
}

/** @param {string} name @param {RangeFound} found @param {() => void} back */
export function shooterPage(name, { runs, total, standing = [] }, back) {
  const some = total > runs.length ? t("range_newest", { count: runs.length }) : "";
  return [
    element(
      "div",
      { class: "row" },
      button(t("range_back"), back),
      element("h3", {}, name),
    ),
    section(t("range_standing"), standing, name, t("range_no_standing")),
    section(t("range_history"), runs, name, "–"),
    element("p", { class: "hint" }, some),
  ];
}
