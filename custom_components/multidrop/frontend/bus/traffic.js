/** The live traffic of a bus, decoded. */

import { button, element, setText } from "../dom.js";
import { formatNumber, formatTime } from "../format.js";
import { t } from "../words.js";

const KEPT = 2000;
const SHOWN = 150;

/** @param {WireFrame} frame */
function line(frame) {
  const time = formatTime(frame.time * 1000, { milliseconds: true });
  const [way, label] = frame.sent
    ? ["sent", t("bus_sent")]
    : ["received", t("bus_received")];
  return element(
    "li",
    { class: frame.damaged ? "damaged" : way },
    element("time", {}, time),
    element(
      "span",
      { class: "way", role: "img", "aria-label": label, title: label },
      frame.sent ? "→" : "←",
    ),
    element("span", {}, frame.meaning),
    element("code", {}, frame.bytes),
  );
}

export class Traffic {
  #filter = element("input", {
    type: "search",
    placeholder: t("bus_filter"),
    "aria-label": t("bus_filter"),
  });
  #pause = button(t("bus_pause"), () => this.#setPaused(!this.#paused));
  #list = element("ol", {
    class: "frames",
    tabindex: 0,
    "aria-label": t("bus_frames"),
  });
  #hint = element("p", { class: "hint" });
  root = element(
    "details",
    {},
    element("summary", {}, t("bus_traffic")),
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
  #choices;

  /** @param {() => import("../choices.js").Choices} choices */
  constructor(choices) {
    this.#choices = choices;
    this.#filter.addEventListener("input", () => {
      choices().set("filter", this.#filter.value);
      this.#redraw();
    });
    this.root.firstElementChild?.addEventListener("click", () =>
      choices().set("open", !this.root.open),
    );
  }

  /**
   * Take up what the user chose before the card was made anew.
   * @param {boolean} open by the card's options
   */
  recall(open) {
    const choices = this.#choices();
    this.root.open = choices.get("open", open);
    this.#filter.value = choices.get("filter", "");
    this.#frames = choices.get("held", /** @type {WireFrame[]} */ ([]));
    this.#setPaused(choices.get("held", null) !== null);
  }

  /** @param {TrafficBatch} batch @param {boolean} first which repeats the last frames */
  take({ frames = [], skipped = 0 }, first) {
    if (this.#paused) return;
    this.#frames = [...(first ? [] : this.#frames), ...frames].slice(-KEPT);
    this.#skipped = (first ? 0 : this.#skipped) + skipped;
    if (first) this.#list.replaceChildren();
    this.#add(frames);
  }

  /** @param {boolean} paused */
  #setPaused(paused) {
    this.#paused = paused;
    setText(this.#pause, paused ? t("bus_resume") : t("bus_pause"));
    // What passed in the pause is missing, and the list must not hide such a gap.
    if (!paused) this.#frames = [];
    this.#choices().set("held", paused ? this.#frames : undefined);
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
    let hint = t("bus_frames_hint");
    if (!this.#list.childElementCount)
      hint = wanted ? t("bus_frames_unmatched") : t("bus_frames_none");
    const count = this.#skipped;
    if (count)
      hint += ` ${t("bus_frames_skipped", { count, number: formatNumber(count) })}`;
    setText(this.#hint, hint);
  }
}
