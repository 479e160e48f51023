/** Every override on one card, also those that somebody else left in a controller. */

import { editor } from "../card.js";
import { button, element, setText } from "../dom.js";
import { BUSES, ListCard, line, nameOfRow, rowButton } from "../list-card.js";
import { t } from "../words.js";
import { grouped, groupOf, isManual, sorted } from "./groups.js";
import { GroupRow, OverrideRow, originOf, valueText } from "./row.js";

const STYLE = `
  .question p { flex: 1 1 100%; }
  .question button { flex: 1 1 auto; }
`;

/** @extends {ListCard<ListedOverride, OverrideLists>} */
export default class OverridesCard extends ListCard {
  static getConfigForm() {
    return editor([{ ...BUSES.field(), helper: t("list_all_buses") }]);
  }

  /** @type {ListedOverride[] | undefined} */
  #rows;
  /** @type {unknown[]} */
  #arrangedFrom = [];
  #releaseAll = button("", () => {
    this.#ask(this.#manual());
    this.#no.focus();
  });
  #questionText = element("p");
  #no = button(t("overrides_keep_them"), () => this.#ask([]));
  #yes = rowButton(t("overrides_release_them"), async () => {
    const chosen = this.#asked;
    this.#ask([]);
    await this.call("multidrop.release", chosen);
  });
  #question = element(
    "div",
    { class: "notice question row" },
    this.#questionText,
    this.#yes,
    this.#no,
  );
  /** @type {RowKind<ListedOverride>} */
  #kind = {
    choose: (rows) => rows,
    key: (o) =>
      o.members
        ? groupOf(o)
        : `${o.device_id} ${o.point} ${o.priority} ${o.by === null} ${o.ending}`,
    text: (o) => line(nameOfRow(o), valueText(o), originOf(o)),
    view: (row) => new (row.members ? GroupRow : OverrideRow)(this, row),
  };

  constructor() {
    super(STYLE);
    this.body.append(
      this.problem,
      element("div", { class: "row" }, this.filter, this.#releaseAll),
      this.#question,
      this.error,
      this.list,
    );
  }

  /** @override */
  draw() {
    setText(this.heading, this.config.name || t("overrides_title"));
    const obstacle = this.followLists({ type: "multidrop/subscribe_overrides" });
    const all = this.lists?.overrides;
    const count = all?.filter(isManual).length;
    this.setStatus(count ? t("overrides_manual_count", { count }) : "", "warn");
    this.drawRows(
      this.#arrange(all),
      this.#kind,
      this.isComplete ? t("overrides_none") : "",
    );

    const manual = new Set(this.#manual());
    const asked = this.#asked;
    // What has been released and is overridden anew is no longer asked about.
    if (all) this.choices.set("asked", asked);
    this.#question.hidden = !asked.length;
    setText(this.#questionText, t("overrides_question", { count: asked.length }));
    this.#releaseAll.hidden = !manual.size;
    setText(
      this.#releaseAll,
      this.filter.value ? t("overrides_release_these") : t("overrides_release_all"),
    );
    return obstacle;
  }

  /** Show or hide the points of an automation. @param {ListedOverride} group */
  toggle(group) {
    const others = this.#open.filter((key) => key !== groupOf(group));
    this.choices.set("open", group.open ? others : [...others, groupOf(group)]);
    this.refresh();
  }

  get #open() {
    return this.choices.get("open", /** @type {string[]} */ ([]));
  }

  /** What the open question is about. Later overrides are not. */
  get #asked() {
    const manual = new Set(this.#manual());
    const asked = this.choices.get("asked", /** @type {string[]} */ ([]));
    return asked.filter((entityId) => manual.has(entityId));
  }

  /** A filter looks at each point. @param {ListedOverride[] | undefined} all */
  #arrange(all) {
    const [flat, open] = [Boolean(this.filter.value.trim()), this.#open];
    const from = [all, flat, open.join()];
    if (from.some((part, index) => part !== this.#arrangedFrom[index])) {
      this.#arrangedFrom = from;
      this.#rows = all && (flat ? sorted(all) : grouped(all, open));
    }
    return this.#rows;
  }

  #manual() {
    const rows = this.matching
      .filter(isManual)
      .flatMap((row) => row.members ?? row)
      .filter((row) => row.can_release && this.mayAct(row));
    return [...new Set(rows.flatMap((row) => row.entity_id ?? []))];
  }

  /** @param {string[]} entityIds */
  #ask(entityIds) {
    this.choices.set("asked", entityIds);
    this.refresh();
  }
}
