/** The alarm list: points, matrix alarms, silent devices and lost buses. */

import { CallOut } from "../call-out.js";
import { editor } from "../card.js";
import { button, element, setText } from "../dom.js";
import { BUSES, ListCard, line, nameOfRow, rowButton } from "../list-card.js";
import { t } from "../words.js";
import { Drafts, keyOf } from "./drafts.js";
import { AlarmRow, summary } from "./row.js";
import { Sound } from "./sound.js";

/** @type {("alarms" | "shelved" | "history")[]} */
const TABS = ["alarms", "shelved", "history"];

const STYLE = `
  .tabs { display: flex; gap: 4px; }
  .tabs button { flex: 1 1 auto; padding: 0 4px; }
  .link { font-weight: 400; }
  .new .link { font-weight: 700; }
  .note { font-style: italic; }
  .form { flex: 1 1 100%; display: flex; flex-wrap: wrap; gap: 8px; }
  /* Beside a form, Cancel would seem to close it. */
  li:has(.form:not([hidden])) .buttons > :not(.icon) { display: none; }
  .form .row { flex: 1 1 auto; }
  .form :is(input, select) { flex: 1 1 120px; }
  .form input { width: 0; }
`;

/** @extends {ListCard<ListedAlarm, AlarmLists>} */
export default class AlarmsCard extends ListCard {
  static getConfigForm() {
    return editor([
      { ...BUSES.field(), helper: t("list_all_buses") },
      {
        name: "priority",
        label: t("alarms_lowest_priority"),
        selector: { number: { min: 1, max: 9, mode: "box" } },
      },
      { name: "sound", label: t("alarms_sound_at_first"), selector: { boolean: {} } },
    ]);
  }

  #tabs = TABS.map((tab) =>
    button("", () => {
      this.choices.set("tab", tab);
      this.refresh();
    }),
  );
  drafts = new Drafts(this);
  #sound = new Sound();
  #acceptAll = rowButton("", () =>
    this.call("multidrop.accept_alarm", undefined, {
      id: this.#acceptable().map((alarm) => alarm.id),
    }),
  );
  /** @type {RowKind<ListedAlarm>} */
  #kind = {
    choose: (alarms) => this.#urgentEnough(alarms),
    key: keyOf,
    text: (a) =>
      line(nameOfRow(a), summary(a), a.accepted_by, ...a.notes.map((n) => n.text)),
    view: (alarm) => new AlarmRow(this, alarm),
  };
  #callOut = new CallOut(this, this.heading, 1, () => this.#tabs[0]?.click());
  /** @type {unknown[]} */
  #calledFrom = [];
  #touched = () => this.refresh();

  constructor() {
    super(STYLE);
    this.body.append(
      this.problem,
      this.#sound.hint,
      element("div", { class: "tabs" }, ...this.#tabs),
      element(
        "div",
        { class: "row" },
        this.filter,
        this.#sound.button,
        this.#acceptAll,
      ),
      this.error,
      this.list,
    );
  }

  get #tab() {
    return this.choices.get("tab", /** @type {typeof TABS[number]} */ ("alarms"));
  }

  /** @override */
  connectedCallback() {
    super.connectedCallback();
    addEventListener("click", this.#touched, { once: true });
  }

  /** @override */
  disconnectedCallback() {
    super.disconnectedCallback();
    removeEventListener("click", this.#touched);
    this.#sound.stop();
  }

  /** @override */
  draw() {
    setText(this.heading, this.config.name || t("alarms_title"));
    const obstacle = this.followLists({
      type: "multidrop/subscribe_alarms",
      history: this.#tab === "history",
    });
    if (this.lists && this.isComplete) {
      const lost = this.drafts.dropClosed(this.lists.alarms, this.lists.shelved);
      if (lost.length) this.showError(t("alarms_note_lost", { text: line(...lost) }));
    }
    const open = this.#urgentEnough(this.lists?.alarms);
    const unseen = open.filter((alarm) => !alarm.accepted_at).length;
    if (unseen) this.setStatus(t("alarms_unaccepted", { count: unseen }), "bad");
    else if (open.length)
      this.setStatus(t("alarms_open", { count: open.length }), "warn");
    else this.setStatus(this.isComplete ? t("alarms_all_normal") : "", "good");
    this.#callOutNew();
    const sounds = open.some((alarm) => !(alarm.accepted_at || alarm.quiet));
    this.#sound.set(sounds && this.isConnected, Boolean(this.config.sound));

    for (const [index, tab] of TABS.entries()) {
      const made = /** @type {HTMLElement} */ (this.#tabs[index]);
      const count = tab === "shelved" && this.#urgentEnough(this.lists?.shelved).length;
      setText(made, t(`alarms_tab_${tab}`) + (count ? ` (${count})` : ""));
      made.ariaPressed = String(tab === this.#tab);
    }
    const ifNone = this.isComplete ? t(`alarms_none_${this.#tab}`) : "";
    this.drawRows(this.lists?.[this.#tab], this.#kind, ifNone);
    const count = this.#acceptable().length;
    this.#acceptAll.hidden = !count;
    const label = this.filter.value ? t("alarms_accept_these") : t("alarms_accept_all");
    setText(this.#acceptAll, label);
    return obstacle;
  }

  /** Name the most urgent alarm that came while the list was out of sight. */
  #callOutNew() {
    // A card is drawn at each change of any state, and the list can be long.
    const from = [this.lists?.alarms, this.#callOut.inSight];
    if (!this.lists || from.every((part, i) => part === this.#calledFrom[i])) return;
    this.#calledFrom = from;
    const waiting = this.#urgentEnough(this.lists.alarms).filter((a) => !a.accepted_at);
    if (this.#callOut.inSight) this.choices.set("seen", waiting.map(keyOf));
    const seen = new Set(this.choices.get("seen", /** @type {string[]} */ ([])));
    const first = waiting.find((alarm) => !seen.has(keyOf(alarm)));
    this.#callOut.draw(first ? t("guard_new_alarm", { name: nameOfRow(first) }) : "");
  }

  /** @param {ListedAlarm[]} alarms */
  #urgentEnough(alarms = []) {
    return alarms.filter((alarm) => alarm.priority >= (this.config.priority ?? 1));
  }

  #acceptable() {
    return this.matching.filter((alarm) => !alarm.accepted_at && this.mayAct(alarm));
  }
}
