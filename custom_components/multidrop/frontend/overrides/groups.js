/** An automation's overrides as one row, so that they do not bury the one that matters. */

import { naturally } from "../buses.js";
import { byName } from "../list-card.js";

/** @param {ListedOverride} override */
export function isManual(override) {
  return override.priority === null;
}

/** A release that is not confirmed keeps a row of its own. @param {ListedOverride} override */
export function groupOf({ by_id: id, priority, ending }) {
  return !ending && /^(automation|script)\./.test(id ?? "") ? `${id} ${priority}` : "";
}

/** Trouble first, then the manual ones. @param {ListedOverride} a @param {ListedOverride} b */
function byUrgency(a, b) {
  return (
    Number(b.ending) - Number(a.ending) || Number(isManual(b)) - Number(isManual(a))
  );
}

/** @param {ListedOverride[]} overrides */
export function sorted(overrides) {
  return [...overrides].sort((a, b) => byUrgency(a, b) || byName(a, b));
}

/**
 * Return the rows of the card. The points of a group that is open come after it.
 * @param {ListedOverride[]} overrides
 * @param {string[]} open
 * @returns {ListedOverride[]}
 */
export function grouped(overrides, open) {
  /** @type {Map<string | ListedOverride, ListedOverride[]>} */
  const groups = new Map();
  for (const override of sorted(overrides)) {
    const key = groupOf(override) || override;
    if (!groups.get(key)?.push(override)) groups.set(key, [override]);
  }
  const heads = [...groups.values()].flatMap((members) =>
    members
      .slice(0, 1)
      .map((first) =>
        members.length > 1
          ? { ...first, members, open: open.includes(groupOf(first)) }
          : first,
      ),
  );
  heads.sort(
    (a, b) =>
      byUrgency(a, b) ||
      Number(!!a.members) - Number(!!b.members) ||
      (a.members ? naturally(a.by ?? "", b.by ?? "") : 0),
  );
  return heads.flatMap((head) => [head, ...(head.open ? (head.members ?? []) : [])]);
}
