/** The bus card: its devices and their health, and for an admin its traffic. */

import { Buses, nameOf, naturally, rolesOf, stateOf } from "../buses.js";
import { Card, editor, explain } from "../card.js";
import { element, rebuild, row, setText, table } from "../dom.js";
import { formatNumber } from "../format.js";
import { t } from "../words.js";
import { STYLE } from "./style.js";
import { Traffic } from "./traffic.js";

const BUSES = new Buses(t("bus_noun"));
const POLL_INTERVAL = 2000;

/** @type {Record<DeviceHealth["health"], [string, string]>} words and tone */
const HEALTH = {
  online: [t("bus_health_online"), "good"],
  waiting: [t("bus_health_waiting"), ""],
  failing: [t("bus_health_failing"), "warn"],
  silent: [t("bus_health_silent"), "bad"],
  one_way: [t("bus_health_one_way"), ""],
  no_bus: [t("bus_health_no_bus"), "bad"],
};
/** @type {Record<string, string>} by the advice that the bus's state carries */
const BUS_TONES = {
  ready: "good",
  listening: "busy",
  other_master: "bad",
  down: "bad",
  silent: "bad",
  some_silent: "warn",
  nothing_heard: "warn",
  one_way: "good",
  no_devices: "good",
};

/** @param {DeviceHealth} a @param {DeviceHealth} b */
function silentFirst(a, b) {
  const silence = Number(b.health === "silent") - Number(a.health === "silent");
  return silence || naturally(a.address, b.address);
}

export default class BusCard extends Card {
  /** @param {Hass} hass */
  static getStubConfig(hass) {
    return BUSES.stub(hass);
  }

  static getConfigForm() {
    return editor([
      BUSES.field(),
      {
        name: "traffic",
        label: t("bus_open_traffic"),
        helper: t("bus_open_traffic_help"),
        selector: { boolean: {} },
      },
    ]);
  }

