/** One device, opened to all the points that it has been found to have. */

import { button, element, iconButton, setText, table } from "../dom.js";
import { t } from "../words.js";
import { drawCondition } from "./cells.js";
import { PointRow } from "./point-row.js";
import { Watch } from "./watch.js";

/** @typedef {import("./card.js").default} PlantCard */

export class DeviceView {
  #card;
  /** @type {Map<string, PointRow>} */
  #rows = new Map();
  /** @type {Map<string, PlantColumn>} */
  #columns;
  #condition = element("span", { class: "chips" });
  #body = element("tbody");
  #table = table([t("plant_point"), t("plant_value"), t("plant_age")], this.#body);
  #watching = element("p", { class: "hint", role: "status" });
  #about = element("p", { class: "hint" });
  #watcher = button(t("plant_watch"), () => this.#turnWatch(!this.watch.isOn));
  #again = button(t("plant_watch_again"), () => this.#turnWatch(true));

  /** @param {PlantCard} card @param {PlantDevice} device */
  constructor(card, device) {
    this.#card = card;
    this.device = device;
    this.watch = new Watch(card, device.device_id);
    this.back = iconButton("arrow-left", t("plant_back"), () => card.open(undefined));
    this.#columns = new Map(
      device.points.map((point) => [
        point.key,
        { title: point.name, points: new Map([[device, point]]) },
      ]),
    );
    this.columns = [...this.#columns.values()];
    this.#table.tHead?.rows[0]?.append(element("td"));
    const title = element("h3", {}, card.nameOf(device));
    this.root = element(
      "section",
      { class: "device stack" },
      element("div", { class: "row" }, this.back, title, this.#condition),
      element("div", { class: "row" }, this.#watcher, this.#again),
      this.#watching,
      this.#table,
      this.#about,
    );
  }

  draw() {
    const { points, ages = {}, tried } = this.#card.feeds.found;
    drawCondition(this.#card, this.device, this.#condition);
    this.watch.take(points ?? [], ages);
    const shown = (points ?? []).flatMap((found) => this.#drawRow(found) ?? []);
    const wanted = new Set(shown);
    for (const row of [...this.#body.rows]) if (!wanted.has(row)) row.remove();
    for (const [index, row] of shown.entries()) {
      const there = this.#body.rows[index] ?? null;
      if (there !== row) this.#body.insertBefore(row, there);
    }
    this.#table.hidden = !shown.length;
    this.#watcher.ariaPressed = String(this.watch.isOn);
    this.#again.hidden = !this.watch.isOn;
    setText(this.#watching, this.watch.isOn ? this.#watchText(points ?? []) : "");
    const spare = points?.filter((found) => found.spare).length;
    const remarks = [
      points?.length === 0 && t("plant_no_points"),
      typeof tried === "number" && tried < 100 && t("plant_scanning", { tried }),
      spare && t("plant_spare", { count: spare }),
    ];
    setText(this.#about, remarks.filter(Boolean).join(" "));
  }

  /** @param {string} key */
  focusOn(key) {
    this.#rows.get(key)?.namer.focus();
  }

  /** Return the row of a point, if it is to be shown. @param {FoundPoint} found */
  #drawRow(found) {
    const [card, { key, label }] = [this.#card, found];
    const watched = this.watch.seen(key);
    // Without a filter, the numbers that look unused would bury the points.
    const isWanted = this.watch.isOn
      ? watched?.moves
      : !found.spare || card.view.filter;
    const column = this.#columns.get(key);
    const name = column?.title ?? found.cells?.name ?? label;
    if (!(isWanted && card.passesFilter(`${name} ${label}`))) return undefined;
    let row = this.#rows.get(key);
    if (row?.name !== name) row = new PointRow(card, this.device, found, column);
    this.#rows.set(key, row);
    row.draw(found, watched);
    return row.root;
  }

  /** @param {FoundPoint[]} points */
  #watchText(points) {
    const known = points.filter(({ value }) => value !== null);
    const isReading = known.some(({ key }) => !this.watch.seen(key));
    if (!known.length || isReading) return t("plant_watch_reading");
    return t("plant_watching", { count: known.length });
  }

  /** @param {boolean} on */
  #turnWatch(on) {
    this.watch.turn(on);
    this.#card.refresh();
  }
}
