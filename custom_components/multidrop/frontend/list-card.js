/** What the cards of alarms and of overrides share: a live list, with a filter. */

import { Buses, busOf, naturally, rolesOf } from "./buses.js";
import { Card, explain } from "./card.js";
import { button, element, setText } from "./dom.js";
import { formatDate, formatTime } from "./format.js";
import { t } from "./words.js";

export const BUSES = new Buses("bus");
const PAGE = 50;

const STYLE = `
  ul { margin: 0; padding: 0; list-style: none; }
  ul:empty { display: none; }
  .list { max-height: 70vh; margin: -4px; padding: 4px; overflow: hidden auto; }
  li {
    display: flex; flex-wrap: wrap; align-items: center; gap: 4px 8px;
    padding: 6px 0 6px 10px; border-top: 1px solid var(--divider-color);
    background: linear-gradient(var(--tone), var(--tone)) left / 4px calc(100% - 16px) no-repeat;
  }
  .about { flex: 1 1 190px; min-width: 0; }
  .about p { overflow-wrap: anywhere; }
  .buttons { display: flex; gap: 8px; margin-left: auto; }
  button.link {
    min-height: 28px; min-width: 0; padding: 0; border-radius: 2px; background: none;
    text-align: left; text-decoration: underline; text-underline-offset: 3px;
    text-decoration-color: var(--divider-color);
  }
  button.link:enabled:hover { box-shadow: none; text-decoration-color: currentcolor; }
  button.link:disabled { opacity: 1; cursor: default; text-decoration: none; }
  input[type="search"] { flex: 1 1 90px; width: 0; }
`;

/** Return a time, with its date unless that is today's. @param {string} moment */
export function when(moment) {
  const [date, time] = [formatDate(moment), formatTime(moment).replace(" ", "\u00a0")];
  return date === formatDate(Date.now()) ? time : `${date} ${time}`;
}

/** @param {...(string | false | null | undefined)} parts */
export function line(...parts) {
  return parts.filter(Boolean).join(" · ");
}

/** @param {ListedPoint} row */
export function nameOfRow({ name, device_name: device }) {
  return line(device, name !== device && name);
}

/** @param {ListedPoint} a @param {ListedPoint} b */
export function byName(a, b) {
  return naturally(a.device_name, b.device_name) || naturally(a.name, b.name);
}

/**
 * The second half of a double click would reach the row that has moved up.
 * @param {string} text
 * @param {() => Promise<unknown>} act
 */
export function rowButton(text, act) {
  const made = element("button", { type: "button" }, text);
  made.addEventListener("click", async (event) => {
    if (event.detail > 1 || made.ariaDisabled) return;
    made.ariaDisabled = "true";
    await act();
    made.ariaDisabled = null;
  });
  return made;
}

