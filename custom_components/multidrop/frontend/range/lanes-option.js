/** The card's option `lanes`. */

import { t } from "../words.js";

const LAST_LANE = 99;

/**
 * Read lanes such as "1-4, 7". None means all.
 * @param {CardConfig["lanes"]} option
 */
export function parseLanes(option) {
  const parts = String(option ?? "").split(",");
  return parts.flatMap((part) => {
    if (!part.trim()) return [];
    const match = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(part);
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
    if (!(first >= 1 && first <= last && last <= LAST_LANE)) {
      throw new Error(t("range_bad_lanes", { last: LAST_LANE }));
    }
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}
