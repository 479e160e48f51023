/** The form that sets, overrides or releases one point on the devices that are chosen. */

import { explain } from "../card.js";
import { button, element, iconButton, rebuild, setText } from "../dom.js";
import { formatDuration } from "../format.js";
import { t } from "../words.js";
import { openChart } from "./chart.js";
import { unitOf } from "./setpoint.js";

/** @typedef {import("./card.js").default} PlantCard */
/** @typedef {{device: PlantDevice, point: PlantPoint, entityId: string}} Target */

const HOUR = 3600;
const DURATIONS = [900, 1800, ...[1, 2, 4, 8, 24, 168].map((hours) => hours * HOUR)];
const TYPED = "typed";
/** What the user has chosen and typed. Names change, so the point is a device's key. */
const BLANK = {
  device: "",
  key: "",
  unit: "",
  value: "",
  duration: `${2 * HOUR}`,
  minutes: "",
};

/** @param {string | Node} label @param {HTMLElement[]} inputs */
function field(label, ...inputs) {
  return element("label", {}, element("span", { class: "hint" }, label), ...inputs);
}

/** @param {string | number} value @param {string} text */
function option(value, text) {
  return element("option", { value }, text);
}

export class CommandForm {
  #card;
  /** @type {PlantDevice[]} */
  #devices = [];
  /** @type {PlantColumn[]} */
  #columns = [];
  #busy = false;
  #title = element("h3");
  #point = element("select");
  #number = element("input", { type: "number", step: "any" });
  #unit = element("span");
  #numberField = field(this.#unit, this.#number);
  #state = element("select");
  #stateField = field(t("plant_value"), this.#state);
  #duration = element(
    "select",
    {},
    ...DURATIONS.map((seconds) => option(seconds, formatDuration(seconds))),
    option(TYPED, t("command_other_time")),
    option("", t("plant_until_released")),
  );
  #minutes = element("input", { type: "number", step: "any", min: 0 });
  #minutesField = field(t("command_minutes"), this.#minutes);
  #set = button(t("plant_set"), () => this.#send("set"));
  #override = button(t("plant_override"), () => this.#send("override"));
  #release = button(t("plant_release"), () => this.#send("release"));
  #chart = button(t("plant_chart"), () =>
    openChart(this.#targets().map(({ point }) => point.entity_id)),
  );
  #outcome = element("p", { class: "hint", role: "status" });

  /** @param {PlantCard} card @param {() => void} onClose */
  constructor(card, onClose) {
    this.#card = card;
    this.#point.addEventListener("input", () => {
      this.#reset();
      card.refresh();
    });
    for (const input of [this.#number, this.#state]) {
      input.addEventListener("input", () => {
        const [unit = ""] = this.#units(this.#targets());
        this.#keep({ value: input.value, unit });
      });
    }
    this.#minutes.addEventListener("input", () =>
      this.#keep({ minutes: this.#minutes.value }),
    );
    this.#duration.addEventListener("input", () => {
      this.#keep({ duration: this.#duration.value });
      card.refresh();
      this.#minutes.focus();
    });
    const close = iconButton("close", t("plant_close"), () => {
      this.#reset();
      onClose();
    });
    this.root = element(
      "div",
      { class: "command stack", role: "group", "aria-label": t("plant_command") },
      element("div", { class: "row title" }, this.#title, close),
      element(
        "div",
        { class: "row fields" },
        field(t("plant_point"), this.#point),
        this.#numberField,
        this.#stateField,
        field(t("plant_override_for"), this.#duration),
        this.#minutesField,
        element(
          "div",
          { class: "row" },
          this.#set,
          this.#override,
          this.#release,
          this.#chart,
        ),
      ),
      this.#outcome,
      card.error,
    );
  }

  /** Put the cursor on the value of this point. @param {PlantColumn} column */
  choose(column) {
    this.#point.selectedIndex = this.#columns.indexOf(column);
    this.#reset();
    this.#card.refresh();
    (this.#stateField.hidden ? this.#number : this.#state).focus();
  }

  /** @param {PlantDevice[]} devices @param {PlantColumn[]} columns */
  draw(devices, columns) {
    const [first] = devices;
    this.root.hidden = !first;
    if (!first && this.#devices.length) this.#clearOutcome();
    const changed = first !== this.#devices[0];
    this.#devices = devices;
    if (!first) return;
    const count = devices.length;
    setText(
      this.#title,
      count > 1 ? t("plant_selected", { count }) : this.#card.nameOf(first),
    );
    if (columns !== this.#columns) this.#offer(columns);
    if (changed) this.#keepPoint();
    const targets = this.#targets();
    const choices = this.#choices(targets[0]);
    rebuild(this.#state, choices, () => [
      option("", ""),
      ...choices.map(([value, text]) => option(value, text)),
    ]);
    this.#stateField.hidden = !choices.length;
    this.#numberField.hidden = choices.length > 0;
    const [unit = ""] = this.#units(targets);
    setText(this.#unit, unit ? t("plant_value_in", { unit }) : t("plant_value"));
    this.#showKept(unit);
    this.#chart.hidden = !targets.length;
    this.#set.hidden = !targets.some(({ point }) => point.writes);
    this.#release.hidden = !this.#overridden(targets).length;
    for (const each of [this.#set, this.#override, this.#release]) {
      each.ariaDisabled = this.#busy ? "true" : null;
    }
  }

  get #kept() {
    return this.#card.choices.get("command", BLANK);
  }

  /** @param {Partial<typeof BLANK>} changes */
  #keep(changes) {
    this.#card.choices.set("command", { ...this.#kept, ...changes });
  }

  get #column() {
    return this.#columns[this.#point.selectedIndex];
  }

  #keepPoint() {
    const points = [...(this.#column?.points ?? [])];
    const [device, point] =
      points.find(([each]) => this.#devices.includes(each)) ?? points[0] ?? [];
    if (device && point) this.#keep({ device: device.device_id, key: point.key });
  }

  /** A typed value never passes to another unit. @param {string} unit */
  #showKept(unit) {
    const kept = this.#kept;
    const value = kept.unit === unit ? kept.value : "";
    for (const [input, text] of /** @type {const} */ ([
      [this.#stateField.hidden ? this.#number : this.#state, value],
      [this.#duration, kept.duration],
      [this.#minutes, kept.minutes],
    ])) {
      if (input.value !== text) input.value = text;
    }
    this.#minutesField.hidden = kept.duration !== TYPED;
  }

  /** If the chosen point has gone, no other takes its place. @param {PlantColumn[]} columns */
  #offer(columns) {
    const before = this.#column;
    this.#columns = columns;
    this.#point.replaceChildren(
      ...columns.map(({ title }, index) => option(index, title)),
    );
    const { device, key } = this.#kept;
    const kept = columns.findIndex(({ points }) =>
      [...points].some(([d, point]) => d.device_id === device && point.key === key),
    );
    const usual = columns.findIndex(
      ({ points }) => points.values().next().value?.control,
    );
    const isSame = kept >= 0 || this.#devices.some((d) => d.device_id === device);
    this.#point.selectedIndex = isSame ? kept : Math.max(usual, 0);
    if (kept < 0 && (before || this.#column)) this.#reset();
  }

  #reset() {
    this.#keepPoint();
    this.#keep({ value: "" });
    this.#number.value = this.#state.value = "";
    this.#clearOutcome();
  }

  #clearOutcome() {
    setText(this.#outcome, "");
    this.#card.clearError();
  }

  /** Return how long an override lasts, or nothing if it has no end. */
  #seconds() {
    const { value } = this.#duration;
    if (value === TYPED) return Math.round(60 * this.#minutes.valueAsNumber);
    return Number(value) || undefined;
  }

  /** @returns {Target[]} */
  #targets() {
    return this.#devices.flatMap((device) => {
      const point = this.#column?.points.get(device);
      return point ? { device, point, entityId: point.control ?? point.entity_id } : [];
    });
  }

  /** @param {Target[]} targets */
  #units(targets) {
    return new Set(
      targets.map(({ entityId }) => unitOf(this.#card.hass.states[entityId])),
    );
  }

  /** A schedule's override is not the user's to release. @param {Target[]} targets */
  #overridden(targets) {
    return targets.filter(({ device, point }) =>
      this.#card.feeds
        .marksOf(device, point)
        .overrides.some((o) => o.priority === null),
    );
  }

  /** @param {Target | undefined} target @returns {[string, string][]} */
  #choices(target) {
    const { hass } = this.#card;
    const state = hass.states[target?.point.entity_id ?? ""];
    const texts = new Map(target?.point.states);
    if (!state || !/^(binary_sensor|switch)\./.test(state.entity_id)) {
      return [...new Set(texts.values())].map((text) => [text, text]);
    }
    return ["off", "on"].map((value, number) => [
      value,
      texts.get(number) ?? hass.formatEntityState(state, value),
    ]);
  }

  /** @param {"set" | "override" | "release"} verb */
  async #send(verb) {
    if (this.#busy) return;
    const card = this.#card;
    const all = this.#targets();
    const targets = verb === "release" ? this.#overridden(all) : all;
    const input = this.#stateField.hidden ? this.#number : this.#state;
    const value = input === this.#number ? input.valueAsNumber : input.value;
    const duration = this.#seconds();
    setText(this.#outcome, "");
    if (!card.hass.connection.connected) return card.showError(t("card_not_connected"));
    if (!this.#column) {
      this.#point.focus();
      return card.showError(t("plant_no_point"));
    }
    if (verb !== "release" && !input.value) {
      input.focus();
      return card.showError(t("plant_no_value"));
    }
    if (verb === "override" && duration !== undefined && !(duration >= 1)) {
      this.#minutes.focus();
      return card.showError(t("command_no_time"));
    }
    const units = [...this.#units(targets)];
    if (verb !== "release" && units.length > 1) {
      return card.showError(t("plant_mixed_units", { units: units.join(", ") }));
    }
    const lacking = this.#devices.filter(
      (d) => !all.some(({ device }) => device === d),
    );
    card.clearError();
    this.#busy = true;
    card.refresh();
    // One call for each, since Home Assistant tells only the first failure of a call.
    const failures = await Promise.all(
      targets.map((target) => this.#call(verb, target, value, duration)),
    );
    this.#busy = false;
    const count = failures.filter((failure) => !failure).length;
    setText(this.#outcome, count ? t(`plant_done_${verb}`, { count }) : "");
    const missing = lacking.map((d) =>
      t("plant_lacks_point", { name: card.nameOf(d) }),
    );
    card.showError([...new Set([...failures, ...missing])].filter(Boolean).join("\n"));
    card.refresh();
  }

  /**
   * Return why it failed, or nothing.
   * @param {string} verb
   * @param {Target} target
   * @param {string | number} value
   * @param {number | undefined} duration
   */
  async #call(verb, { device, point, entityId }, value, duration) {
    const { hass } = this.#card;
    const name = this.#card.nameOf(device);
    const [own] = entityId.split(".");
    let call = { domain: "multidrop", service: verb, service_data: {} };
    if (verb === "override") call.service_data = { value, duration };
    if (verb === "set") {
      if (!point.writes) return t("plant_not_writable", { name });
      // Home Assistant would pass over it without a word.
      if (hass.states[entityId]?.state === "unavailable")
        return t("plant_silent", { name });
      call =
        own === "select"
          ? { domain: own, service: "select_option", service_data: { option: value } }
          : { domain: "number", service: "set_value", service_data: { value } };
    }
    try {
      await hass.callWS({
        type: "call_service",
        ...call,
        target: { entity_id: entityId },
      });
      return "";
    } catch (error) {
      const reason = explain(error);
      return reason.includes(name) ? reason : `${name}: ${reason}`;
    }
  }
}
