/** The page of the roster: who fires in which relay and lane, and the lanes' names. */

import { button, element, rebuild, row, setText, table } from "../dom.js";
import { t } from "../words.js";
import { field, folded, input, kept } from "./fields.js";
import { detailsOf, headingOf, laneName } from "./scores.js";

const LONGEST_NAME = 100;
const PLACES = ["name", "first", "middle", "last", "relay", "lane"];

/**
 * What has been typed over the saved names: by relay, or under "lanes", and then by lane.
 * @typedef {Record<string, Record<number, string> | undefined>} Edits
 */

/** Return the headings and the rows of a roster. @param {RangeRelay[]} relays */
function tabulated(relays) {
  const listed = relays.flatMap((relay, index) =>
    Object.entries(relay).map(([lane, who]) => ({ relay: index + 1, lane, ...who })),
  );
  const keys = [...new Set(listed.flatMap((each) => Object.keys(each.details ?? {})))];
  const rows = listed.map(({ relay, lane, name = "", details = {} }) => [
    ...[String(relay), lane, name],
    ...keys.map((key) => details[key] ?? ""),
  ]);
  return { keys, rows };
}

/** @param {RangeReading} reading */
function shown({ roster, columns, not_read: notRead }) {
  const { keys, rows } = tabulated(roster);
  const meanings = Object.entries(columns).map(([heading, key]) => {
    const as = PLACES.includes(key) ? t(`range_column_${key}`) : headingOf(key);
    return t("range_read_as", { heading, as });
  });
  const hints = [
    meanings.join(" · ") || t("range_read_as_names"),
    notRead.length ? t("range_not_read", { rows: notRead.join(" | ") }) : "",
  ];
  const first = ["relay", "lane", "name"].map((key) => t(`range_column_${key}`));
  const body = element("tbody", {}, ...rows.map((cells) => row(...cells)));
  return [
    element("b", {}, t("range_read", { count: rows.length })),
    ...hints.filter(Boolean).map((text) => element("p", { class: "hint" }, text)),
    element(
      "div",
      { class: "scroll", tabindex: 0 },
      table([...first, ...keys.map(headingOf)], body),
    ),
  ];
}

