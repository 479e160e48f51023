/** Watching a device's points, to see which of them move when a knob is turned. */

/** Seconds for which a value from before the watch still counts as its start. */
const FRESH = 10;

export class Watch {
  #card;
  #deviceId;
  /** @type {PlantWatch | undefined} */
  #kept;

  /** @param {import("../card.js").Card} card @param {string} deviceId */
  constructor(card, deviceId) {
    this.#card = card;
    this.#deviceId = deviceId;
    const kept = card.choices.get("watch", this.#kept);
    if (kept?.deviceId === deviceId) this.#kept = kept;
  }

  get isOn() {
    return Boolean(this.#kept);
  }

  /** @param {boolean} on */
  turn(on) {
    const anew = { deviceId: this.#deviceId, since: Date.now(), seen: {} };
    this.#kept = on ? anew : undefined;
    this.#card.choices.set("watch", this.#kept);
  }

  /** Return what a point has done, once it has been read. @param {string} key */
  seen(key) {
    return this.#kept?.seen[key];
  }

  /** @param {FoundPoint[]} points @param {Record<string, number>} ages */
  take(points, ages) {
    if (!this.#kept) return;
    const { since, seen } = this.#kept;
    const oldest = (Date.now() - since) / 1000 + FRESH;
    let changed = false;
    for (const { key, value } of points) {
      const before = seen[key];
      if (value === null || value === before?.last) continue;
      // The value that a scan found hours ago would look like a change.
      if (!before && (ages[key] ?? 0) > oldest) continue;
      const { first = value, moves = -1 } = before ?? {};
      seen[key] = { first, last: value, moves: moves + 1 };
      changed = true;
    }
    if (changed) this.#card.choices.set("watch", this.#kept);
  }
}
