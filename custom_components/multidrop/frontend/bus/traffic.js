/** The live traffic of a bus, decoded. */

import { button, element, setText } from "../dom.js";

const KEPT = 2000;
const SHOWN = 150;

/** @param {WireFrame} frame */
function line(frame) {
  const at = new Date(frame.time * 1000);
  const time = `${at.toTimeString().slice(0, 8)}.${String(at.getMilliseconds()).padStart(3, "0")}`;
  const way = frame.sent ? "Sent" : "Received";
  return element(
    "li",
    { class: frame.damaged ? "damaged" : way.toLowerCase() },
    element("time", {}, time),
    element("span", { class: "way", role: "img", title: way }, frame.sent ? "→" : "←"),
    element("span", {}, frame.meaning),
    element("code", {}, frame.bytes),
  );
}

export class Traffic {
  #filter = element("input", {
    type: "search",
    placeholder: "Filter",
    "aria-label": "Filter",
  });
  #pause = button("Pause", () => this.#setPaused(!this.#paused));
  #list = element("ol", { class: "frames", tabindex: 0, "aria-label": "Frames" });
  #hint = element("p", { class: "hint" });
  root = element(
    "details",
    {},
    element("summary", {}, "Live traffic"),
    element(
      "div",
      { class: "stack" },
      element("div", { class: "row" }, this.#filter, this.#pause),
      this.#list,
      this.#hint,
    ),
  );
  /** @type {WireFrame[]} oldest first */
  #frames = [];
  #skipped = 0;
  #paused = false;
  /** @type {{busId: string, close: () => void} | undefined} */
  #feed;

  constructor() {
    this.#filter.addEventListener("input", () => this.#redraw());
  }

  /**
   * Listen to a bus, unless that is already so. After a loss, call it again.
   * @param {Connection} connection
   * @param {string} busId
   */
  watch(connection, busId) {
    if (this.#feed?.busId === busId) return;
    this.stop();
    let open = true;
    let lost = false;
    const close = () => {
      if (!open) return;
      open = false;
      this.#feed = undefined;
      connection.removeEventListener("disconnected", onLoss);
      // On a new connection, the old number would end someone else's subscription.
      if (!lost) subscribed.then((unsubscribe) => unsubscribe()).catch(() => {});
    };
    const onLoss = () => {
      lost = true;
      close();
    };
    let first = true;
    const subscribed = connection.subscribeMessage(
      (/** @type {TrafficBatch} */ batch) => {
        if (batch.ended) close();
        else if (open) this.#take(batch, first);
        first = false;
      },
      { type: "multidrop/subscribe_traffic", device_id: busId },
      { resubscribe: false },
    );
    subscribed.catch(close);
    connection.addEventListener("disconnected", onLoss);
    this.#feed = { busId, close };
  }

  stop() {
    this.#feed?.close();
  }

  /** @param {TrafficBatch} batch @param {boolean} first which repeats the last frames */
  #take({ frames = [], skipped = 0 }, first) {
    if (this.#paused) return;
    this.#frames = [...(first ? [] : this.#frames), ...frames].slice(-KEPT);
    this.#skipped = (first ? 0 : this.#skipped) + skipped;
    if (first) this.#list.replaceChildren();
    this.#add(frames);
  }

  /** @param {boolean} paused */
  #setPaused(paused) {
    this.#paused = paused;
    setText(this.#pause, paused ? "Resume" : "Pause");
    // What passed in the pause is missing, and the list must not hide such a gap.
    if (!paused) this.#frames = [];
    this.#redraw();
  }

  #redraw() {
    this.#list.replaceChildren();
    this.#add(this.#frames);
  }

  /** @param {WireFrame[]} frames */
  #add(frames) {
    const wanted = this.#filter.value.trim().toLowerCase();
    const matches = frames.filter((f) =>
      `${f.meaning}\n${f.bytes}`.toLowerCase().includes(wanted),
    );
    this.#list.prepend(...matches.slice(-SHOWN).reverse().map(line));
    while (this.#list.childElementCount > SHOWN) this.#list.lastElementChild?.remove();
    let hint = "The newest is at the top. → is sent, ← is received.";
    if (!this.#list.childElementCount)
      hint = wanted ? "No frame matches." : "No frames yet.";
    if (this.#skipped) hint += ` ${this.#skipped} frames came too fast to be shown.`;
    setText(this.#hint, hint);
  }
}