export class RosterPage {
  #card;
  #shows;
  #saves = 0;
  #said = "";
  #officer = input("", { maxlength: LONGEST_NAME });
  #text = element("textarea", { rows: 4 });
  #lanes = input("", { placeholder: t("range_all"), size: 8 });
  #note = element("span", { class: "hint", role: "status" });
  #reading = element("div", { class: "page" });
  #preview = element(
    "section",
    { class: "page preview", "aria-label": t("range_preview") },
    this.#reading,
    element(
      "div",
      { class: "row" },
      button(t("range_save_read"), () => this.#saveRead(), { class: "main" }),
      button(t("range_discard"), () => this.#read(undefined)),
      element("span", { class: "hint" }, t("range_form_hint")),
    ),
  );
  #grid = element("div", { class: "relays" });
  root = element(
    "fieldset",
    { class: "page" },
    field(t("range_paste"), this.#text),
    element(
      "div",
      { class: "row bottom" },
      field(t("range_lanes_to_fill"), this.#lanes),
      button(t("range_form_relays"), () => this.#form(), { class: "main" }),
      button(t("range_edit_table"), () => this.#asTable()),
      field(t("range_officer"), this.#officer),
    ),
    this.#preview,
    this.#grid,
    element(
      "div",
      { class: "row" },
      button(t("range_save_roster"), () => this.#saveEdits(), { class: "main" }),
      button(t("range_add_relay"), () => this.#edit(String(this.#count), {})),
      button(t("range_discard_changes"), () => this.#forget("")),
      this.#note,
    ),
  );

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    this.#shows = {
      text: kept(card, "roster text", this.#text),
      lanes: kept(card, "roster lanes", this.#lanes),
      officer: kept(card, "officer", this.#officer),
    };
    for (const box of [this.#text, this.#lanes]) {
      box.addEventListener("input", () => this.#read(undefined));
    }
  }

  draw() {
    const card = this.#card;
    const { relays, lanes } = card.view;
    this.root.disabled = !card.mayRun;
    this.#officer.placeholder = card.hass.user?.name ?? "";
    this.#shows.text();
    this.#shows.officer();
    this.#shows.lanes(card.only.join(", "));
    /** @type {RangeReading | null} */
    const reading = card.choices.get("roster reading", null);
    this.#preview.hidden = !reading;
    rebuild(this.#reading, reading, () => (reading ? shown(reading) : []));
    const mayName = card.mayChangeSetUp(card.sensor);
    const places = lanes.map(({ number, name }) => [number, name]);
    rebuild(this.#grid, [relays, places, this.#count, mayName, this.#saves], () => [
      ...(mayName ? [this.#names("lanes", t("range_lane_names"))] : []),
      ...Array.from({ length: this.#count }, (_, index) =>
        this.#names(String(index), t("range_relay_number", { number: index + 1 })),
      ),
    ]);
    const unsaved = Object.keys(this.#edits).length;
    setText(this.#note, unsaved ? t("range_unsaved") : this.#said);
  }

  /** @returns {Edits} */
  get #edits() {
    return this.#card.choices.get("roster edits", {});
  }

  /** How many relays there are, with those that are not saved. */
  get #count() {
    const added = Object.keys(this.#edits).map((key) => Number(key) + 1 || 0);
    return Math.max(this.#card.view.relays.length, ...added);
  }

  /** @param {string} key @param {Record<number, string>} typed */
  #edit(key, typed) {
    const edits = this.#edits;
    this.#card.choices.set("roster edits", {
      ...edits,
      [key]: { ...edits[key], ...typed },
    });
    this.#card.refresh();
  }

  /** Return the names of the lanes or of a relay, as they are on the screen. @param {string} key */
  #typed(key) {
    const { lanes, relays } = this.#card.view;
    const saved =
      key === "lanes"
        ? lanes.flatMap(({ number, name }) => (number ? [[number, name ?? ""]] : []))
        : Object.entries(relays[Number(key)] ?? {}).map(([n, who]) => [n, who?.name]);
    return { ...Object.fromEntries(saved), ...this.#edits[key] };
  }

  /** @param {string} key @param {string} title */
  #names(key, title) {
    const { lanes, relays } = this.#card.view;
    const names = this.#typed(key);
    const fields = lanes.flatMap(({ number, name }) => {
      if (!number) return [];
      const who = relays[Number(key)]?.[number];
      const box = input(names[number], { maxlength: LONGEST_NAME });
      const details = element("p", { class: "hint" }, detailsOf(who?.details));
      const follow = () => {
        details.hidden = folded(box.value) !== folded(who?.name ?? "");
      };
      follow();
      box.addEventListener("input", () => {
        follow();
        this.#edit(key, { [number]: box.value });
      });
      const label = laneName({ number, name: key === "lanes" ? null : name });
      return [field(label, box), details];
    });
    return element("fieldset", {}, element("legend", {}, title), ...fields);
  }

  /** @param {RangeReading | undefined} reading */
  #read(reading) {
    this.#card.choices.set("roster reading", reading);
    this.#card.refresh();
  }

  #asTable() {
    const { keys, rows } = tabulated(this.#card.view.relays);
    const quoted = (/** @type {string} */ cell) =>
      cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell;
    const lines = [["relay", "lane", "name", ...keys], ...rows];
    const text = lines.map((cells) => cells.map(quoted).join("\t")).join("\n");
    this.#card.choices.set("roster text", text);
    this.#read(undefined);
  }

  get #pasted() {
    return { text: this.#text.value, lanes: this.#lanes.value };
  }

  async #form() {
    const [card, pasted] = [this.#card, this.#pasted];
    if (!pasted.text.trim()) return card.showError(t("range_paste_first"));
    card.clearError();
    const reading = await card.query("save_roster", { ...pasted, preview: true });
    if (JSON.stringify(pasted) === JSON.stringify(this.#pasted)) this.#read(reading);
  }

  async #saveRead() {
    if (!(await this.#save(this.#pasted))) return;
    this.#card.choices.set("roster text", undefined);
    this.#read(undefined);
  }

  #saveEdits() {
    const relays = Array.from({ length: this.#count }, (_, n) =>
      this.#typed(String(n)),
    );
    this.#save({ relays });
  }

  /** Lane names that have been typed are saved with either kind of roster. @param {object} data */
  async #save(data) {
    const names = this.#edits.lanes && this.#typed("lanes");
    const done = await this.#card.request("save_roster", {
      ...data,
      lane_names: names,
    });
    if (done) this.#forget(t("range_saved"));
    return done;
  }

  /** @param {string} said */
  #forget(said) {
    this.#card.choices.set("roster edits", undefined);
    this.#said = said;
    this.#saves++;
    this.#card.refresh();
  }
}
