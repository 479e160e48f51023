/** Finding buses and their entities in Home Assistant's registries. */

import { currentHass, t } from "./words.js";

/** @typedef {Record<string, string | undefined>} Roles entity ids by translation key */

/** @type {WeakMap<object, Map<string, EntityEntry[]>>} */
const indexes = new WeakMap();

/**
 * Return a device's entities. A site can have tens of thousands, and a card is drawn
 * at each change of state, so they are sorted out once for each registry.
 * @param {Hass} hass
 * @param {string} deviceId
 */
export function entitiesOf(hass, deviceId) {
  let index = indexes.get(hass.entities);
  if (!index) {
    index = new Map();
    for (const entry of Object.values(hass.entities)) {
      if (entry.platform !== "multidrop" || !entry.device_id) continue;
      if (!index.has(entry.device_id)) index.set(entry.device_id, []);
      index.get(entry.device_id)?.push(entry);
    }
    indexes.set(hass.entities, index);
  }
  return index.get(deviceId) ?? [];
}

/**
 * Return what each entity of a device is for, which no renaming changes.
 * @param {Hass} hass
 * @param {string} deviceId
 * @returns {Roles}
 */
export function rolesOf(hass, deviceId) {
  return Object.fromEntries(
    entitiesOf(hass, deviceId).map((e) => [e.translation_key, e.entity_id]),
  );
}

/** @param {Hass} hass @param {string | undefined} entityId */
export function stateOf(hass, entityId) {
  return entityId ? hass.states[entityId] : undefined;
}

/** @param {DeviceEntry | undefined} device */
export function nameOf(device) {
  return device?.name_by_user || device?.name || "";
}

/** Puts "Target 2" before "Target 10". */
export const naturally = new Intl.Collator(undefined, { numeric: true }).compare;

/**
 * Return the bus of a device, or of a part of one.
 * @param {Hass} hass
 * @param {string | null | undefined} deviceId
 * @returns {DeviceEntry | undefined}
 */
export function busOf(hass, deviceId) {
  const device = deviceId ? hass.devices[deviceId] : undefined;
  if (!device?.identifiers.some(([domain]) => domain === "multidrop")) return undefined;
  const above = device.parent_device_id ?? device.via_device_id;
  return above ? busOf(hass, above) : device;
}

/** @param {Hass} hass @param {string} entityId */
export function isCamera(hass, entityId) {
  return (
    entityId.startsWith("camera.") && hass.entities[entityId]?.platform === "multidrop"
  );
}

/** @param {Roles} roles those of a bus */
export function isRange(roles) {
  return "range_cease_fire" in roles;
}

/** The buses that one kind of card can show. */
export class Buses {
  /**
   * @param {string} noun what the card calls one
   * @param {(roles: Roles) => boolean} suits
   */
  constructor(noun, suits = () => true) {
    this.noun = noun;
    this.suits = suits;
  }

  /** @param {Hass} hass */
  all(hass) {
    return Object.values(hass.devices)
      .filter((device) => !device.via_device_id && busOf(hass, device.id) === device)
      .filter((bus) => this.suits(rolesOf(hass, bus.id)))
      .sort((a, b) => naturally(nameOf(a), nameOf(b)));
  }

  /**
   * Return the bus that a card is set to, or else what to tell its user.
   * @param {Hass} hass
   * @param {CardConfig} config
   * @returns {DeviceEntry | string}
   */
  chosen(hass, { device, entity }) {
    if (device || entity) {
      const bus = busOf(hass, device || hass.entities[entity ?? ""]?.device_id);
      if (bus?.disabled_by) return t("card_bus_disabled", { bus: nameOf(bus) });
      if (bus && this.suits(rolesOf(hass, bus.id))) return bus;
      if (device ? !hass.devices[device] : !hass.states[entity ?? ""]) {
        return t("card_bus_gone");
      }
      const name = device ? nameOf(hass.devices[device]) : entity;
      return t("card_not_part", { name, kind: this.noun });
    }
    const [first, second] = this.all(hass);
    if (second) return t("card_choose", { kind: this.noun });
    if (first?.disabled_by) return t("card_bus_disabled", { bus: nameOf(first) });
    return first ?? t("card_none_yet", { kind: this.noun });
  }

  /** @param {Hass} hass */
  stub(hass) {
    const [first] = this.all(hass);
    return first ? { device: first.id } : {};
  }

  /**
   * Return the options that the card picker suggests for an entity of a bus itself.
   * @param {Hass} hass
   * @param {string} entityId
   */
  suggestion(hass, entityId) {
    const bus = this.all(hass).find((b) => b.id === hass.entities[entityId]?.device_id);
    return bus && { device: bus.id };
  }

  /**
   * Return the editor's field. A device selector could not leave out the devices.
   * @returns {Field}
   */
  field() {
    const hass = currentHass();
    const buses = hass ? this.all(hass) : [];
    const options = buses.map((bus) => ({ value: bus.id, label: nameOf(bus) }));
    return {
      name: "device",
      label: t("card_bus"),
      selector: { select: { mode: "dropdown", options } },
    };
  }
}
