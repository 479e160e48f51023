/** Says on a camera's picture that it does not show what an alarm asked for. */

import { button, element, iconButton, setText } from "../dom.js";
import { formatTime } from "../format.js";
import { t } from "../words.js";

/** Milliseconds for which a missed alarm is news. */
const RECENT = 600_000;

export class AlarmMark {
  #text = element("p", { "aria-live": "polite" });
  #makeWay = button(t("ptz_make_way"), () => this.#order("end_hold"));
  #dismiss = iconButton("close", t("card_dismiss"), () => {
    this.#card.choices.set("missed alarm", this.#at);
    this.#card.refresh();
  });
  root = element("div", { class: "mark" }, this.#text, this.#makeWay, this.#dismiss);
  #at = "";
  #card;
  #order;

  /** @param {import("../card.js").Card} card @param {Order} order */
  constructor(card, order) {
    this.#card = card;
    this.#order = order;
  }

  /** @param {Head} head @param {boolean} enabled */
  draw({ alarm_waits: waits, alarm_missed, alarm_at }, enabled) {
    const at = alarm_at ?? "";
    this.#at = at;
    const missed =
      alarm_missed &&
      Date.now() - Date.parse(at) < RECENT &&
      at !== this.#card.choices.get("missed alarm", "");
    this.root.hidden = !waits && !missed;
    if (waits) setText(this.#text, t("ptz_alarm_waits"));
    else if (missed)
      setText(this.#text, t("ptz_alarm_missed", { time: formatTime(at) }));
    this.#makeWay.hidden = !waits || !enabled;
    this.#dismiss.hidden = Boolean(waits);
  }
}
