/** Like devices as the rows of one table, and their points as its columns. */

import { button, element, setText } from "../dom.js";
import { formatNumber } from "../format.js";
import { t } from "../words.js";
import { checkbox, drawCondition, ValueCell } from "./cells.js";
import { distanceOf } from "./setpoint.js";

/** @typedef {import("./card.js").default} PlantCard */
/** @typedef {(row: Row) => number | string | undefined} SortKey */

export const FEW_COLUMNS = 10;
/** Milliseconds for which no row moves after a touch, or the next would hit another. */
const HOLD_STILL = 8000;
/** @type {Record<string, [number, number]>} rows and columns */
const ARROWS = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

class Row {
  #condition = element("span", { class: "chips" });
  #off = element("td", { class: "off" });
  attention = 0;
  distance = Number.NaN;

  /**
   * @param {PlantCard} card
   * @param {PlantDevice} device
   * @param {PlantColumn[]} columns
   * @param {boolean} withDistance
   */
  constructor(card, device, columns, withDistance) {
    this.card = card;
    this.device = device;
    this.name = card.nameOf(device);
    this.measure = distanceOf(device);
    this.check = checkbox(t("plant_select", { name: this.name }), (checked) =>
      card.select([device], checked),
    );
    this.opener = button(this.name, () => card.open(device), { class: "link" });
    this.cells = columns.map(({ points }) => {
      const point = points.get(device);
      return point && new ValueCell(card, device, point);
    });
    // The arrow keys reach them. Tab would stop thousands of times.
    for (const cell of this.cells) if (cell) cell.button.tabIndex = -1;
    const about = element("div", { class: "about" }, this.opener, this.#condition);
    this.root = element(
      "tr",
      {},
      element("th", { scope: "row" }, element("div", {}, this.check.root, about)),
      ...(withDistance ? [this.#off] : []),
      ...this.cells.map((cell) => cell?.root ?? element("td")),
    );
  }

  draw() {
    const { card, device } = this;
    this.root.hidden = !card.passesFilter(this.name);
    this.check.root.hidden = !card.mayCommand(device);
    this.check.input.checked = card.view.selected.includes(device.device_id);
    this.attention = drawCondition(card, device, this.#condition);
    for (const cell of this.cells) cell?.draw();
    if (!this.measure) return;
    const { distance, unit } = this.measure(card.hass);
    if (Object.is(distance, this.distance) && this.#off.textContent) return;
    this.distance = distance;
    const rounded = Math.round(10 * distance) / 10 || 0;
    const text = `${rounded > 0 ? "+" : ""}${formatNumber(rounded, 1)} ${unit}`;
    setText(this.#off, Number.isNaN(distance) ? "–" : text);
  }
}

export class GroupTable {
  #card;
  #rows;
  #body = element("tbody");
  #all;
  #key;
  /** @type {Map<string, {header: HTMLElement, key: SortKey}>} */
  #sorts = new Map();
  #touchedAt = Number.NEGATIVE_INFINITY;

  /** @param {PlantCard} card @param {PlantGroup} group */
  constructor(card, group) {
    this.#card = card;
    this.group = group;
    const { devices } = group;
    const [first = ""] = devices.map((device) => card.nameOf(device));
    const others = devices.length - 1;
    const title = others ? t("plant_group", { name: first, count: others }) : first;
    this.#key = devices[0]?.device_id ?? "";
    const columns = group.columns.slice(0, this.choices.wide ? undefined : FEW_COLUMNS);
    const withDistance = devices.some(distanceOf);
    this.#rows = devices.map((device) => new Row(card, device, columns, withDistance));
    this.#all = checkbox(t("plant_select", { name: title }), (checked) =>
      card.select(
        this.#selectable().map((row) => row.device),
        checked,
      ),
    );
    const corner = this.#header("name", t("plant_device"), (row) =>
      this.#rows.indexOf(row),
    );
    corner.replaceChildren(element("div", {}, this.#all.root, ...corner.children));
    const headers = [
      corner,
      ...(withDistance
        ? [
            this.#header(
              "off",
              t("plant_off_setpoint"),
              (row) => -Math.abs(row.distance),
            ),
          ]
        : []),
      ...columns.map((column) =>
        this.#header(`point ${column.title}`, column.title, (row) => {
          const state =
            card.hass.states[column.points.get(row.device)?.entity_id ?? ""];
          if (!state || /^(unknown|unavailable)$/.test(state.state)) return undefined;
          return Number.isNaN(Number(state.state)) ? state.state : -Number(state.state);
        }),
      ),
    ];
    const head = element("thead", {}, element("tr", {}, ...headers));
    const table = element("table", { "aria-label": title }, head, this.#body);
    const more = button(
      this.choices.wide
        ? t("plant_fewer_columns")
        : t("plant_all_columns", { columns: group.columns.length }),
      () => {
        this.#keep({ wide: !this.choices.wide });
        card.rebuild(this.#key);
      },
    );
    more.hidden = group.columns.length <= FEW_COLUMNS;
    this.more = more;
    this.root = element(
      "section",
      { class: "stack" },
      element("div", { class: "row" }, element("h3", {}, title), more),
      element("div", { class: "scroll" }, table),
    );
    for (const type of ["pointermove", "pointerdown", "keydown"]) {
      this.#body.addEventListener(type, () => {
        this.#touchedAt = performance.now();
      });
    }
    this.#body.addEventListener("keydown", (event) => this.#step(event));
  }

  /** How it is sorted, which outlasts it. */
  get choices() {
    const usual = { sort: "name", reversed: false, wide: false };
    return this.#card.view.tables[this.#key] ?? usual;
  }

  /** @param {Partial<PlantView["tables"][string]>} changes */
  #keep(changes) {
    const { tables } = this.#card.view;
    this.#card.keep({
      tables: { ...tables, [this.#key]: { ...this.choices, ...changes } },
    });
  }

  draw() {
    for (const row of this.#rows) row.draw();
    this.root.hidden = this.#rows.every((row) => row.root.hidden);
    const selectable = this.#selectable();
    const chosen = selectable.filter((row) => row.check.input.checked).length;
    this.#all.root.hidden = !selectable.length;
    this.#all.input.checked = chosen > 0 && chosen === selectable.length;
    this.#all.input.indeterminate = chosen > 0 && chosen < selectable.length;
    if (performance.now() - this.#touchedAt > HOLD_STILL) this.#order();
  }

  /** Sort at the next draw, even if the table has just been touched. */
  letMove() {
    this.#touchedAt = Number.NEGATIVE_INFINITY;
  }

  /** @param {string} deviceId */
  focusOn(deviceId) {
    this.#rows.find((row) => row.device.device_id === deviceId)?.opener.focus();
  }

  #selectable() {
    return this.#rows.filter((row) => !row.root.hidden && !row.check.root.hidden);
  }

  /** @param {string} id @param {string} title @param {SortKey} key the least comes first */
  #header(id, title, key) {
    const sorter = button(title, () => {
      const { sort, reversed } = this.choices;
      this.letMove();
      this.#keep({ sort: id, reversed: sort === id && !reversed });
    });
    const header = element("th", { scope: "col" }, sorter);
    this.#sorts.set(id, { header, key });
    return header;
  }

  #order() {
    const { sort, reversed } = this.choices;
    for (const [id, { header }] of this.#sorts) {
      const rising = (id === "name") !== reversed;
      const direction = id === sort ? (rising ? "ascending" : "descending") : null;
      if (header.ariaSort !== direction) header.ariaSort = direction;
    }
    const key = this.#sorts.get(sort)?.key ?? (() => 0);
    const sorted = this.#rows
      .map((row) => {
        const value = key(row);
        const unknown = value === undefined || Number.isNaN(value);
        const trouble = this.#card.view.troubleFirst ? row.attention : 0;
        return { row, trouble, unknown: Number(unknown), value: value ?? 0 };
      })
      .sort(
        (a, b) =>
          b.trouble - a.trouble ||
          a.unknown - b.unknown ||
          (Number(a.value > b.value) - Number(a.value < b.value)) * (reversed ? -1 : 1),
      );
    const focused = this.#card.shadowRoot?.activeElement;
    for (const [index, { row }] of sorted.entries()) {
      const there = this.#body.children[index] ?? null;
      if (there !== row.root) this.#body.insertBefore(row.root, there);
    }
    if (focused instanceof HTMLElement && this.#body.contains(focused)) {
      focused.focus({ preventScroll: true });
    }
  }

  /** @param {KeyboardEvent} event */
  #step(event) {
    const move = ARROWS[event.key];
    const from = event.target instanceof Element && event.target.closest("td, th");
    if (!move || event.altKey || !(from instanceof HTMLTableCellElement)) return;
    event.preventDefault();
    const rows = [...this.#body.rows].filter((row) => !row.hidden);
    let [y, x] = [rows.findIndex((row) => row.contains(from)), from.cellIndex];
    for (;;) {
      [y, x] = [y + move[0], x + move[1]];
      const cell = rows[y]?.cells[x];
      const target = cell?.querySelector("button");
      if (!cell || target) return target?.focus();
    }
  }
}
