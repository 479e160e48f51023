/** The plant card: a table for each kind of device, or one device with all its points. */

import { Buses, nameOf, rolesOf, stateOf } from "../buses.js";
import { Card, editor } from "../card.js";
import { button, element, iconButton, setText } from "../dom.js";
import { t } from "../words.js";
import { openChart } from "./chart.js";
import { CommandForm } from "./command.js";
import { DeviceView } from "./device.js";
import { Feeds } from "./feeds.js";
import { groupsOf } from "./groups.js";
import { NamingForm } from "./naming.js";
import { STYLE } from "./style.js";
import { GroupTable } from "./table.js";

const BUSES = new Buses(t("plant_noun"), (roles) => Boolean(roles.n2_oldest_age));
/** @type {PlantView} */
const USUAL = {
  filter: "",
  troubleFirst: false,
  selected: [],
  ticked: [],
  changing: false,
  said: "",
  tables: {},
};

export default class PlantCard extends Card {
  static getConfigForm() {
    return editor([{ ...BUSES.field(), helper: t("list_all_buses") }]);
  }

  feeds = new Feeds(this);
  /** @type {PlantView} what the user has chosen */
  view = USUAL;
  #owner = "";
  /** @type {GroupTable[]} */
  #tables = [];
  /** @type {DeviceView | undefined} */
  #device;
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
    for (const table of this.#tables) table.letMove();
    this.keep({ troubleFirst: !this.view.troubleFirst });
  });
  #problem = element("p", { class: "notice" });
  #content = element("div", { class: "stack content" });
  #empty = element("p", { class: "hint" });
  #freshness = element("p", { class: "hint freshness" });
  #said = element("p", { class: "said", role: "status" });
  #chart = button("", () => openChart(this.view.ticked));
  #ticks = element(
    "div",
    { class: "row ticks" },
    this.#chart,
    iconButton("close", t("plant_untick"), () => this.keep({ ticked: [] })),
  );
  #form = new CommandForm(this, () => {
    const [deviceId = ""] = this.view.selected;
    this.keep({ selected: [], changing: false });
    this.#focusOn(deviceId);
  });
  #naming = new NamingForm(this);
  #onVisibility = () => this.refresh();

  constructor() {
    super(STYLE);
    this.body.append(
      this.#problem,
      element("div", { class: "row" }, this.#filter, this.#trouble),
      this.#content,
      this.#empty,
      element(
        "div",
        { class: "dock stack" },
        this.#said,
        this.#ticks,
        this.#form.root,
        this.#naming.root,
      ),
      this.#freshness,
    );
    this.#filter.addEventListener("input", () =>
      this.keep({ filter: this.#filter.value }),
    );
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

  /** Change what the user has chosen, for this card and the next. @param {Partial<PlantView>} changes */
  keep(changes) {
    this.view = { ...this.view, said: "", ...changes };
    this.choices.set("view", this.view);
    this.refresh();
  }

  /** Make the tables anew, with other columns. @param {string} deviceId of the table to stay on */
  rebuild(deviceId) {
    this.#builtFrom = [];
    this.refresh();
    this.#tableOf(deviceId)?.more.focus();
  }

  /** @param {PlantDevice[]} devices of one table @param {boolean} chosen */
  select(devices, chosen) {
    const ids = devices.map((device) => device.device_id);
    const isSame = this.#tableOf(ids[0])?.group === this.#selectedGroup();
    const others = isSame ? this.view.selected.filter((id) => !ids.includes(id)) : [];
    this.keep({ selected: chosen ? [...others, ...ids] : others });
  }

  /** Choose a point for the chart, on any device. @param {string} entityId @param {boolean} chosen */
  tick(entityId, chosen) {
    const others = this.view.ticked.filter((id) => id !== entityId);
    this.keep({ ticked: chosen ? [...others, entityId] : others });
  }

  /** @param {PlantDevice | undefined} device none goes back to the tables */
  open(device) {
    const before = this.view.open ?? "";
    this.#device?.watch.turn(false);
    const closed = { selected: [], changing: false, naming: undefined, filter: "" };
    this.keep({ ...closed, open: device?.device_id });
    this.#focusOn(before);
  }

  /** Open the form for a point of the open device. @param {PlantColumn} column */
  change(column) {
    this.keep({ changing: true, naming: undefined });
    this.#form.choose(column);
  }

  /** Open the form that names a point, or close it. @param {string | undefined} key */
  name(key) {
    const before = this.view.naming?.key ?? "";
    const naming = key ? { key, typed: {}, ticks: {} } : undefined;
    this.keep({ changing: false, naming });
    if (key) this.#naming.begin();
    else this.#device?.focusOn(before);
  }

  /** @param {string} entityId */
  openHistory(entityId) {
    const event = { detail: { entityId }, bubbles: true, composed: true };
    this.dispatchEvent(new CustomEvent("hass-more-info", event));
  }

  /** @override */
  draw() {
    setText(this.heading, this.config.name || t("plant_title"));
    this.#takeUpView();
    const bus = this.config.device ? BUSES.chosen(this.hass, this.config) : undefined;
    this.feeds.follow(typeof bus === "string" ? undefined : { device_id: bus?.id });
    if (typeof bus === "string") {
      this.setStatus("");
      return bus;
    }
    const { devices } = this.feeds.latest;
    const open = devices?.find((device) => device.device_id === this.view.open);
    const from = [
      open ?? devices,
      this.view.open,
      this.hass.devices,
      this.hass.formatEntityState,
    ];
    if (from.some((part, index) => part !== this.#builtFrom[index])) {
      this.#builtFrom = from;
      this.#build(devices ?? [], open);
    }
    this.feeds.followPoints(this.#device?.device.device_id, {
      read_all: Boolean(this.#device?.watch.isOn),
      naming: this.view.naming?.key,
    });
    for (const view of this.#device ? [this.#device] : this.#tables) view.draw();
    this.#trouble.hidden = Boolean(this.#device);
    this.#trouble.ariaPressed = String(this.view.troubleFirst);
    setText(this.#said, this.view.said);
    this.#ticks.hidden = !this.view.ticked.length;
    setText(this.#chart, t("plant_chart_ticked", { count: this.view.ticked.length }));
    this.#naming.draw();
    this.#drawForm();
    this.#drawSummary(devices);
    return undefined;
  }

  #takeUpView() {
    const { choices } = this;
    if (choices.owner !== this.#owner) {
      this.#owner = choices.owner;
      this.view = { ...USUAL, ...choices.get("view", {}) };
    }
    const { filter } = this.view;
    if (this.#filter.value !== filter) this.#filter.value = filter;
    this.#words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  }

  /** @param {string | undefined} deviceId */
  #tableOf(deviceId) {
    return this.#tables.find(({ group }) =>
      group.devices.some((device) => device.device_id === deviceId),
    );
  }

  /** @param {string} deviceId */
  #focusOn(deviceId) {
    this.#device?.back.focus();
    for (const table of this.#tables) table.focusOn(deviceId);
  }

  /** @param {PlantDevice[]} devices @param {PlantDevice | undefined} open */
  #build(devices, open) {
    this.#device = open && new DeviceView(this, open);
    const groups = open ? [] : groupsOf(this.hass, devices);
    this.#tables = groups.map((group) => new GroupTable(this, group));
    const views = this.#device ? [this.#device] : this.#tables;
    this.#content.replaceChildren(...views.map((view) => view.root));
    this.feeds.shown.prune();
    // A tick in another table than the form's would promise what no command does.
    const ids = this.#selectedGroup()?.devices.map((device) => device.device_id);
    const selected = this.view.selected.filter((id) => !ids || ids.includes(id));
    this.view = { ...this.view, selected };
    this.askPermissions(
      devices.flatMap(({ points }) => points.map((p) => p.control ?? p.entity_id)),
    );
  }

  #selectedGroup() {
    return this.#tables.find(({ group }) =>
      group.devices.some((device) => this.view.selected.includes(device.device_id)),
    )?.group;
  }

  #drawForm() {
    if (this.#device) {
      const { device, columns } = this.#device;
      return this.#form.draw(this.view.changing ? [device] : [], columns);
    }
    const { devices = [], columns = [] } = this.#selectedGroup() ?? {};
    // A command must not reach a row that the filter hides.
    const chosen = devices.filter(
      (device) =>
        this.view.selected.includes(device.device_id) &&
        this.passesFilter(this.nameOf(device)),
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
