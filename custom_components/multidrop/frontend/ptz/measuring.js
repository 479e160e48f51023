/** Measuring how wide a camera's view is, by two clicks on one landmark. */

import { explain } from "../card.js";
import { button, element, setText } from "../dom.js";
import { formatNumber } from "../format.js";
import { t } from "../words.js";
import { Fold } from "./fold.js";

/** @type {[string, number][]} */
const ZOOMS = [
  [t("ptz_zoomed_out"), 0],
  [t("ptz_zoomed_in"), 1],
  [t("ptz_half_zoom"), 0.5],
];

export class Measuring {
  #step = element("p", { "aria-live": "polite" });
  #buttons = ZOOMS.map(([label, zoom]) => button(label, () => this.#begin(zoom)));
  #fold;
  /** @type {{first?: object} | undefined} what the next click is sent with */
  #run;
  #key = "";
  #hasLens = false;
  #card;
  #order;

  /** @param {import("../card.js").Card} card @param {Order} order */
  constructor(card, order) {
    this.#card = card;
    this.#order = order;
    const zooms = element("div", { class: "row" }, ...this.#buttons);
    this.#fold = new Fold(card, t("ptz_measure"), this.#step, zooms);
    this.root = this.#fold.root;
    this.root.addEventListener("toggle", () => {
      if (!this.root.open) this.#keep(undefined);
      card.refresh();
    });
  }

  /** Whether a click on the picture is meant for this. */
  get active() {
    return this.#run !== undefined && !this.root.hidden;
  }

  /** @param {string} camera */
  turnTo(camera) {
    this.#fold.turnTo(camera);
    this.#key = `measuring of ${camera}`;
    this.#keep(this.#card.choices.get(this.#key, undefined));
  }

  /** @param {{first?: object} | undefined} run */
  #keep(run) {
    this.#run = run;
    this.#card.choices.set(this.#key, run);
    const click = run?.first ? "ptz_measure_second" : "ptz_measure_first";
    setText(this.#step, t(run ? click : "ptz_measure_why"));
  }

  /** @param {Head} head @param {boolean} allowed */
  draw(head, allowed) {
    this.root.hidden = !head.reports_position || !allowed;
    this.#hasLens = Boolean(head.zooms_by_distance);
    for (const zoomed of this.#buttons.slice(1)) zoomed.hidden = !this.#hasLens;
  }

  /** @param {number} distance */
  async #begin(distance) {
    const zoom = { move_mode: "AbsoluteMove", zoom: "ZOOM_IN", distance };
    if (this.#hasLens && !(await this.#order("ptz", zoom))) return;
    this.#keep({});
    this.#card.refresh();
  }

  /** @param {string} entity_id @param {Spot} spot */
  async click(entity_id, spot) {
    const [card, run] = [this.#card, this.#run];
    const message = { type: "multidrop/measure_view", entity_id, ...spot, ...run };
    card.clearError();
    try {
      /** @type {{first?: object, width: number}} */
      const { first, width } = await card.hass.callWS(message);
      if (run !== this.#run) return;
      this.#keep(first && { first });
      if (!first) {
        setText(this.#step, t("ptz_measured", { width: formatNumber(width, 1) }));
      }
    } catch (error) {
      card.showError(explain(error));
      if (run !== this.#run) return;
      this.#keep({});
    }
    card.refresh();
  }
}
