/** The forms that are open on a card's rows, with what has been typed in them. */

/** @param {ListedAlarm} alarm */
export function keyOf(alarm) {
  return `${alarm.id} ${alarm.since}`;
}

export class Drafts {
  #card;

  /** @param {import("../card.js").Card} card */
  constructor(card) {
    this.#card = card;
  }

  /** @returns {Record<string, AlarmDraft | undefined>} */
  get #all() {
    return this.#card.choices.get("drafts", {});
  }

  /** @param {ListedAlarm} alarm */
  get(alarm) {
    return this.#all[keyOf(alarm)];
  }

  /** @param {ListedAlarm} alarm @param {AlarmDraft | undefined} draft */
  set(alarm, draft) {
    this.#card.choices.set("drafts", { ...this.#all, [keyOf(alarm)]: draft });
  }

  /**
   * Forget those of alarms that have closed, and return the notes that were in them.
   * @param {ListedAlarm[][]} lists
   */
  dropClosed(...lists) {
    const all = this.#all;
    if (!Object.keys(all).length) return [];
    const open = new Set(lists.flat().map(keyOf));
    const kept = Object.entries(all).filter(([key]) => open.has(key));
    const closed = Object.entries(all).filter(([key]) => !open.has(key));
    if (closed.length) this.#card.choices.set("drafts", Object.fromEntries(kept));
    return closed.flatMap(([, draft]) => draft?.note || []);
  }
}
