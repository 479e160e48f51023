/** The page of past runs: finding them, re-firing, printing and downloading. */

import { button, element, row, setText, table } from "../dom.js";
import { formatDateTime, formatNumber } from "../format.js";
import { t } from "../words.js";
import { deleteButton, field, folded, input, kept, ticked } from "./fields.js";
import { download, printSheets, saveSheets } from "./files.js";
import { laneName, pointsOf, remarksOn, titleOf, verdictBadge } from "./scores.js";
import { scorecard, towerSheet } from "./sheets.js";
import { shooterPage } from "./shooter.js";

const PAGE = 20;
const MOST_PRINTED = 200;
const LONGEST_HISTORY = 200;
const TYPING_PAUSE = 400;
/** Without any search, an export is that of the last run. */
const EVER = "1970-01-01";
const WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const HEADINGS = [
  ...["range_lane_heading", "range_shooter", "range_score"],
  ...["range_by_hits", "range_by_kills", "range_result"],
];

/** @param {string | null} text as the search compares it */
function searchable(text) {
  return folded(text ?? "")
    .normalize("NFKD")
    .replace(/\p{Mn}/gu, "");
}

export class ResultsPage {
  #card;
  #shows;
  #shooter = input("", { type: "search" });
  #since = input("", { type: "date" });
  #until = input("", { type: "date" });
  /** What the list was last loaded for. */
  #loaded = "";
  #asked = 0;
  #total = 0;
  #offset = 0;
  #damaged = 0;
  /** @type {number | undefined} */
  #typing;
  /** @type {(() => void)[]} for each run that is listed */
  #drawers = [];
  #count = element("p", { class: "hint", role: "status" });
  #list = element("div");
  #more = button(t("range_more"), () => this.#load(this.#offset), { hidden: "" });
  #ofAll = [
    button(t("range_print"), () => this.#scorecards(printSheets, this.#search)),
    button(t("range_save_cards"), () => this.#scorecards(saveSheets, this.#search)),
    button(t("range_download_xlsx"), () => this.#export("xlsx", this.#search)),
    button(t("range_download"), () => this.#export("csv", this.#search)),
  ];
  #form = element(
    "form",
    { class: "row bottom" },
    field(t("range_shooter"), this.#shooter),
    field(t("range_since"), this.#since),
    field(t("range_until"), this.#until),
    element("button", { class: "main" }, t("range_find")),
  );
  #runs = element(
    "div",
    { class: "page" },
    this.#form,
    element("div", { class: "row" }, ...this.#ofAll),
    ...[this.#count, this.#list, this.#more],
  );
  #person = element("div", { class: "page" });
  root = element("div", {}, this.#runs, this.#person);

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    this.#shows = [
      kept(card, "search", this.#shooter),
      kept(card, "since", this.#since),
      kept(card, "until", this.#until),
    ];
    this.#form.addEventListener("input", () => {
      clearTimeout(this.#typing);
      this.#typing = setTimeout(() => this.#find(), TYPING_PAUSE);
    });
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#find();
    });
  }

  draw() {
    const { view, choices, hass } = this.#card;
    for (const show of this.#shows) show();
    const name = choices.get("shooter page", "");
    this.#runs.hidden = Boolean(name);
    this.#person.hidden = !name;
    const wanted = view.running && hass.connected ? `${view.filed} ${name}` : "";
    const stale = wanted && wanted !== this.#loaded;
    this.#loaded = wanted;
    if (stale) name ? this.#loadPerson(name) : this.#load(0);
    for (const each of this.#ofAll) each.disabled = !this.#total;
    for (const draw of this.#drawers) draw();
  }

  /** What is typed now, whether or not the list has followed yet. */
  get #search() {
    return {
      shooter: this.#shooter.value.trim() || undefined,
      since: this.#since.value || EVER,
      until: this.#until.value || undefined,
    };
  }

  #find() {
    clearTimeout(this.#typing);
    this.#card.clearError();
    this.#load(0);
  }

  /** @param {object} data @returns {Promise<RangeFound | undefined>} */
  #get(data) {
    return this.#card.query("get_runs", data);
  }

  /** @param {number} offset */
  async #load(offset) {
    const asked = ++this.#asked;
    const found = await this.#get({
      ...this.#search,
      offset,
      limit: PAGE,
      brief: true,
    });
    if (!found || asked !== this.#asked) return;
    if (!offset) {
      [this.#drawers, this.#damaged] = [[], 0];
      this.#list.replaceChildren();
    }
    this.#list.append(...found.runs.map((run) => this.#entry(run)));
    [this.#total, this.#offset] = [found.total, offset + PAGE];
    this.#damaged += found.damaged ?? 0;
    const counts = [
      t("range_runs", { count: found.total, number: formatNumber(found.total) }),
      this.#damaged && t("range_damaged", { count: this.#damaged }),
    ];
    setText(this.#count, counts.filter(Boolean).join(" · "));
    this.#more.hidden = this.#offset >= found.total;
    this.#card.refresh();
  }

  /** @param {string} name none for the list of runs */
  #turnTo(name) {
    this.#person.replaceChildren();
    this.#card.choices.set("shooter page", name);
    this.#card.refresh();
  }

  /** @param {string} shooter */
  async #loadPerson(shooter) {
    const asked = ++this.#asked;
    const data = { shooter, limit: LONGEST_HISTORY, brief: true, standing: true };
    const found = (await this.#get(data)) ?? { runs: [], total: 0 };
    if (asked !== this.#asked) return;
    this.#person.replaceChildren(
      ...shooterPage(shooter, found, () => this.#turnTo("")),
    );
  }

  /** Return the lanes that the card is set to, and that match the name. @param {RangeRun} run */
  #matching({ lanes }) {
    const { only } = this.#card;
    const part = searchable(this.#shooter.value);
    return lanes
      .filter(({ lane }) => !only.length || only.includes(lane))
      .filter(({ shooter }) => searchable(shooter).includes(part));
  }

  /** Of those, the ones that fired in it. @param {RangeRun} run */
  #fired(run) {
    const again = run.refire?.lanes;
    return this.#matching(run).filter(({ lane }) => !again || again.includes(lane));
  }

  /** @param {string} id of a run @param {string} name @param {number} value @param {boolean} usually */
  #box(id, name, value, usually) {
    const { choices } = this.#card;
    const key = `run ${id} ${name} ${value}`;
    const box = input(value, { type: "checkbox" });
    box.checked = choices.get(key, usually);
    box.addEventListener("change", () =>
      choices.set(key, box.checked === usually ? undefined : box.checked),
    );
    return box;
  }

  /** @param {RangeRun} run @param {RangeLaneScore} lane @param {HTMLInputElement} box */
  #rows(run, lane, box) {
    const { shooter } = lane;
    const remark = (/** @type {string} */ text) =>
      element("tr", {}, element("td", { colspan: 6, class: "hint remark" }, text));
    const scores = row(
      ticked(laneName({ number: lane.lane, name: lane.name }), box),
      shooter ? button(shooter, () => this.#turnTo(shooter), { class: "link" }) : "–",
      pointsOf(lane),
      formatNumber(lane.hits),
      formatNumber(lane.kills),
      verdictBadge(lane, run),
    );
    scores.classList.toggle("replaced", Boolean(lane.replaced_by));
    return [scores, ...remarksOn(lane).map(remark)];
  }

  /** @param {RangeRun} run */
  #entry(run) {
    const card = this.#card;
    const { id } = run;
    const lanes = this.#fired(run).map((lane) => ({
      lane,
      box: this.#box(id, "lane", lane.lane, false),
    }));
    const stages = (lanes[0]?.lane.stages ?? []).map(({ stage, drill }) => ({
      label: t("range_stage", { stage, drill }),
      box: this.#box(id, "stage", stage, true),
    }));
    const numbers = (/** @type {{box: HTMLInputElement}[]} */ parts) =>
      parts.flatMap(({ box }) => (box.checked ? Number(box.value) : []));
    const again = (/** @type {boolean} */ alibi) => () => {
      const data = { id, lane: numbers(lanes), stages: numbers(stages), alibi };
      for (const { box } of lanes) if (box.checked) box.click();
      card.refire(data, run.relay ?? 0);
    };
    const refire = button(t("range_refire_ticked"), again(false));
    const alibi = button(t("range_alibi_ticked"), again(true));
    alibi.hidden = !lanes.some(({ lane }) => lane.status !== "completed");
    const draw = () => {
      const chosen =
        numbers(lanes).length && (!stages.length || numbers(stages).length);
      const free = card.mayRun && card.mayRaise && !card.view.activity;
      refire.disabled = alibi.disabled = !(chosen && free);
    };
    const rows = lanes.flatMap(({ lane, box }) => this.#rows(run, lane, box));
    const heading = [
      formatDateTime(run.started),
      titleOf(run),
      t(`range_status_${run.status}`),
    ];
    const summary = element("summary", {}, heading.join(" · "));
    const entry = element(
      "details",
      card.choices.get(`run ${id} open`, !this.#drawers.length) ? { open: "" } : {},
      summary,
      element(
        "div",
        { class: "scroll", tabindex: 0 },
        table(
          HEADINGS.map((key) => t(key)),
          element("tbody", {}, ...rows),
        ),
      ),
      element("div", { class: "row" }, ...stages.map((s) => ticked(s.label, s.box))),
      element(
        "div",
        { class: "row" },
        refire,
        alibi,
        button(t("range_print_tower"), () => this.#tower(printSheets, id)),
        button(t("range_save_tower"), () => this.#tower(saveSheets, id)),
        button(t("range_print_run"), () => this.#scorecards(printSheets, { id })),
        button(t("range_save_run"), () => this.#scorecards(saveSheets, { id })),
        button(t("range_download_run"), () => {
          const shown = this.#fired(run).map(({ lane }) => lane);
          if (shown.length) this.#export("xlsx", { id, lanes: shown });
        }),
        card.hass.user?.is_admin
          ? deleteButton(t("range_delete_run"), () =>
              card.request("delete_runs", { id }),
            )
          : "",
      ),
    );
    summary.addEventListener("click", () =>
      card.choices.set(`run ${id} open`, !entry.open),
    );
    entry.addEventListener("change", () => {
      card.choices.set(`run ${id} open`, true);
      draw();
    });
    this.#drawers.push(draw);
    return entry;
  }

  /** @param {typeof printSheets} put @param {string} title @param {HTMLElement[]} sheets */
  #put(put, title, sheets) {
    const card = this.#card;
    if (sheets.length) put(t(title, { range: card.rangeName }), sheets);
    else card.showError(t("range_nothing_found"));
  }

  /** @param {typeof printSheets} put @param {object} search */
  async #scorecards(put, search) {
    const card = this.#card;
    const sheets = [];
    for (let offset = 0, total = 1; offset < total; offset += PAGE) {
      const found = await this.#get({ ...search, offset, limit: PAGE });
      if (!found) return;
      total = found.total;
      if (total > MOST_PRINTED) {
        return card.showError(t("range_too_many_to_print", { most: MOST_PRINTED }));
      }
      for (const run of found.runs) {
        sheets.unshift(
          ...this.#fired(run).map((n) => scorecard(card.rangeName, run, n)),
        );
      }
    }
    this.#put(put, "range_cards_name", sheets);
  }

  /** @param {typeof printSheets} put @param {string} id */
  async #tower(put, id) {
    const runs = (await this.#get({ id }))?.runs;
    const sheets = runs
      ?.filter((run) => this.#matching(run).length)
      .map((run) => towerSheet(this.#card.rangeName, run, this.#matching(run)));
    if (sheets) this.#put(put, "range_tower_name", sheets);
  }

  /** @param {"csv" | "xlsx"} format @param {object} search */
  async #export(format, search) {
    const card = this.#card;
    const answer = await card.query("export_results", {
      lanes: card.only,
      ...search,
      format,
    });
    if (!answer) return;
    const name = `${t("range_file_name", { range: card.rangeName })}.${format}`;
    // Without the mark, a spreadsheet takes the file for one in an old encoding.
    if (format === "csv") download(name, "text/csv", "\uFEFF", answer.csv);
    else
      download(
        name,
        WORKBOOK,
        Uint8Array.from(atob(answer.xlsx), (c) => c.charCodeAt(0)),
      );
  }
}
