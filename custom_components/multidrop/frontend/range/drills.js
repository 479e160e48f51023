/** The page on which drills and courses are made, changed and shared. */

import { button, element, rebuild, setText } from "../dom.js";
import { t } from "../words.js";
import { dataOf, draftOf, fieldsOf, NEW_STEP } from "./drill-form.js";
import { choose, deleteButton, field, folded, input, kept, offer } from "./fields.js";
import { download } from "./files.js";

const LONGEST_FILE = 2_000_000;
/** In place of the name of a drill that has never been saved. */
const NEW = "";

/** @typedef {import("./drill-form.js").Draft} Draft */

export class DrillsPage {
  #card;
  #showLabels;
  #built = 0;
  #said = "";
  #choice = element("select", { "aria-label": t("range_saved_drills") });
  #newDrill = button(t("range_new_drill"), () =>
    this.#begin(draftOf({ steps: [NEW_STEP], go_on: true })),
  );
  #newCourse = button(t("range_new_course"), () =>
    this.#begin(draftOf({ stages: [""] })),
  );
  #copy = button(t("range_copy"), () => this.#begin({ ...this.#draft, name: "" }));
  #ready = element("select", { "aria-label": t("range_add_ready") });
  #file = element("input", { type: "file", accept: ".json", hidden: "" });
  #open = button(t("range_from_file"), () => this.#file.click());
  #share = button(t("range_to_file"), () => this.#toFile());
  #labels = input("", { placeholder: "50L, 50R, 100, 150" });
  #labelling = element(
    "fieldset",
    { class: "row bottom labels" },
    field(t("range_labels"), this.#labels),
    button(t("range_save_labels"), () => this.#saveLabels()),
  );
  #hints = element("div", { class: "page" });
  #note = element("span", { class: "hint", role: "status" });
  #editor = element("fieldset");
  root = element(
    "div",
    { class: "page" },
    element(
      "div",
      { class: "row" },
      ...[this.#choice, this.#newDrill, this.#newCourse, this.#copy, this.#ready],
      ...[this.#file, this.#open, this.#share, this.#note],
    ),
    this.#labelling,
    this.#hints,
    this.#editor,
  );

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    this.#showLabels = kept(card, "labels", this.#labels);
    this.#choice.addEventListener("change", () => this.#turnTo(this.#choice.value));
    this.#ready.addEventListener("change", () => this.#addReady());
    this.#file.addEventListener("change", () => this.#fromFile());
  }

  draw() {
    const card = this.#card;
    const { drills, ready, labels, lacking } = card.view;
    const [name, drafts, saved] = [this.#name, this.#drafts, this.#saved];
    const names = new Set([...drafts.keys(), ...drills.map((drill) => drill.name)]);
    offer(
      this.#choice,
      [...names].sort().map((each) => [each, each || t("range_new")]),
    );
    choose(this.#choice, name);
    offer(this.#ready, [["", t("range_add_ready")], ...Object.entries(ready)]);
    const [mayAdd, mayChange] = [
      card.mayAdd(card.sensor),
      card.mayChangeSetUp(card.sensor),
    ];
    this.#choice.hidden = !names.size;
    this.#newDrill.disabled = this.#ready.disabled = this.#open.disabled = !mayAdd;
    this.#newCourse.disabled = !(mayAdd && drills.length);
    this.#copy.disabled = !(mayAdd && saved);
    this.#share.disabled = !saved;
    this.#editor.disabled = !(saved ? mayChange : mayAdd);
    this.#labelling.disabled = !mayChange;
    this.#showLabels(labels.join(", "));
    const lacks = saved && Object.hasOwn(lacking, name) && lacking[name]?.join(", ");
    const hints = [
      !mayChange && !labels.length && t("range_labels_locked"),
      this.#editor.disabled && t(mayAdd ? "range_drill_locked" : "range_drills_locked"),
      lacks && t("range_lacking", { labels: lacks }),
      saved?.notes,
    ];
    rebuild(this.#hints, hints, () =>
      hints.flatMap((text) => (text ? element("p", { class: "hint" }, text) : [])),
    );
    setText(this.#note, drafts.has(name) ? t("range_unsaved") : this.#said);
    const stages = drills
      .filter((each) => !each.stages.length)
      .map((each) => each.name);
    const shown = Boolean(saved || drafts.has(name));
    rebuild(this.#editor, [name, saved, stages, shown, this.#built], () =>
      shown ? [this.#form(name, this.#draft, stages)] : [],
    );
  }

  /** The name under which the chosen drill is saved. @returns {string} */
  get #name() {
    const { choices, view } = this.#card;
    const names = [...view.drills.map((drill) => drill.name), ...this.#drafts.keys()];
    const chosen = choices.get("edited drill", /** @type {string | null} */ (null));
    return names.find((name) => name === chosen) ?? names[0] ?? NEW;
  }

  get #saved() {
    const name = this.#name;
    return this.#card.view.drills.find((drill) => drill.name === name);
  }

  /** The changes that are not saved. @returns {Map<string, Draft>} */
  get #drafts() {
    return new Map(this.#card.choices.get("drafts", []));
  }

  get #draft() {
    return this.#drafts.get(this.#name) ?? draftOf(this.#saved ?? {});
  }

  /** @param {string} name @param {Draft | undefined} draft */
  #keep(name, draft) {
    const drafts = this.#drafts;
    if (draft) drafts.set(name, draft);
    else drafts.delete(name);
    this.#card.choices.set("drafts", [...drafts]);
    this.#card.choices.set("edited drill", name);
  }

  /** @param {string} name @param {string} said */
  #turnTo(name, said = "") {
    this.#card.choices.set("edited drill", name);
    this.#said = said;
    this.#built++;
    this.#card.refresh();
  }

  /** @param {Draft} draft */
  #begin(draft) {
    this.#keep(NEW, draft);
    this.#turnTo(NEW);
  }

  /** @param {string} name @param {Draft} draft @param {string[]} stages */
  #form(name, draft, stages) {
    const card = this.#card;
    const changed = (/** @type {boolean} */ rows) => {
      this.#keep(name, draft);
      if (rows) this.#built++;
      card.refresh();
    };
    const discard = () => {
      this.#keep(name, undefined);
      this.#turnTo(name);
    };
    const remove = async () =>
      (await card.request("delete_drill", { name })) && discard();
    const form = element(
      "form",
      { class: "page" },
      ...fieldsOf(draft, stages, changed),
      element(
        "div",
        { class: "row" },
        element("button", { class: "main" }, t("range_save")),
        button(t("range_discard_changes"), discard),
        this.#saved ? deleteButton(t("range_delete"), remove) : "",
      ),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#save(name, draft);
    });
    return form;
  }

  /** @param {string} before @param {Draft} draft */
  async #save(before, draft) {
    const card = this.#card;
    const name = draft.name.trim().replace(/\s+/g, " ");
    const data = { ...dataOf(draft), old_name: this.#saved?.name };
    const taken = card.view.drills.some((each) => folded(each.name) === folded(name));
    // The action would put it in place of the other, without a word.
    if (taken && !data.old_name) card.showError(t("range_name_taken", { name }));
    else if (Object.keys(data.ratings).length < draft.ratings.length) {
      card.showError(t("range_rating_twice"));
    } else if (await card.request("save_drill", data)) {
      this.#keep(before, undefined);
      this.#turnTo(name, t("range_saved"));
    }
  }

  async #saveLabels() {
    const card = this.#card;
    if (await card.request("save_roster", { target_labels: this.#labels.value })) {
      card.choices.set("labels", undefined);
      this.#turnTo(this.#name, t("range_saved"));
    }
  }

  async #addReady() {
    const [card, ready] = [this.#card, this.#ready.value];
    this.#ready.value = "";
    if (await card.request("save_drill", { ready })) {
      this.#turnTo(card.view.ready[ready] ?? NEW, t("range_saved"));
    }
  }

  async #fromFile() {
    // Too long a file is refused all the same, and would end the connection.
    const file = await this.#file.files?.[0]?.slice(0, LONGEST_FILE + 9).text();
    this.#file.value = "";
    if (file !== undefined && (await this.#card.request("save_drill", { file }))) {
      this.#turnTo(JSON.parse(file).drills.at(-1).name, t("range_saved"));
    }
  }

  #toFile() {
    const saved = this.#saved;
    if (!saved) return;
    const stages = saved.stages.map(folded);
    const drills = this.#card.view.drills.filter((d) =>
      stages.includes(folded(d.name)),
    );
    const whole = { drills: [...drills, saved] };
    const text = JSON.stringify(whole, (_, value) => value ?? undefined, 2);
    download(`${saved.name}.json`, "application/json", text);
  }
}