  #about = element("p", { class: "hint" });
  #advice = element("p");
  #problem = element("p", { class: "notice" });
  #figures = element("dl", { class: "figures" });
  #rows = element("tbody");
  #devices = element(
    "div",
    { class: "devices", tabindex: 0, role: "group", "aria-label": t("bus_devices") },
    table(
      [t("bus_address"), t("bus_device"), t("bus_health"), t("bus_reply")],
      this.#rows,
    ),
  );
  #traffic = new Traffic(() => this.choices);
  /** @type {string | undefined} */
  #busId;
  /** @type {BusHealth | undefined} */
  #health;
  #failure = "";
  #timer = 0;
  #recalled = false;

  constructor() {
    super(STYLE);
    this.body.append(
      this.#about,
      this.#advice,
      this.#problem,
      this.#figures,
      this.#devices,
      this.#traffic.root,
    );
    this.#traffic.root.addEventListener("toggle", () => this.refresh());
  }

  /** @override @param {CardConfig} config */
  setConfig(config) {
    this.#recalled = false;
    super.setConfig(config);
  }

  /** @override */
  connectedCallback() {
    super.connectedCallback();
    this.#timer = setInterval(() => this.#poll(), POLL_INTERVAL);
    this.#poll();
  }

  /** @override */
  disconnectedCallback() {
    super.disconnectedCallback();
    clearInterval(this.#timer);
  }

  /** @override */
  draw() {
    const bus = BUSES.chosen(this.hass, this.config);
    const found = typeof bus === "string" ? undefined : bus;
    setText(this.heading, this.config.name || nameOf(found) || t("card_bus"));
    if (!this.#recalled) {
      this.#recalled = true;
      this.#traffic.recall(Boolean(this.config.traffic));
    }
    if (found?.id !== this.#busId) {
      this.#busId = found?.id;
      this.#health = undefined;
      this.#poll();
    }
    if (typeof bus === "string") {
      this.setStatus("");
      this.follow("traffic", undefined);
      return bus;
    }
    const roles = rolesOf(this.hass, bus.id);
    const state = stateOf(this.hass, roles.bus_state);
    const advice = String(state?.attributes.advice ?? "");
    const tone = BUS_TONES[advice] ?? "";
    this.setStatus(state ? this.hass.formatEntityState(state) : "", tone);
    const port = this.#health?.port;
    setText(
      this.#about,
      port ? t("bus_about", { protocol: bus.model, port }) : (bus.model ?? ""),
    );
    const worthSaying = state && advice && advice !== "ready";
    setText(
      this.#advice,
      worthSaying ? this.hass.formatEntityAttributeValue(state, "advice") : "",
    );
    this.#advice.className = tone === "bad" || tone === "warn" ? "notice" : "hint";
    setText(this.#problem, this.#failure || this.#health?.problem || "");
    this.#drawFigures(roles);
    this.#drawDevices();
    this.#traffic.root.hidden = !this.hass.user?.is_admin;
    const { open, hidden } = this.#traffic.root;
    const message = { type: "multidrop/subscribe_traffic", device_id: bus.id };
    const wanted = open && !hidden && !document.hidden;
    this.follow("traffic", wanted ? message : undefined, (batch, first) =>
      this.#traffic.take(batch, first),
    );
    return undefined;
  }

  /** @param {import("../buses.js").Roles} roles */
  #drawFigures(roles) {
    /** @param {string} role @param {boolean} withUnit */
    const read = (role, withUnit) => {
      const state = stateOf(this.hass, roles[role]);
      if (!state) return undefined;
      if (Number.isNaN(Number(state.state))) return "–";
      return withUnit
        ? this.hass.formatEntityState(state)
        : formatNumber(Number(state.state));
    };
    const devices = this.#health?.devices.filter((d) => d.health !== "one_way") ?? [];
    const online = devices.filter(
      (d) => d.health === "online" || d.health === "failing",
    );
    const counts = {
      online: formatNumber(online.length),
      all: formatNumber(devices.length),
    };
    const figures = [
      [t("bus_online"), devices.length ? t("bus_online_of", counts) : "–"],
      [t("bus_load"), read("bus_load", true)],
      [t("bus_cycle_time"), read("bus_cycle_time", true)],
      [t("bus_failed"), read("bus_errors", false)],
    ];
    rebuild(this.#figures, figures, () =>
      figures.flatMap(([name, value]) =>
        name && value
          ? element("div", {}, element("dt", {}, name), element("dd", {}, value))
          : [],
      ),
    );
  }

  #drawDevices() {
    const devices = this.#health?.devices ?? [];
    const named = devices.map((d) => ({
      id: d.device_id,
      address: d.address,
      name: nameOf(this.hass.devices[d.device_id]),
    }));
    this.#devices.hidden = !devices.length;
    rebuild(this.#rows, named, () =>
      named.map(({ id, address, name }) => {
        const label = this.hass.user?.is_admin
          ? element("a", { href: `/config/devices/device/${id}` }, name)
          : name;
        return row(address, label, element("span", { class: "status" }), "");
      }),
    );
    for (const [index, { health, reply_delay: delay }] of devices.entries()) {
      const cells = this.#rows.rows[index]?.cells;
      const [pill, reply] = [cells?.[2]?.firstElementChild, cells?.[3]];
      if (!pill || !reply) continue;
      const [words, tone] = HEALTH[health];
      setText(pill, words);
      pill.setAttribute("data-tone", tone);
      const known = health === "online" && delay !== null;
      setText(
        reply,
        known ? t("bus_milliseconds", { number: formatNumber(delay * 1000, 0) }) : "–",
      );
    }
  }

  async #poll() {
    const busId = this.#busId;
    if (
      !busId ||
      !this.isConnected ||
      document.hidden ||
      !this.hass.connection.connected
    ) {
      this.follow("traffic", undefined);
      return;
    }
    /** @type {BusHealth | undefined} */
    let health;
    let failure = "";
    try {
      health = await this.hass.callWS({ type: "multidrop/health", device_id: busId });
    } catch (error) {
      failure = explain(error);
    }
    if (busId !== this.#busId) return;
    health?.devices.sort(silentFirst);
    this.#health = health;
    this.#failure = failure;
    this.refresh();
  }
}
