/** The page on which drills and courses are made and changed. */

import { button, element, iconButton, rebuild, setText } from "../dom.js";
import { t } from "../words.js";
import { choose, deleteButton, field, input, offer, ticked } from "./fields.js";

const SECONDS = { type: "number", max: 600, step: "any", required: "" };
/** @type {RangeStep} */
const NEW_STEP = { targets: "", up_for: 5, pause: 3 };
/** @type {RangeDrill} */
const BLANK = {
  name: "",
  steps: [],
  stages: [],
  random_order: false,
  score_by: "hits",
  pass_mark: null,
};

/** The steps of a drill or the stages of a course, each a row that can be removed. @template T */
class Rows {
  /** @type {Map<Element, () => T>} */
  #readers = new Map();
  root = element("ol", { class: "steps" });

  /** @param {HTMLElement[]} fields @param {() => T} read */
  add(fields, read) {
    const remove = iconButton("close", t("range_remove"), () => item.remove());
    const item = element(
      "li",
      {},
      element("div", { class: "row bottom" }, ...fields, remove),
    );
    this.#readers.set(item, read);
    this.root.append(item);
  }

  get values() {
    return [...this.root.children].map((item) => this.#readers.get(item)?.());
  }
}

export class DrillsPage {
  #card;
  /** @type {RangeDrill | undefined} what is being made, until it is saved */
  #fresh;
  /** @type {string | undefined} what to turn to, once it is among the saved drills */
  #saved;
  #choice = element("select", { "aria-label": t("range_saved_drills") });
  #newCourse = button(t("range_new_course"), () => this.#new({ stages: [""] }));
  #newDrill = button(t("range_new_drill"), () => this.#new({ steps: [NEW_STEP] }));
  #locked = element("p", { class: "hint" });
  #note = element("span", { class: "hint", role: "status" });
  #editor = element("fieldset");
  root = element(
    "div",
    { class: "page" },
    element(
      "div",
      { class: "row" },
      this.#choice,
      this.#newDrill,
      this.#newCourse,
      this.#note,
    ),
    this.#locked,
    this.#editor,
  );

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    this.#choice.addEventListener("change", () => this.#new(undefined));
    this.#editor.addEventListener("input", () =>
      setText(this.#note, t("range_unsaved")),
    );
  }

  draw() {
    const card = this.#card;
    const { drills } = card.view;
    const allowed = card.mayChangeSetUp(card.sensor);
    const saved = drills.find(({ name }) => name === this.#saved);
    if (saved) this.#fresh = this.#saved = undefined;
    /** @type {[string, string][]} */
    const options = drills.map(({ name }) => [name, name]);
    offer(this.#choice, this.#fresh ? [["", t("range_new")], ...options] : options);
    if (saved || this.#fresh) choose(this.#choice, saved?.name ?? "");
    this.#choice.hidden = !drills.length;
    this.#editor.disabled = this.#newDrill.disabled = !allowed;
    this.#newCourse.disabled = !(allowed && drills.length);
    setText(this.#locked, allowed ? "" : t("range_drills_locked"));
    const drill = this.#fresh ?? drills.find(({ name }) => name === this.#choice.value);
    rebuild(this.#editor, drill ?? null, () => (drill ? [this.#form(drill)] : []));
  }

  /** @param {Partial<RangeDrill> | undefined} start */
  #new(start) {
    this.#fresh = start && { ...BLANK, ...start };
    setText(this.#note, "");
    this.#card.refresh();
  }

  /** @param {Rows<object | string>} rows @param {RangeStep} step */
  #addStep(rows, step) {
    const targets = input(step.targets, { placeholder: t("range_all") });
    const upFor = input(step.up_for, { ...SECONDS, min: 1 });
    const pause = input(step.pause, { ...SECONDS, min: 0 });
    rows.add(
      [
        field(t("range_places"), targets),
        field(t("range_up_for"), upFor),
        field(t("range_pause"), pause),
      ],
      () => ({
        targets: targets.value,
        up_for: upFor.valueAsNumber,
        pause: pause.valueAsNumber,
      }),
    );
  }

  /** @param {Rows<object | string>} rows @param {string} name */
  #addStage(rows, name) {
    const drills = this.#card.view.drills.filter((drill) => !drill.stages.length);
    const select = offer(
      element("select"),
      drills.map((d) => [d.name, d.name]),
    );
    choose(select, name);
    rows.add([field(t("range_drill"), select)], () => select.value);
  }

  /** @param {RangeDrill} drill */
  #form(drill) {
    const card = this.#card;
    const isCourse = drill.stages.length > 0;
    /** @type {Rows<object | string>} */
    const rows = new Rows();
    for (const step of drill.steps) this.#addStep(rows, step);
    for (const stage of drill.stages) this.#addStage(rows, stage);
    const name = input(drill.name, { required: "", maxlength: 100 });
    const mark = input(drill.pass_mark, { type: "number", min: 0, max: 9999 });
    const random = element("input", { type: "checkbox" });
    random.checked = drill.random_order;
    const scoreBy = offer(element("select"), [
      ["hits", t("range_by_hits")],
      ["kills", t("range_by_kills")],
    ]);
    choose(scoreBy, drill.score_by);
    const form = element(
      "form",
      { class: "page" },
      element(
        "div",
        { class: "row bottom" },
        field(t("range_name"), name),
        field(t("range_score_by"), scoreBy),
        field(t("range_pass_mark"), mark),
        isCourse ? "" : ticked(t("range_random"), random),
      ),
      element(
        "p",
        { class: "hint" },
        t(isCourse ? "range_stages_hint" : "range_steps_hint"),
      ),
      rows.root,
      element(
        "div",
        { class: "row" },
        element("button", { class: "main" }, t("range_save")),
        isCourse
          ? button(t("range_add_stage"), () => this.#addStage(rows, ""))
          : button(t("range_add_step"), () => this.#addStep(rows, NEW_STEP)),
        drill.name &&
          deleteButton(t("range_delete"), () =>
            card.request("delete_drill", { name: drill.name }),
          ),
      ),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#save(drill, {
        name: name.value.trim().replace(/\s+/g, " "),
        [isCourse ? "stages" : "steps"]: rows.values,
        random_order: random.checked,
        score_by: scoreBy.value,
        pass_mark: mark.value ? mark.valueAsNumber : undefined,
      });
    });
    return form;
  }

  /** @param {RangeDrill} before @param {{name: string} & Record<string, unknown>} data */
  async #save(before, data) {
    const card = this.#card;
    const { name } = data;
    const same = (/** @type {RangeDrill} */ d) =>
      d.name.toLowerCase() === name.toLowerCase();
    // The action would put it in place of the other, without a word.
    if (!same(before) && card.view.drills.some(same)) {
      card.showError(t("range_name_taken", { name }));
    } else if (await card.request("save_drill", data)) {
      this.#saved = name;
      setText(this.#note, t("range_saved"));
      card.refresh();
    }
  }
}
