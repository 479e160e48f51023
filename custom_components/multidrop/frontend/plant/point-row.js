/** One point of the open device, with or without an entity. */

import { showAudit } from "../audit/dialog.js";
import { element, iconButton, rebuild, setText } from "../dom.js";
import { formatDuration, formatNumber } from "../format.js";
import { line } from "../list-card.js";
import { t } from "../words.js";
import { checkbox, marksText, ValueCell } from "./cells.js";

/** @typedef {import("./card.js").default} PlantCard */

/** @param {FoundPoint["value"]} value @param {FoundPoint} found */
export function valueText(value, { cells }) {
  if (value === null) return "–";
  if (typeof value === "boolean") return t(value ? "plant_on" : "plant_off");
  if (typeof value === "string") return value;
  const digits = Math.min(String(value).split(".")[1]?.length ?? 0, 4);
  return `${formatNumber(value, digits)} ${cells?.unit ?? ""}`.trim();
}

export class PointRow {
  #card;
  #device;
  #point;
  #value;
  #check;
  #change;
  #plain = element("td", { class: "plain" });
  #about = element("p", { class: "hint" });
  #chips = element("span", { class: "chips" });
  #age = element("td");

  /**
   * @param {PlantCard} card
   * @param {PlantDevice} device
   * @param {FoundPoint} found
   * @param {PlantColumn | undefined} column if it has an entity
   */
  constructor(card, device, found, column) {
    const point = column?.points.get(device);
    const name = point?.name ?? found.cells?.name ?? found.label;
    this.#card = card;
    this.#device = device;
    this.#point = point;
    this.name = name;
    this.#value = point && new ValueCell(card, device, point);
    this.#check = checkbox(t("plant_tick", { name }), (checked) =>
      card.tick(point?.entity_id ?? "", checked),
    );
    this.#check.input.hidden = !point;
    this.#change =
      column &&
      iconButton("pencil", t("plant_change", { name }), () => card.change(column));
    this.namer = iconButton("tag-outline", t("plant_name_point", { name }), () =>
      card.name(found.key),
    );
    const audit =
      point &&
      iconButton("history", t("plant_audit", { name }), () =>
        showAudit(card, point.entity_id),
      );
    const title = element("div", {}, name, this.#about, this.#chips);
    this.root = element(
      "tr",
      {},
      element("th", { scope: "row" }, element("div", {}, this.#check.root, title)),
      this.#value?.root ?? this.#plain,
      this.#age,
      element("td", {}, ...[this.#change, audit, this.namer].flatMap((b) => b ?? [])),
    );
  }

  /** @param {FoundPoint} found @param {PlantWatched | undefined} watched */
  draw(found, watched) {
    const [card, point] = [this.#card, this.#point];
    const { ages, may_name: mayName } = card.feeds.found;
    if (this.#value) this.#value.draw();
    else setText(this.#plain, valueText(found.value, found));
    const marks = marksText(card.feeds.marksOf(this.#device, found));
    setText(this.#about, line(found.label !== this.name && found.label, marks));
    const age = ages?.[found.key];
    setText(this.#age, age === undefined ? "–" : formatDuration(age));
    const chips = (found.old_master ?? []).map((use) => [
      t(`plant_old_master_${use}`),
      use === "read" ? "" : "warn",
    ]);
    if (watched?.moves) {
      const from = valueText(watched.first, found);
      chips.unshift([t("plant_moved", { count: watched.moves, from }), "busy"]);
    }
    rebuild(this.#chips, chips, () =>
      chips.map(([text = "", tone = ""]) =>
        element("span", { class: "status", "data-tone": tone }, text),
      ),
    );
    this.#check.input.checked = card.view.ticked.includes(point?.entity_id ?? "");
    this.namer.hidden = !mayName;
    if (this.#change) {
      this.#change.hidden = !card.mayControl(point?.control ?? point?.entity_id);
    }
  }
}