/** @template {ListedPoint} R @template {{not_running: string[]}} L */
export class ListCard extends Card {
  /** @type {L | undefined} */
  lists;
  filter = element("input", {
    type: "search",
    placeholder: t("list_filter"),
    "aria-label": t("list_filter"),
  });
  problem = element("p", { class: "notice" });
  #items = element("ul");
  #empty = element("p", { class: "hint" });
  #more = button("", () => {
    this.#limit += PAGE;
    this.refresh();
  });
  list = element(
    "div",
    { class: "list stack", tabindex: -1 },
    this.#items,
    this.#empty,
    this.#more,
  );
  #limit = PAGE;
  #failure = "";
  /** @type {Map<string, RowView<R>>} */
  #views = new Map();
  /** @type {unknown[]} */
  #drawnFrom = [];
  /** @type {R[]} the rows that pass the filter, also those past the last page */
  matching = [];

  /** @param {string} style */
  constructor(style) {
    super(STYLE + style);
    this.filter.addEventListener("input", () => {
      this.choices.set("filter", this.filter.value);
      this.refresh();
    });
  }

  /** @override */
  getCardSize() {
    return 3 + Math.min(this.#views.size, 6);
  }

  /**
   * Follow the lists of the card's bus, or of all buses.
   * @param {object} message
   * @returns {string | undefined} why there is nothing to show
   */
  followLists(message) {
    if (!this.lists) this.filter.value = this.choices.get("filter", "");
    const bus = this.config.device ? BUSES.chosen(this.hass, this.config) : undefined;
    if (typeof bus === "string") {
      this.follow("lists", undefined);
      this.lists = undefined;
      return bus;
    }
    this.follow(
      "lists",
      { ...message, device_id: bus?.id ?? this.config.buses },
      (lists) => {
        [this.lists, this.#failure] = [lists, ""];
        this.refresh();
      },
      (error) => {
        this.#failure = explain(error);
        this.refresh();
      },
    );
    const stopped = this.lists?.not_running ?? [];
    const gaps = t("list_not_running", {
      count: stopped.length,
      buses: stopped.join(", "),
    });
    setText(this.problem, this.#failure || (stopped.length ? gaps : ""));
    return undefined;
  }

  /** Whether an empty list is good news. */
  get isComplete() {
    return Boolean(this.lists && this.hass.connected && !this.problem.textContent);
  }

  /**
   * Rows keep their elements, so that a press, the focus and a half-typed note last.
   * @param {R[] | undefined} rows
   * @param {RowKind<R>} kind
   * @param {string} ifNone
   */
  drawRows(rows, kind, ifNone) {
    // A card is drawn at each change of any state, and a list can have thousands of rows.
    const from = [rows, this.filter.value];
    if (from.some((part, index) => part !== this.#drawnFrom[index])) {
      this.#drawnFrom = from;
      const words = this.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
      this.matching = kind.choose(rows ?? []).filter((row) => {
        const text = words.length ? kind.text(row).toLowerCase() : "";
        return words.every((word) => text.includes(word));
      });
    }
    const shown = this.matching.slice(0, this.#limit);
    this.askPermissions([...new Set(shown.flatMap((row) => this.#guardOf(row) ?? []))]);
    const focused = this.shadowRoot?.activeElement;
    this.#place(shown, kind);
    if (focused instanceof HTMLElement && this.#items.contains(focused)) {
      (focused.checkVisibility() ? focused : this.list).focus({ preventScroll: true });
    } else if (focused && !focused.isConnected)
      this.list.focus({ preventScroll: true });
    const left = this.matching.length - shown.length;
    this.#more.hidden = !left;
    setText(this.#more, t("list_more", { left }));
    const none = this.filter.value && rows?.length ? t("list_no_match") : ifNone;
    setText(this.#empty, shown.length || !rows ? "" : none);
  }

  /** @param {R[]} shown @param {RowKind<R>} kind */
  #place(shown, kind) {
    const before = this.#views;
    this.#views = new Map();
    for (const row of shown) {
      const key = kind.key(row);
      const view = before.get(key) ?? kind.view(row);
      view.show(row, this.mayAct(row));
      before.delete(key);
      this.#views.set(key, view);
    }
    for (const { root } of before.values()) root.remove();
    for (const [index, { root }] of [...this.#views.values()].entries()) {
      const there = this.#items.children[index] ?? null;
      if (there !== root) this.#items.insertBefore(root, there);
    }
  }

  /** Return the entity whose permission counts for a row. @param {R} row */
  #guardOf(row) {
    return row.entity_id ?? rolesOf(this.hass, row.bus_id).open_alarms;
  }

  /** @param {R} row */
  mayAct(row) {
    return Boolean(this.hass.user?.is_admin) || this.mayControl(this.#guardOf(row));
  }

  /**
   * Return what opens a row's point, or for an admin its device.
   * @param {R} row
   * @param {string} [page] to open in place of the device's
   */
  opener({ entity_id: entityId, device_id: deviceId }, page) {
    if (entityId && this.hass.states[entityId]) {
      const event = { detail: { entityId }, bubbles: true, composed: true };
      return () => this.dispatchEvent(new CustomEvent("hass-more-info", event));
    }
    if (!this.hass.user?.is_admin || !busOf(this.hass, deviceId)) return undefined;
    return () => {
      history.pushState(null, "", page ?? `/config/devices/device/${deviceId}`);
      dispatchEvent(new CustomEvent("location-changed", { detail: {} }));
    };
  }
}
