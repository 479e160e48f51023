/** The dashboard `custom:multidrop`: a view for each kind of equipment that is set up. */

import { Buses, busOf, isRange, nameOf, naturally, rolesOf } from "./buses.js";
import { t } from "./words.js";

/** Columns. With four, a laptop would push the alarms off the screen. */
const WIDE = 3;
const SET_UP_PATH = "/config/integrations/dashboard/add?domain=multidrop";

/** @param {string} kind @param {object} options */
function card(kind, options = {}) {
  const type = `custom:multidrop-${kind}-card`;
  return { type, ...options, grid_options: { columns: "full" } };
}

/** @param {number} span @param {...object} cards */
function section(span, ...cards) {
  return { type: "grid", column_span: span, cards };
}

/** @param {string} path @param {string} title @param {object[]} sections */
function view(path, title, sections) {
  return { type: "sections", path, title, max_columns: WIDE, sections };
}

/**
 * Return a section of Home Assistant's own tiles, or none if there is nothing in it.
 * @param {string} heading
 * @param {EntityEntry[]} entities
 * @param {(entry: EntityEntry) => object} options
 */
function tiles(heading, entities, options = () => ({})) {
  const cards = entities
    .sort((a, b) => naturally(a.entity_id, b.entity_id))
    .map((e) => ({ type: "tile", entity: e.entity_id, ...options(e) }));
  return cards.length ? [section(WIDE, { type: "heading", heading }, ...cards)] : [];
}

/** @param {EntityEntry} entry */
function domainOf(entry) {
  return entry.entity_id.split(".")[0] ?? "";
}

/** @param {Hass} hass */
function views(hass) {
  const buses = new Buses("").all(hass).filter((bus) => !bus.disabled_by);
  const entities = Object.values(hass.entities).filter(
    (e) => e.platform === "multidrop" && !e.hidden,
  );
  const ofGuards = entities.filter(
    (e) => domainOf(e) === "camera" || e.translation_key === "matrix_any_alarm",
  );
  const ranges = buses.filter((bus) => isRange(rolesOf(hass, bus.id)));
  const taken = new Set([...ranges, ...ofGuards.map((e) => busOf(hass, e.device_id))]);
  const hasPlant = Object.values(hass.devices).some((device) => {
    const bus = busOf(hass, device.id);
    return bus && bus !== device && !bus.disabled_by && !taken.has(bus);
  });

  /** @type {Record<string, string>} */
  const controls = { climate: "target-temperature", fan: "fan-speed" };
  const plant = view("plant", t("dashboard_plant"), [
    section(2, card("alarms")),
    section(1, card("overrides")),
    section(WIDE, card("plant")),
    ...tiles(
      t("dashboard_thermostats"),
      entities.filter((e) => domainOf(e) in controls),
      (e) => ({
        features: [{ type: controls[domainOf(e)] }],
        grid_options: { columns: 12 },
      }),
    ),
  ]);
  const guardRoom = view("guard-room", t("dashboard_guard_room"), [
    section(2, card("guard")),
    section(1, card("alarms")),
    ...tiles(
      t("dashboard_relays"),
      entities.filter((e) => e.translation_key === "matrix_relay"),
    ),
  ]);
  const allBuses = view("buses", t("dashboard_buses"), [
    ...(hasPlant || ofGuards.length ? [] : [section(1, card("alarms"))]),
    ...buses.map((bus) => section(1, card("bus", { device: bus.id }))),
  ]);
  const nothing = {
    title: "Multidrop",
    cards: [{ type: "markdown", content: t("dashboard_empty", { link: SET_UP_PATH }) }],
  };
  return [
    ...(hasPlant ? [plant] : []),
    ...(ofGuards.length ? [guardRoom] : []),
    ...ranges.map((bus, index) => ({
      type: "panel",
      path: index ? `range-${index + 1}` : "range",
      title: ranges.length > 1 ? nameOf(bus) : t("dashboard_range"),
      cards: [card("range", { device: bus.id })],
    })),
    buses.length ? allBuses : nothing,
  ];
}

/** A page that had to wait for Multidrop was sent to its first view meanwhile. */
function returnToOpenedView() {
  const opened = window.multidropOpenedAt;
  delete window.multidropOpenedAt;
  if (location.pathname !== `/${opened?.split("/")[1]}/0`) return;
  history.replaceState(null, "", opened);
  dispatchEvent(new CustomEvent("location-changed", { detail: { replace: true } }));
}

/** @param {Promise<unknown>} wordsLoaded */
export function defineStrategy(wordsLoaded) {
  const tag = "ll-strategy-dashboard-multidrop";
  if (customElements.get(tag)) return;
  customElements.define(
    tag,
    class extends HTMLElement {
      static noEditor = true;

      /**
       * Home Assistant then makes every card anew, so only if the result differs.
       * @param {object} _config @param {Hass} before @param {Hass} now
       */
      static shouldRegenerate(_config, before, now) {
        return (
          (before.entities !== now.entities || before.devices !== now.devices) &&
          JSON.stringify(views(before)) !== JSON.stringify(views(now))
        );
      }

      static getCreateSuggestions() {
        return { title: "Multidrop", icon: "mdi:serial-port" };
      }

      /** @param {object} _config @param {Hass} hass */
      static async generate(_config, hass) {
        await wordsLoaded;
        setTimeout(returnToOpenedView);
        return { views: views(hass) };
      }
    },
  );
  wordsLoaded.then(() => {
    window.customStrategies ??= [];
    window.customStrategies.push({
      type: "multidrop",
      strategyType: "dashboard",
      name: "Multidrop",
      description: t("dashboard_description"),
    });
  });
}
