/** What the integration tells the plant card: devices, health, alarms and overrides. */

import { explain } from "../card.js";
import { Shown } from "./shown.js";

/** @type {PlantMarks} */
const NO_MARKS = { alarms: [], overrides: [] };

export class Feeds {
  /** @type {PlantNews} the latest of each part */
  latest = {};
  /** @type {PlantFound} of the device that is open */
  #found = {};
  /** @type {string | undefined} */
  #foundOn;
  failure = "";
  #card;
  /** @type {Map<string, PlantMarks>} by device, and by device and point */
  #marks = new Map();

  /** @param {import("../card.js").Card} card */
  constructor(card) {
    this.#card = card;
    this.shown = new Shown(() => card.refresh());
  }

  get found() {
    return this.#found;
  }

  /**
   * Follow all points of one device, or of none.
   * @param {string | undefined} deviceId
   * @param {{read_all: boolean, naming?: string}} wishes
   */
  followPoints(deviceId, wishes) {
    if (deviceId !== this.#foundOn) [this.#foundOn, this.#found] = [deviceId, {}];
    const message = {
      type: "multidrop/subscribe_points",
      device_id: deviceId,
      ...wishes,
    };
    const looking = deviceId && !document.hidden;
    this.#card.follow("points", looking ? message : undefined, (found) => {
      this.#found = found;
      this.#card.refresh();
    });
  }

  /** @param {PlantDevice} device */
  healthOf(device) {
    return this.latest.health?.[device.device_id] ?? "waiting";
  }

  /** @param {PlantDevice} device @param {{key: string}} [point] */
  marksOf({ device_id: id }, point) {
    return this.#marks.get(point ? `${id} ${point.key}` : id) ?? NO_MARKS;
  }

  /** @param {{device_id?: string} | undefined} target none ends them all */
  follow(target) {
    for (const name of ["plant", "alarms", "overrides"]) this.#follow(name, target);
    const { entityIds } = this.shown;
    const looking = target && entityIds.length > 0 && !document.hidden;
    this.#follow("shown", looking ? { entity_ids: entityIds } : undefined);
  }

  /** @param {string} name @param {object | undefined} fields */
  #follow(name, fields) {
    this.#card.follow(
      name,
      fields && { type: `multidrop/subscribe_${name}`, ...fields },
      (/** @type {PlantNews} */ news) => {
        Object.assign(this.latest, news);
        if (news.alarms || news.overrides) this.#sortMarks();
        this.failure = "";
        this.#card.refresh();
      },
      (error) => {
        this.failure = explain(error);
        this.#card.refresh();
      },
    );
  }

  #sortMarks() {
    const { alarms = [], overrides = [] } = this.latest;
    const marks = (/** @type {ListedPoint} */ { device_id: id, point }) =>
      [id, `${id} ${point}`].map((key) => {
        const found = this.#marks.get(key) ?? { alarms: [], overrides: [] };
        this.#marks.set(key, found);
        return found;
      });
    this.#marks = new Map();
    for (const row of alarms) for (const each of marks(row)) each.alarms.push(row);
    // Those of schedules are routine, and would bury the one that matters.
    for (const row of overrides.filter((o) => o.in_force && o.priority === null)) {
      for (const each of marks(row)) each.overrides.push(row);
    }
  }
}
