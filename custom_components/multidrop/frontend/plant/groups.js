/** Which devices are alike, and which of their points are the same. */

import { nameOf, naturally } from "../buses.js";

/** The share of their points that two devices must have in common. */
const ALIKE = 0.6;
const FIRST = ["temperature", "setpoint", "heat_setpoint", "cool_setpoint"];

/** Lists often name a point after its device. @param {string} name @param {string} device */
function withoutDevice(name, device) {
  const starts = name.toLowerCase().startsWith(device.toLowerCase());
  return (starts && name.slice(device.length).match(/^[\s.:_-]+(.+)/)?.[1]) || name;
}

/**
 * Return a device's points by what they are. A command to a column must not reach
 * another point that has the same number, so with a list, only its names count.
 * @param {PlantDevice} device
 * @param {string} name
 */
function byMeaning({ points }, name) {
  const listed = points.filter((point) => point.listed_as);
  /** @type {Map<string, PlantPoint>} */
  const found = new Map();
  for (const point of listed.length ? listed : points) {
    const [type] = point.key.split("_");
    const meaning = point.listed_as
      ? `${type} ${withoutDevice(point.listed_as, name).toLowerCase()}`
      : point.key;
    found.set(found.has(meaning) ? `${meaning} ${point.key}` : meaning, point);
  }
  return found;
}

/** @param {Map<string, unknown>} a @param {Map<string, unknown>} b */
function areAlike(a, b) {
  const shared = [...a.keys()].filter((meaning) => b.has(meaning)).length;
  return shared >= ALIKE * (a.size + b.size - shared);
}

/** Temperature and setpoints come first, then what has a control. @param {PlantColumn} column */
function rank({ points }) {
  const [point] = points.values();
  const place = FIRST.indexOf(point?.role ?? "");
  return place >= 0 ? place : FIRST.length + (point?.control || point?.role ? 0 : 1);
}

/**
 * Return the groups, the largest first.
 * @param {Hass} hass
 * @param {PlantDevice[]} devices
 * @returns {PlantGroup[]}
 */
export function groupsOf(hass, devices) {
  const name = (/** @type {PlantDevice} */ d) => nameOf(hass.devices[d.device_id]);
  /** @type {{first: Map<string, unknown>, devices: PlantDevice[], columns: Map<string, PlantColumn>}[]} */
  const groups = [];
  for (const device of [...devices].sort((a, b) => naturally(name(a), name(b)))) {
    const points = byMeaning(device, name(device));
    let group = groups.find(({ first }) => areAlike(first, points));
    if (!group) {
      group = { first: points, devices: [], columns: new Map() };
      groups.push(group);
    }
    group.devices.push(device);
    for (const [meaning, point] of points) {
      const title = withoutDevice(point.name, name(device));
      if (!group.columns.has(meaning)) {
        group.columns.set(meaning, { title, points: new Map() });
      }
      group.columns.get(meaning)?.points.set(device, point);
    }
  }
  return groups
    .map(({ devices, columns }) => ({
      devices,
      columns: [...columns.values()].sort((a, b) => rank(a) - rank(b)),
    }))
    .sort((a, b) => b.devices.length - a.devices.length);
}
