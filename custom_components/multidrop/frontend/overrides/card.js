/** Every override on one card, also those that somebody else left in a controller. */

import { editor } from "../card.js";
import { button, element, setText } from "../dom.js";
import { BUSES, byName, ListCard, line, nameOfRow, rowButton } from "../list-card.js";
import { t } from "../words.js";
import { OverrideRow, originOf, valueText } from "./row.js";

const STYLE = `
  .question p { flex: 1 1 100%; }
  .question button { flex: 1 1 auto; }
`;

/** @param {ListedOverride} override */
function isManual(override) {
  return override.priority === null;
}

/** @extends {ListCard<ListedOverride, OverrideLists>} */
export default class OverridesCard extends ListCard {
  static getConfigForm() {
    return editor([{ ...BUSES.field(), helper: t("list_all_buses") }]);
  }

  /** @type {string[]} what the open question is about. Later overrides are not. */
  #asked = [];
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
    choose: (overrides) =>
      [...overrides].sort(
        (a, b) => Number(isManual(b)) - Number(isManual(a)) || byName(a, b),
      ),
    key: (o) => `${o.device_id} ${o.point} ${o.priority} ${o.by === null} ${o.ending}`,
    text: (o) => line(nameOfRow(o), valueText(o), originOf(o)),
    view: (override) => new OverrideRow(this, override),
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
    this.drawRows(all, this.#kind, this.isComplete ? t("overrides_none") : "");

    const manual = new Set(this.#manual());
    this.#asked = this.#asked.filter((entityId) => manual.has(entityId));
    this.#question.hidden = !this.#asked.length;
    setText(this.#questionText, t("overrides_question", { count: this.#asked.length }));
    this.#releaseAll.hidden = !manual.size;
    setText(
      this.#releaseAll,
      this.filter.value ? t("overrides_release_these") : t("overrides_release_all"),
    );
    return obstacle;
  }

  #manual() {
    const rows = this.matching.filter(
      (row) => isManual(row) && row.can_release && this.mayAct(row),
    );
    return [...new Set(rows.flatMap((row) => row.entity_id ?? []))];
  }

  /** @param {string[]} entityIds */
  #ask(entityIds) {
    this.#asked = entityIds;
    this.refresh();
  }
}
