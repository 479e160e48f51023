/** Which targets a range has, and in which lanes. */

import { entitiesOf, nameOf, naturally, rolesOf, stateOf } from "../buses.js";

/**
 * @typedef {{name: string, raised: string, roles: import("../buses.js").Roles}} TargetPlan
 * @typedef {{number?: number, entityId?: string, targets: TargetPlan[]}} LanePlan
 */

const LAST_LANE = 99;

/**
 * Read the option `lanes`, such as "1-4, 7". None means all.
 * @param {CardConfig["lanes"]} option
 */
export function parseLanes(option) {
  const parts = String(option ?? "").split(",");
  return parts.flatMap((part) => {
    if (!part.trim()) return [];
    const match = /^\s*(\d+)\s*(?:-\s*(\d+)\s*)?$/.exec(part);
    const [first, last] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
    if (!(first >= 1 && first <= last && last <= LAST_LANE)) {
      throw new Error(
        `lanes must be numbers from 1 to ${LAST_LANE}, such as "1-4, 7".`,
      );
    }
    return Array.from({ length: last - first + 1 }, (_, index) => first + index);
  });
}

/**
 * Return the lanes that the user may see, and last the targets that are in none.
 * @param {Hass} hass
 * @param {string} busId
 * @param {number[]} only
 * @returns {LanePlan[]}
 */
export function lanesOf(hass, busId, only) {
  /** @type {Map<string, TargetPlan>} */
  const left = new Map();
  for (const device of Object.values(hass.devices)) {
    if (device.via_device_id !== busId) continue;
    const roles = rolesOf(hass, device.id);
    const raised = stateOf(hass, roles.target_raised)?.entity_id;
    if (raised) left.set(raised, { name: nameOf(device), raised, roles });
  }
  const lanes = entitiesOf(hass, busId).flatMap(({ entity_id, translation_key }) => {
    const { lane, targets } = hass.states[entity_id]?.attributes ?? {};
    if (translation_key !== "range_lane" || !Array.isArray(targets)) return [];
    const plans = targets.flatMap((id) => left.get(id) ?? []);
    for (const id of targets) left.delete(id);
    return { number: Number(lane), entityId: entity_id, targets: plans };
  });
  lanes.sort((a, b) => a.number - b.number);
  if (only.length) return lanes.filter((lane) => only.includes(lane.number));
  const targets = [...left.values()].sort((a, b) => naturally(a.name, b.name));
  return targets.length ? [...lanes, { targets }] : lanes;
}
