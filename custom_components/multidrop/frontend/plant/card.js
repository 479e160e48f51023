/** The plant card: a table for each kind of device, or one device with all its points. */

import { Buses, nameOf, rolesOf, stateOf } from "../buses.js";
import { Card, editor } from "../card.js";
import { button, element, setText } from "../dom.js";
import { t } from "../words.js";
import { CommandForm } from "./command.js";
import { DeviceView } from "./device.js";
import { Feeds } from "./feeds.js";
import { groupsOf } from "./groups.js";
import { STYLE } from "./style.js";
import { GroupTable } from "./table.js";

const BUSES = new Buses(t("plant_noun"), (roles) => Boolean(roles.n2_oldest_age));

export default class PlantCard extends Card {
  static getConfigForm() {
    return editor([{ ...BUSES.field(), helper: t("list_all_buses") }]);
  }

  /** @type {Set<string>} the ids of devices, which are all in one table */
  selected = new Set();
  troubleFirst = false;
  feeds = new Feeds(this);
  /** @type {Map<string, {sort: string, reversed: boolean, wide: boolean}>} */
  #choices = new Map();
  /** @type {GroupTable[]} */
  #tables = [];
  /** @type {DeviceView | undefined} */
  #device;
  /** @type {string | undefined} */
  #openId;
  #changing = false;
  /** @type {unknown[]} */
  #builtFrom = [];
  /** @type {string[]} */
  #words = [];
  #filter = element("input", {
    type: "search",
    placeholder: t("list_filter"),
    "aria-label": t("list_filter"),
  });
  #trouble = button(t("plant_trouble_first"), () => {
    this.troubleFirst = !this.troubleFirst;
    for (const table of this.#tables) table.letMove();
    this.refresh();
  });
  #problem = element("p", { class: "notice" });
  #content = element("div", { class: "stack content" });
  #empty = element("p", { class: "hint" });
  #freshness = element("p", { class: "hint freshness" });
  #form = new CommandForm(this, () => {
    const [deviceId = ""] = this.selected;
    this.selected.clear();
    this.#changing = false;
    this.refresh();
    this.#focusOn(deviceId);
  });
  #onVisibility = () => this.refresh();

  constructor() {
    super(STYLE);
    this.body.append(
      this.#problem,
      element("div", { class: "row" }, this.#filter, this.#trouble),
      this.#content,
      this.#empty,
      this.#form.root,
      this.#freshness,
    );
    this.#filter.addEventListener("input", () => this.#setFilter(this.#filter.value));
  }

  /** @override */
  connectedCallback() {
    super.connectedCallback();
    document.addEventListener("visibilitychange", this.#onVisibility);
  }

  /** @override */
  disconnectedCallback() {
    super.disconnectedCallback();
    document.removeEventListener("visibilitychange", this.#onVisibility);
  }

  /** @override */
  getGridOptions() {
    return { columns: 12, min_columns: 12 };
  }

  /** @param {PlantDevice} device */
  nameOf(device) {
    return nameOf(this.hass.devices[device.device_id]);
  }

  /** @param {PlantDevice} device */
  mayCommand({ points }) {
    return points.some((point) => this.mayControl(point.control ?? point.entity_id));
  }

  /** @param {string} text */
  passesFilter(text) {
    return this.#words.every((word) => text.toLowerCase().includes(word));
  }

  /** Return how a table is sorted, which outlasts the table. @param {PlantGroup} group */
  choicesFor({ devices }) {
    const key = devices[0]?.device_id ?? "";
    const usual = { sort: "name", reversed: false, wide: false };
    const choices = this.#choices.get(key) ?? usual;
    this.#choices.set(key, choices);
    return choices;
  }

  /** @param {PlantGroup} group */
  widen(group) {
    const choices = this.choicesFor(group);
    choices.wide = !choices.wide;
    this.#builtFrom = [];
    this.refresh();
    this.#tables.find((table) => table.choices === choices)?.more.focus();
  }

  /** @param {PlantDevice[]} devices @param {boolean} chosen */
  select(devices, chosen) {
    const group = this.#tables.find((table) =>
      devices.some((device) => table.group.devices.includes(device)),
    )?.group;
    if (group !== this.#selectedGroup()) this.selected.clear();
    for (const { device_id: id } of devices)
      this.selected[chosen ? "add" : "delete"](id);
    this.refresh();
  }

  /** @param {PlantDevice | undefined} device none goes back to the tables */
  open(device) {
    const before = this.#openId ?? "";
    [this.#openId, this.#changing] = [device?.device_id, false];
    this.selected.clear();
    this.#setFilter("");
    this.#focusOn(before);
  }

  /** Open the form for a point of the open device. @param {PlantColumn} column */
  change(column) {
    this.#changing = true;
    this.refresh();
    this.#form.choose(column);
  }

  /** @param {string} entityId */
  openHistory(entityId) {
    const event = { detail: { entityId }, bubbles: true, composed: true };
    this.dispatchEvent(new CustomEvent("hass-more-info", event));
  }

  /** @override */
  draw() {
    setText(this.heading, this.config.name || t("plant_title"));
    const bus = this.config.device ? BUSES.chosen(this.hass, this.config) : undefined;
    this.feeds.follow(typeof bus === "string" ? undefined : { device_id: bus?.id });
    if (typeof bus === "string") {
      this.setStatus("");
      return bus;
    }
    const { devices } = this.feeds.latest;
    const from = [
      devices,
      this.#openId,
      this.hass.devices,
      this.hass.formatEntityState,
    ];
    if (from.some((part, index) => part !== this.#builtFrom[index])) {
      this.#builtFrom = from;
      this.#build(devices ?? []);
    }
    for (const view of this.#device ? [this.#device] : this.#tables) view.draw();
    this.#trouble.hidden = Boolean(this.#device);
    this.#trouble.ariaPressed = String(this.troubleFirst);
    this.#drawForm();
    this.#drawSummary(devices);
    return undefined;
  }

  /** @param {string} text */
  #setFilter(text) {
    this.#filter.value = text;
    this.#words = text.toLowerCase().split(/\s+/).filter(Boolean);
    this.refresh();
  }

  /** @param {string} deviceId */
  #focusOn(deviceId) {
    this.#device?.back.focus();
    for (const table of this.#tables) table.focusOn(deviceId);
  }

  /** @param {PlantDevice[]} devices */
  #build(devices) {
    const open = devices.find((device) => device.device_id === this.#openId);
    this.#device = open && new DeviceView(this, open);
    const groups = open ? [] : groupsOf(this.hass, devices);
    this.#tables = groups.map((group) => new GroupTable(this, group));
    const views = this.#device ? [this.#device] : this.#tables;
    this.#content.replaceChildren(...views.map((view) => view.root));
    this.feeds.shown.prune();
    this.askPermissions(
      devices.flatMap(({ points }) => points.map((p) => p.control ?? p.entity_id)),
    );
  }

  #selectedGroup() {
    return this.#tables.find(({ group }) =>
      group.devices.some((device) => this.selected.has(device.device_id)),
    )?.group;
  }

  #drawForm() {
    if (this.#device) {
      const { device, columns } = this.#device;
      return this.#form.draw(this.#changing ? [device] : [], columns);
    }
    const { devices = [], columns = [] } = this.#selectedGroup() ?? {};
    // A command must not reach a row that the filter hides.
    const chosen = devices.filter(
      (device) =>
        this.selected.has(device.device_id) && this.passesFilter(this.nameOf(device)),
    );
    this.#form.draw(chosen, columns);
  }

  /** @param {PlantDevice[] | undefined} devices */
  #drawSummary(devices) {
    const healths = Object.values(this.feeds.latest.health ?? {});
    const count = healths.filter((h) => h === "silent" || h === "no_bus").length;
    this.setStatus(count ? t("plant_silent_count", { count }) : "", "bad");
    const stopped = this.feeds.latest.not_running ?? [];
    const gaps = t("list_not_running", {
      count: stopped.length,
      buses: stopped.join(", "),
    });
    setText(this.#problem, this.feeds.failure || (stopped.length ? gaps : ""));
    const filtered = !this.#device && this.#tables.every((table) => table.root.hidden);
    const none = devices?.length ? t("list_no_match") : t("plant_none");
    setText(this.#empty, devices && filtered ? none : "");
    const lines = [...new Set(devices?.map((device) => device.bus_id))].flatMap(
      (id) => {
        const oldest = stateOf(this.hass, rolesOf(this.hass, id).n2_oldest_age);
        if (!oldest || !(Number(oldest.state) > 0)) return [];
        if (oldest.attributes.held_back_by === "nothing") return [];
        return t("plant_held_back", {
          bus: nameOf(this.hass.devices[id]),
          age: this.hass.formatEntityState(oldest),
          cause: this.hass.formatEntityAttributeValue(oldest, "held_back_by"),
        });
      },
    );
    setText(this.#freshness, lines.join("\n"));
  }
}
