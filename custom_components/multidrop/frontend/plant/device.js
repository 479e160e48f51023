/** One device, opened to all of its points with their ages. */

import { element, iconButton, setText, table } from "../dom.js";
import { formatDuration } from "../format.js";
import { t } from "../words.js";
import { drawCondition, marksText, ValueCell } from "./cells.js";

/** @typedef {import("./card.js").default} PlantCard */

export class DeviceView {
  #card;
  #rows;
  #condition = element("span", { class: "chips" });

  /** @param {PlantCard} card @param {PlantDevice} device */
  constructor(card, device) {
    this.#card = card;
    this.device = device;
    this.back = iconButton("arrow-left", t("plant_back"), () => card.open(undefined));
    /** @type {PlantColumn[]} */
    this.columns = [];
    this.#rows = device.points.map((point) => {
      const column = { title: point.name, points: new Map([[device, point]]) };
      this.columns.push(column);
      const value = new ValueCell(card, device, point);
      const [about, age] = [element("p", { class: "hint" }), element("td")];
      const label = t("plant_change", { name: point.name });
      const change = iconButton("pencil", label, () => card.change(column));
      const root = element(
        "tr",
        {},
        element("th", { scope: "row" }, point.name, about),
        value.root,
        age,
        element("td", {}, change),
      );
      return { point, root, value, about, age, change };
    });
    const headings = [t("plant_point"), t("plant_value"), t("plant_age")];
    const points = table(
      headings,
      element("tbody", {}, ...this.#rows.map((r) => r.root)),
    );
    points.tHead?.rows[0]?.append(element("td"));
    points.hidden = !device.points.length;
    const count = device.left_out;
    const none = device.points.length ? "" : t("plant_no_points");
    this.root = element(
      "section",
      { class: "device stack" },
      element(
        "div",
        { class: "row" },
        this.back,
        element("h3", {}, card.nameOf(device)),
        this.#condition,
      ),
      points,
      element("p", { class: "hint" }, count ? t("plant_left_out", { count }) : none),
    );
  }

  draw() {
    const card = this.#card;
    drawCondition(card, this.device, this.#condition);
    for (const { point, root, value, about, age, change } of this.#rows) {
      const number = point.key.replace("_", " ").toUpperCase();
      root.hidden = !card.passesFilter(`${point.name} ${number}`);
      value.draw();
      const marks = marksText(card.feeds.marksOf(this.device, point));
      setText(about, marks || (number === point.name ? "" : number));
      const seconds = card.feeds.latest.ages?.[point.entity_id];
      setText(age, typeof seconds === "number" ? formatDuration(seconds) : "–");
      change.hidden = !card.mayControl(point.control ?? point.entity_id);
    }
  }
}
