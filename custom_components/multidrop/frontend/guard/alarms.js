/** Which cameras an alarm has asked for since the card was opened. */

const OPERATOR = 10;

/** Return the rank of the alarm that holds a camera, or 0. @param {CameraState} camera */
export function urgency({ attributes: head }) {
  const rank = head.hold_priority ?? 0;
  return rank < OPERATOR && head.held_by !== "recorder" ? rank : 0;
}

/** Return the rank of the last alarm that asked for it. @param {CameraState} camera */
export function lastRank(camera) {
  return camera.attributes.alarm_priority ?? 0;
}

export class CameraAlarms {
  #last;
  /** Those that the guard has not had in sight since, oldest first. */
  unseen;

  /** @param {{last?: [string, string | null][], unseen?: string[]}} kept */
  constructor(kept = {}) {
    this.#last = new Map(kept.last);
    this.unseen = new Set(kept.unseen);
  }

  toJSON() {
    return { last: [...this.#last], unseen: [...this.unseen] };
  }

  /**
   * Take the cameras as they are now, and return the most urgent with a new alarm.
   * @param {CameraState[]} cameras
   */
  take(cameras) {
    /** @type {CameraState | undefined} */
    let first;
    for (const camera of cameras) {
      const [id, at] = [camera.entity_id, camera.attributes.alarm_at];
      const before = this.#last.get(id);
      // A silent camera has no attributes, and its return is no alarm.
      if (at === undefined || at === before) continue;
      this.#last.set(id, at);
      if (!at || (before === undefined && !urgency(camera))) continue;
      this.unseen.delete(id);
      this.unseen.add(id);
      if (!first || lastRank(camera) >= lastRank(first)) first = camera;
    }
    return first;
  }
}
