/** The page of the roster: who fires in which relay and lane, and the lanes' names. */

import { button, element, rebuild, setText } from "../dom.js";
import { t } from "../words.js";
import { field, input } from "./fields.js";
import { laneName } from "./scores.js";

const LONGEST_NAME = 100;

/** A name for each lane, to be typed. */
class Names {
  /** @param {string} title @param {[number, string][]} labels @param {RangeRelay} names */
  constructor(title, labels, names) {
    this.names = { ...names };
    const fields = labels.map(([lane, label]) => {
      const box = input(names[lane], { maxlength: LONGEST_NAME });
      box.addEventListener("input", () => {
        this.names[lane] = box.value;
      });
      return field(label, box);
    });
    this.root = element("fieldset", {}, element("legend", {}, title), ...fields);
  }
}

export class RosterPage {
  #card;
  /** @type {Names[]} */
  #relays = [];
  /** @type {Names | undefined} */
  #laneNames;
  #text = element("textarea", { rows: 4 });
  #lanes = input("", { placeholder: t("range_all"), size: 8 });
  #note = element("span", { class: "hint", role: "status" });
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
      element("span", { class: "hint" }, t("range_form_hint")),
    ),
    this.#grid,
    element(
      "div",
      { class: "row" },
      button(t("range_save_roster"), () => this.#save(), { class: "main" }),
      button(t("range_add_relay"), () => this.#grid.append(this.#addRelay({}))),
      this.#note,
    ),
  );

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    this.#grid.addEventListener("input", () => setText(this.#note, t("range_unsaved")));
  }

  draw() {
    const card = this.#card;
    const { relays } = card.view;
    this.root.disabled = !card.mayRun;
    this.#lanes.defaultValue = card.only.join(", ");
    rebuild(this.#grid, [relays, this.#labels], () => {
      const names = card.view.lanes.flatMap((l) =>
        l.number ? [[l.number, l.name ?? ""]] : [],
      );
      this.#laneNames = new Names(
        t("range_lane_names"),
        this.#labels.map(([number]) => [number, laneName({ number })]),
        Object.fromEntries(names),
      );
      this.#relays = [];
      return [this.#laneNames.root, ...relays.map((relay) => this.#addRelay(relay))];
    });
    if (this.#laneNames)
      this.#laneNames.root.hidden = !card.mayChangeSetUp(card.sensor);
  }

  /** @returns {[number, string][]} */
  get #labels() {
    return this.#card.view.lanes.flatMap((lane) =>
      lane.number
        ? [/** @type {[number, string]} */ ([lane.number, laneName(lane)])]
        : [],
    );
  }

  /** @param {RangeRelay} relay */
  #addRelay(relay) {
    const title = t("range_relay_number", { number: this.#relays.length + 1 });
    const names = new Names(title, this.#labels, relay);
    this.#relays.push(names);
    return names.root;
  }

  async #form() {
    const data = { text: this.#text.value, lanes: this.#lanes.value };
    if (!data.text.trim()) this.#card.showError(t("range_paste_first"));
    else if (await this.#card.request("save_roster", data)) {
      this.#text.value = "";
      setText(this.#note, t("range_saved"));
    }
  }

  async #save() {
    const names = this.#laneNames?.root.hidden ? undefined : this.#laneNames?.names;
    const data = { relays: this.#relays.map((each) => each.names), lane_names: names };
    if (await this.#card.request("save_roster", data))
      setText(this.#note, t("range_saved"));
  }
}
