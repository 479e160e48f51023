/** Which buses the user operates, for the dashboard that builds itself. */

import { Subscription } from "./subscription.js";

/** @type {Rights} */
let known = { rights: {}, closed: [], controls: true };
/** @type {Promise<void> | undefined} */
let first;

/** @param {DeviceEntry | undefined} bus */
export function operates(bus) {
  const id = bus?.identifiers.find(([domain]) => domain === "multidrop")?.[1];
  return Boolean(bus) && !known.closed.some((entryId) => id === `${entryId}-bus`);
}

/** Whether Home Assistant lets the user control anything. */
export function controls() {
  return known.controls;
}

/**
 * Follow the lists from now on, and return when they are known.
 * @param {Hass} hass
 * @param {() => void} onChange
 */
export function followLists(hass, onChange) {
  first ??= new Promise((done) => {
    let waiting = true;
    const take = (now = known) => {
      const changed = JSON.stringify(now) !== JSON.stringify(known);
      known = now;
      if (changed && !waiting) onChange();
      waiting = false;
      done();
    };
    const message = { type: "multidrop/subscribe_rights" };
    new Subscription(hass.connection, message, take, () => take());
  });
  return first;
}
