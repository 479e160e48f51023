/** The bus card: its devices and their health, and for an admin its traffic. */

import { Buses, nameOf, naturally, rolesOf, stateOf } from "../buses.js";
import { Card, editor, explain } from "../card.js";
import { element, rebuild, row, setText, table } from "../dom.js";
import { STYLE } from "./style.js";
import { Traffic } from "./traffic.js";

const TYPE = "multidrop-bus-card";
const BUSES = new Buses("bus");
const POLL_INTERVAL = 2000;

/** @type {Record<DeviceHealth["health"], [string, string]>} words and tone */
const HEALTH = {
  online: ["Online", "good"],
  waiting: ["Not heard yet", ""],
  failing: ["Missing replies", "warn"],
  silent: ["Silent", "bad"],
  one_way: ["One-way", ""],
  no_bus: ["No bus", "bad"],
};
/** @type {Record<string, string>} */
const BUS_TONES = {
  ready: "good",
  listening: "busy",
  other_master: "bad",
  down: "bad",
};

/** @param {DeviceHealth} a @param {DeviceHealth} b */
function silentFirst(a, b) {
  const silence = Number(b.health === "silent") - Number(a.health === "silent");
  return silence || naturally(a.address, b.address);
}

export default class BusCard extends Card {
  static listing = {
    type: TYPE,
    name: "Multidrop bus",
    description: "The devices of a bus and their health, with live traffic for admins.",
    getEntitySuggestion: BUSES.suggestion(TYPE),
  };

  /** @param {Hass} hass */
  static getStubConfig(hass) {
    return BUSES.stub(hass);
  }

  static getConfigForm() {
    return editor([
      BUSES.field(),
      {
        name: "traffic",
        label: "Open the live traffic at once",
        helper: "Only admins see it.",
        selector: { boolean: {} },
      },
    ]);
  }

  #about = element("p", { class: "hint" });
  #problem = element("p", { class: "notice" });
  #figures = element("dl", { class: "figures" });
  #rows = element("tbody");
  #devices = element(
    "div",
    { class: "devices" },
    table(["Address", "Device", "Health", "Reply"], this.#rows),
  );
  #traffic = new Traffic();
  /** @type {string | undefined} */
  #busId;
  /** @type {BusHealth | undefined} */
  #health;
  #failure = "";
  #timer = 0;

  constructor() {
    super(STYLE);
    this.body.append(
      this.#about,
      this.#problem,
      this.#figures,
      this.#devices,
      this.#traffic.root,
    );
    this.#traffic.root.addEventListener("toggle", () => this.#followTraffic());
  }

  /** @override @param {CardConfig} config */
  setConfig(config) {
    this.#traffic.root.open = Boolean(config.traffic);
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
    this.#traffic.stop();
  }

  /** @override */
  draw() {
    const bus = BUSES.chosen(this.hass, this.config);
    const found = typeof bus === "string" ? undefined : bus;
    setText(this.heading, this.config.name || nameOf(found) || "Bus");
    if (found?.id !== this.#busId) {
      this.#busId = found?.id;
      this.#health = undefined;
      this.#poll();
    }
    if (typeof bus === "string") {
      this.setStatus("");
      return bus;
    }
    const roles = rolesOf(this.hass, bus.id);
    const state = stateOf(this.hass, roles.bus_state);
    this.setStatus(
      state ? this.hass.formatEntityState(state) : "",
      BUS_TONES[state?.state ?? ""],
    );
    setText(this.#about, [bus.model, this.#health?.port].filter(Boolean).join(" on "));
    setText(this.#problem, this.#failure || this.#health?.problem || "");
    this.#drawFigures(roles);
    this.#drawDevices();
    this.#traffic.root.hidden = !this.hass.user?.is_admin;
    return undefined;
  }

  /** @param {import("../buses.js").Roles} roles */
  #drawFigures(roles) {
    /** @param {string} role @param {boolean} withUnit */
    const read = (role, withUnit) => {
      const state = stateOf(this.hass, roles[role]);
      if (!state) return undefined;
      if (Number.isNaN(Number(state.state))) return "–";
      return withUnit ? this.hass.formatEntityState(state) : state.state;
    };
    const devices = this.#health?.devices.filter((d) => d.health !== "one_way") ?? [];
    const online = devices.filter(
      (d) => d.health === "online" || d.health === "failing",
    );
    const figures = Object.entries({
      Online: devices.length ? `${online.length} of ${devices.length}` : "–",
      Load: read("bus_load", true),
      "Cycle time": read("bus_cycle_time", true),
      "Failed requests": read("bus_errors", false),
    });
    rebuild(this.#figures, figures, () =>
      figures.flatMap(([name, value]) =>
        value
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
      setText(reply, known ? `${Math.round(delay * 1000)} ms` : "–");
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
      this.#traffic.stop();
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
    this.#followTraffic();
  }

  /** Also takes the traffic up again after a reload of the bus, or a reconnection. */
  #followTraffic() {
    const { open, hidden } = this.#traffic.root;
    if (open && !hidden && this.isConnected && this.#health && this.#busId) {
      this.#traffic.watch(this.hass.connection, this.#busId);
    } else this.#traffic.stop();
  }
}
