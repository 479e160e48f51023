/** The dashboard `custom:multidrop`: a view for each kind of equipment that is set up. */

import { Buses, busOf, isRange, nameOf, naturally, rolesOf } from "./buses.js";
import { controls, followLists, operates } from "./operated.js";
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

/** @param {EntityEntry} entry */
function isForGuards(entry) {
  return domainOf(entry) === "camera" || entry.translation_key === "matrix_any_alarm";
}

/** @param {Hass} hass */
function views(hass) {
  const running = new Buses("").all(hass).filter((bus) => !bus.disabled_by);
  const buses = running.filter(operates);
  const all = buses.length === running.length;
  const theirs = all ? {} : { buses: buses.map((bus) => bus.id) };
  const entities = Object.values(hass.entities).filter(
    (e) =>
      e.platform === "multidrop" && !e.hidden && operates(busOf(hass, e.device_id)),
  );
  const ofGuards = entities.filter(isForGuards);
  // A new range, a new name or a change of the lists must not move a range's address.
  const allRanges = running
    .filter((bus) => isRange(rolesOf(hass, bus.id)))
    .sort((a, b) => a.created_at - b.created_at);
  const ranges = allRanges.filter(operates);
  const guarded = new Set(
    Object.values(hass.entities)
      .filter((e) => e.platform === "multidrop" && isForGuards(e))
      .map((e) => busOf(hass, e.device_id)),
  );
  const inUse = new Set(Object.values(hass.devices).map((d) => d.via_device_id));
  const plants = running.filter(
    (bus) => inUse.has(bus.id) && !guarded.has(bus) && !isRange(rolesOf(hass, bus.id)),
  );
  const hasPlant = plants.some(operates);

  /** @type {Record<string, string>} */
  const features = { climate: "target-temperature", fan: "fan-speed" };
  const plant = view("plant", t("dashboard_plant"), [
    section(2, card("alarms", theirs)),
    section(1, card("overrides", theirs)),
    ...(plants.every(operates)
      ? [section(WIDE, card("plant"))]
      : plants
          .filter(operates)
          .map((bus) => section(WIDE, card("plant", { device: bus.id })))),
    ...tiles(
      t("dashboard_thermostats"),
      entities.filter((e) => domainOf(e) in features),
      (e) => ({
        features: [{ type: features[domainOf(e)] }],
        grid_options: { columns: 12 },
      }),
    ),
  ]);
  const guardRoom = view("guard-room", t("dashboard_guard_room"), [
    section(2, card("guard", theirs)),
    section(1, card("alarms", theirs)),
    ...tiles(
      t("dashboard_relays"),
      entities.filter((e) => e.translation_key === "matrix_relay"),
    ),
  ]);
  const allBuses = view("buses", t("dashboard_buses"), [
    ...(hasPlant || ofGuards.length ? [] : [section(1, card("alarms", theirs))]),
    ...buses.map((bus) => section(1, card("bus", { device: bus.id }))),
  ]);
  const report = view("report", t("report_title"), [
    section(WIDE, card("report", theirs)),
  ]);
  const audit = view("audit", t("audit_title"), [section(WIDE, card("audit"))]);
  const content = all
    ? t("dashboard_empty", { link: SET_UP_PATH })
    : t("dashboard_none_operated");
  const nothing = { title: "Multidrop", cards: [{ type: "markdown", content }] };
  return [
    ...(hasPlant ? [plant] : []),
    ...(ofGuards.length ? [guardRoom] : []),
    ...ranges.map((bus) => ({
      type: "panel",
      path: bus === allRanges[0] ? "range" : `range-${allRanges.indexOf(bus) + 1}`,
      title: allRanges.length > 1 ? nameOf(bus) : t("dashboard_range"),
      cards: [card("range", { device: bus.id })],
    })),
    buses.length ? allBuses : nothing,
    ...(hasPlant ? [report] : []),
    ...(buses.length && controls() ? [audit] : []),
  ];
}

/** Return the dashboard that is on the page, if it is ours. */
function shownDashboard() {
  const root = ["home-assistant-main", "ha-panel-lovelace", "hui-root"].reduce(
    (above, tag) => above?.shadowRoot?.querySelector(tag),
    /** @type {Element | null | undefined} */ (
      document.querySelector("home-assistant")
    ),
  );
  const { rawConfig, config } = Object(root).lovelace ?? {};
  const ours = rawConfig?.strategy?.type === "custom:multidrop";
  return ours && root ? { root, views: config.views } : undefined;
}

function generateAnew() {
  shownDashboard()?.root.dispatchEvent(new Event("config-refresh"));
}

/** @param {{path?: string, title: string}[]} all */
function pathsOf(all = []) {
  return all.map(({ path }) => path).join();
}

/**
 * Home Assistant keeps the number of the open view, and not its path, when views come
 * or go, or arrive late on a page that had to wait for Multidrop.
 * @param {{path?: string, title: string}[]} coming
 */
async function keepOpenView(coming) {
  const pause = () => new Promise((done) => setTimeout(done, 100));
  const isShown = () => pathsOf(shownDashboard()?.views) === pathsOf(coming);
  if (!shownDashboard() || isShown()) return;
  const { pathname, search } = location;
  for (let tries = 0; tries < 100 && !isShown(); tries++) await pause();
  if (location.pathname !== pathname) return;
  // Only a change of the address makes it look at the path again.
  for (const path of [`${pathname}/`, pathname]) {
    history.replaceState(history.state, "", path + search);
    dispatchEvent(new CustomEvent("location-changed", { detail: { replace: true } }));
    await pause();
  }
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
        await followLists(hass, generateAnew);
        const coming = views(hass);
        keepOpenView(coming);
        return { views: coming };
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
