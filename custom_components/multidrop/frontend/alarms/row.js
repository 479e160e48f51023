/** One alarm, with its buttons and the form for a note or for shelving. */

import { button, element, iconButton, setText } from "../dom.js";
import { line, nameOfRow, rowButton, when } from "../list-card.js";
import { t } from "../words.js";

const URGENT = 6;
const SHELVING_HOURS = [1, 8, 24, 168];
const LONGEST_NOTE = 500;

/** @param {ListedAlarm} alarm */
export function summary(alarm) {
  return line(
    t(`alarm_kind_${alarm.kind}`),
    t("alarms_priority", { priority: alarm.priority }),
    alarm.count > 1 && t("alarms_times", { count: alarm.count }),
  );
}

/** @param {ListedAlarm} alarm */
function times({ since, normal_at: normal }) {
  return normal
    ? t("alarms_was", { since: when(since), normal: when(normal) })
    : t("alarms_active", { since: when(since) });
}

/** @param {ListedAlarm} alarm */
function handling({ accepted_by: name, accepted_at: at, shelved_until: until }) {
  if (until) return t("alarms_shelved_by", { name, until: when(until) });
  return at ? t("alarms_accepted_by", { name, at: when(at) }) : "";
}

/** @param {ListedAlarm} alarm */
function cancelling({ cancelled_by: name, normal_at: at }) {
  return name && at ? t("alarms_cancelled_by", { name, at: when(at) }) : "";
}

/** @param {ListedAlarm["notes"][number]} note */
function noteLine({ text, by: name, at }) {
  const signed = name && at ? t("alarms_note_by", { name, at: when(at), text }) : text;
  return element("p", { class: "hint note" }, signed);
}

/** @param {ListedAlarm} alarm */
function toneOf(alarm) {
  if (alarm.shelved_until || (alarm.accepted_at && !alarm.active)) return "";
  if (!alarm.active) return "good";
  return alarm.priority >= URGENT ? "bad" : "warn";
}

export class AlarmRow {
  #card;
  #alarm;
  #drawnFrom = "";
  #name = button("", () => this.#opener()?.(), { class: "link" });
  #summary = element("p");
  #evidence = element("p");
  #times = element("p", { class: "hint" });
  #handling = element("p", { class: "hint" });
  #notes = element("div");
  #accept = rowButton(t("alarms_accept"), () => this.#handle("accept_alarm"));
  #cancel = rowButton(t("alarms_cancel"), () => this.#cancelOnMatrix());
  #unshelve = rowButton(t("alarms_unshelve"), () =>
    this.#handle("shelve_alarm", { duration: 0 }),
  );
  #toggle = iconButton("dots-vertical", t("alarms_more"), () =>
    this.#openForm(Boolean(this.#form.hidden)),
  );
  #buttons = element("div", { class: "buttons" });
  #typed = element("input", {
    maxlength: LONGEST_NOTE,
    placeholder: t("alarms_note"),
    "aria-label": t("alarms_note"),
  });
  #save = rowButton("", () => this.#handle("accept_alarm"));
  #hours = element(
    "select",
    { "aria-label": t("alarms_shelve_for") },
    ...SHELVING_HOURS.map((value) =>
      element("option", { value }, t(`alarms_hours_${value}`)),
    ),
  );
  #shelve = rowButton(t("alarms_shelve"), () =>
    this.#handle("shelve_alarm", { duration: { hours: Number(this.#hours.value) } }),
  );
  #form = element(
    "div",
    { class: "form", hidden: "" },
    element("div", { class: "row" }, this.#typed, this.#save),
    element("div", { class: "row" }, this.#hours, this.#shelve),
  );
  root = element("li");

  /** @param {import("./card.js").default} card @param {ListedAlarm} alarm */
  constructor(card, alarm) {
    this.#card = card;
    this.#alarm = alarm;
    const lines = [
      this.#summary,
      this.#evidence,
      this.#times,
      this.#handling,
      this.#notes,
    ];
    const about = element("div", { class: "about" }, this.#name, ...lines);
    this.#buttons.append(this.#accept, this.#cancel, this.#unshelve, this.#toggle);
    this.root.append(about, this.#buttons, this.#form);
    this.#showForm(card.drafts.get(alarm));
    this.#form.addEventListener("input", () => this.#openForm(true));
    this.#typed.addEventListener("keydown", (event) => {
      if (event.key === "Enter") this.#save.click();
    });
  }

  /** @param {ListedAlarm} alarm @param {boolean} mayAct */
  show(alarm, mayAct) {
    const today = new Date().getDate();
    const from = JSON.stringify([mayAct, today, this.#card.hass.locale]);
    if (alarm === this.#alarm && from === this.#drawnFrom) return;
    [this.#alarm, this.#drawnFrom] = [alarm, from];
    setText(this.#name, nameOfRow(alarm));
    this.#name.disabled = !this.#opener();
    setText(this.#summary, summary(alarm));
    setText(this.#evidence, alarm.evidence ?? "");
    setText(this.#times, times(alarm));
    setText(this.#handling, line(handling(alarm), cancelling(alarm)));
    this.#notes.replaceChildren(...alarm.notes.map(noteLine));
    const [accepted, shelved] = [alarm.accepted_at, alarm.shelved_until];
    this.root.dataset.tone = toneOf(alarm);
    this.root.classList.toggle("new", !accepted);
    this.#buttons.hidden = !mayAct || Boolean(accepted && !alarm.active && !shelved);
    if (this.#buttons.hidden) this.#openForm(false);
    this.#accept.hidden = Boolean(accepted);
    this.#cancel.hidden = alarm.alarm === null || !alarm.active;
    this.#unshelve.hidden = !shelved;
    setText(
      this.#save,
      accepted ? t("alarms_save_note") : t("alarms_accept_with_note"),
    );
  }

  #opener() {
    const repair = this.#alarm.kind === "settings_differ";
    return this.#card.opener(this.#alarm, repair ? "/config/repairs" : undefined);
  }

  /** @param {boolean} open */
  #openForm(open) {
    const draft = open
      ? { note: this.#typed.value, hours: this.#hours.value }
      : undefined;
    this.#card.drafts.set(this.#alarm, draft);
    this.#showForm(draft);
  }

  /** @param {AlarmDraft | undefined} draft */
  #showForm(draft) {
    this.#form.hidden = !draft;
    this.#toggle.ariaExpanded = String(Boolean(draft));
    if (this.#typed.value !== draft?.note) this.#typed.value = draft?.note ?? "";
    if (draft) this.#hours.value = draft.hours;
  }

  /** @param {string} action @param {object} data */
  async #handle(action, data = {}) {
    const all = { id: this.#alarm.id, note: this.#typed.value || undefined, ...data };
    // The alarm may close before the answer comes, and this note is then not lost.
    this.#card.drafts.set(this.#alarm, undefined);
    const done = await this.#card.call(`multidrop.${action}`, undefined, all);
    this.#openForm(!done && !this.#form.hidden);
  }

  /** Whoever cancels an alarm has seen it, so it does not stay to be accepted. */
  async #cancelOnMatrix() {
    const { entity_id: entityId, device_id, alarm, accepted_at: seen } = this.#alarm;
    const sensor = entityId && this.#card.hass.states[entityId] ? entityId : undefined;
    const data = sensor ? {} : { device_id, alarm };
    if ((await this.#card.call("multidrop.cancel_alarm", sensor, data)) && !seen) {
      await this.#handle("accept_alarm");
    }
  }
}
