/** A point's value and a device's condition, as both views of the plant card show them. */

import { button, element, icon, rebuild, setText } from "../dom.js";
import { line, when } from "../list-card.js";
import { t } from "../words.js";
import { openChart } from "./chart.js";

/** @typedef {import("./card.js").default} PlantCard */

/** @type {Partial<Record<DeviceHealth["health"], string>>} */
const HEALTH_TONES = { waiting: "", failing: "warn", silent: "bad", no_bus: "bad" };

/** @param {string} label @param {(checked: boolean) => void} onChange */
export function checkbox(label, onChange) {
  const input = element("input", { type: "checkbox", "aria-label": label });
  input.addEventListener("change", () => onChange(input.checked));
  return { input, root: element("label", { class: "check" }, input) };
}

/** @param {ListedAlarm} alarm */
function alarmText({ kind, active }) {
  const text = t(`alarm_kind_${kind}`);
  return active ? text : t("plant_alarm_over", { alarm: text });
}

/** @param {ListedOverride} override */
function overrideText({ until }) {
  return until
    ? t("plant_overridden_until", { until: when(until) })
    : t("plant_overridden");
}

/** Return a point's alarms and its override in words. @param {PlantMarks} marks */
export function marksText({ alarms, overrides }) {
  return line(...alarms.map(alarmText), ...overrides.slice(0, 1).map(overrideText));
}

/** @param {ListedAlarm[]} alarms */
function alarmTone(alarms) {
  return alarms.some((alarm) => alarm.active) ? "bad" : "warn";
}

/** @param {ListedAlarm} fault */
function faultButton(fault) {
  const made = button(
    alarmText(fault),
    () => openChart(fault.entity_ids, fault.since),
    {
      class: "status",
      "data-tone": alarmTone([fault]),
      title: t("plant_fault_chart"),
    },
  );
  made.append(icon("chart-line"));
  return made;
}

export class ValueCell {
  #card;
  #device;
  #point;
  #text = element("span");
  #icons = element("span");
  /** @type {EntityState | undefined} */
  #state;
  /** @type {PlantMarks | undefined} */
  #marks;

  /** @param {PlantCard} card @param {PlantDevice} device @param {PlantPoint} point */
  constructor(card, device, point) {
    this.#card = card;
    this.#device = device;
    this.#point = point;
    this.button = button("", () => card.openHistory(point.entity_id), {
      class: "value",
    });
    this.button.append(this.#text, this.#icons);
    this.root = element("td", {}, this.button);
    card.feeds.shown.watch(this.root, point.entity_id);
  }

  /** This runs for thousands of cells at each change of any state. */
  draw() {
    const { hass } = this.#card;
    const state = hass.states[this.#point.entity_id];
    const marks = this.#card.feeds.marksOf(this.#device, this.#point);
    if (state === this.#state && marks === this.#marks) return;
    [this.#state, this.#marks] = [state, marks];
    const known = state && state.state !== "unknown" && state.state !== "unavailable";
    const full = state
      ? String(state.attributes.text ?? hass.formatEntityState(state))
      : "";
    setText(this.#text, known ? full : "–");
    const said = line(this.#point.name, full, marksText(marks));
    [this.button.title, this.button.ariaLabel] = [said, line(!known && "–", said)];
    const [alarmed, held] = [marks.alarms.length > 0, marks.overrides.length > 0];
    rebuild(this.#icons, [alarmed, held], () => [
      ...(alarmed ? [icon("bell")] : []),
      ...(held ? [icon("hand-back-right")] : []),
    ]);
    if (alarmed) this.button.dataset.tone = alarmTone(marks.alarms);
    else if (held) this.button.dataset.tone = "busy";
    else delete this.button.dataset.tone;
  }
}

/**
 * Show what is wrong with a device, and return how much that needs attention.
 * @param {PlantCard} card
 * @param {PlantDevice} device
 * @param {HTMLElement} parent
 */
export function drawCondition(card, device, parent) {
  const health = card.feeds.healthOf(device);
  const { alarms: all, overrides } = card.feeds.marksOf(device);
  const faults = all.filter((alarm) => alarm.entity_ids.length);
  const alarms = all.filter((a) => a.kind !== "silent" && !faults.includes(a));
  const held = new Set(overrides.map((override) => override.point)).size;
  const tone = HEALTH_TONES[health];
  const chips = [
    ...(tone === undefined ? [] : [[t(`plant_health_${health}`), tone]]),
    ...(alarms.length
      ? [[t("plant_alarms", { count: alarms.length }), alarmTone(alarms)]]
      : []),
    ...(held ? [[t("plant_overrides", { count: held }), "busy"]] : []),
  ];
  const charts = faults.map((fault) => [
    alarmText(fault),
    fault.entity_ids,
    fault.since,
  ]);
  rebuild(parent, [chips, charts], () => [
    ...faults.map(faultButton),
    ...chips.map(([text = "", tone = ""]) =>
      element("span", { class: "status", "data-tone": tone }, text),
    ),
  ]);
  return (tone ? 1e6 : 0) + 1e3 * (alarms.length + faults.length) + held;
}
