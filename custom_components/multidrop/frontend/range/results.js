/** The page of past runs: finding them, re-firing, printing and downloading. */

import { button, element, row, setText, table } from "../dom.js";
import { formatDateTime, formatNumber } from "../format.js";
import { t } from "../words.js";
import { deleteButton, field, input, ticked } from "./fields.js";
import { printScorecards } from "./scorecard.js";
import { laneName, remarksOn, titleOf, verdictBadge } from "./scores.js";

const PAGE = 20;
const MOST_PRINTED = 200;
/** Without any search, an export is that of the last run. */
const EVER = "1970-01-01";

/** @param {string} text as the search compares it */
function folded(text) {
  const spaced = text.trim().replace(/\s+/g, " ").toUpperCase().toLowerCase();
  return spaced.normalize("NFKD").replace(/\p{Mn}/gu, "");
}

/** @param {HTMLElement[]} parts each with a tick box in it */
function tickedNumbers(parts) {
  return parts
    .flatMap((part) => part.querySelector("input") ?? [])
    .filter((box) => box.checked)
    .map((box) => Number(box.value));
}

/** @param {RangeLaneScore} lane */
function rowsOf(lane) {
  const name = laneName({ number: lane.lane, name: lane.name });
  const remark = (/** @type {string} */ text) =>
    element("tr", {}, element("td", { colspan: 5, class: "hint remark" }, text));
  return [
    row(
      ticked(name, input(lane.lane, { type: "checkbox" })),
      lane.shooter ?? "–",
      formatNumber(lane.hits),
      formatNumber(lane.kills),
      verdictBadge(lane),
    ),
    ...remarksOn(lane).map(remark),
  ];
}

export class ResultsPage {
  #card;
  #shooter = input("", { type: "search" });
  #since = input("", { type: "date" });
  #until = input("", { type: "date" });
  /** @type {{shooter?: string, since: string, until?: string}} what the list shows */
  #search = { since: EVER };
  /** @type {number | undefined} */
  #filed;
  #asked = 0;
  #total = 0;
  /** @type {(() => void)[]} for each run that is listed */
  #drawers = [];
  #count = element("p", { class: "hint", role: "status" });
  #list = element("div");
  #more = button(t("range_more"), () => this.#load(this.#drawers.length), {
    hidden: "",
  });
  #print = button(t("range_print"), () => this.#printAll());
  #download = button(t("range_download"), () => this.#save(this.#search));
  #form = element(
    "form",
    { class: "row bottom" },
    field(t("range_shooter"), this.#shooter),
    field(t("range_since"), this.#since),
    field(t("range_until"), this.#until),
    element("button", { class: "main" }, t("range_find")),
    this.#print,
    this.#download,
  );
  root = element(
    "div",
    { class: "page" },
    this.#form,
    this.#count,
    this.#list,
    this.#more,
  );

  /** @param {import("./card.js").default} card */
  constructor(card) {
    this.#card = card;
    this.#form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#search = {
        shooter: this.#shooter.value.trim() || undefined,
        since: this.#since.value || EVER,
        until: this.#until.value || undefined,
      };
      card.clearError();
      this.#load(0);
    });
  }

  draw() {
    const { view } = this.#card;
    const filed = view.running ? view.filed : undefined;
    if (filed !== this.#filed && view.running) this.#load(0);
    this.#filed = filed;
    this.#print.disabled = this.#download.disabled = !this.#total;
    for (const draw of this.#drawers) draw();
  }

  /** @param {number} offset @param {number} limit @returns {Promise<{runs: RangeRun[], total: number} | undefined>} */
  #find(offset, limit) {
    return this.#card.query("get_runs", { ...this.#search, offset, limit });
  }

  /** @param {number} offset */
  async #load(offset) {
    const asked = ++this.#asked;
    const found = await this.#find(offset, PAGE);
    if (!found || asked !== this.#asked) return;
    if (!offset) {
      this.#drawers = [];
      this.#list.replaceChildren();
    }
    this.#list.append(...found.runs.map((run) => this.#entry(run)));
    this.#total = found.total;
    setText(
      this.#count,
      t("range_runs", { count: found.total, number: formatNumber(found.total) }),
    );
    this.#more.hidden = this.#drawers.length >= found.total;
    this.#card.refresh();
  }

  /** Return the lanes that fired in a run, and that match the search. @param {RangeRun} run */
  #lanesOf({ lanes, refire }) {
    const { only } = this.#card;
    const part = folded(this.#search.shooter ?? "");
    return lanes
      .filter(({ lane }) => !refire || refire.lanes.includes(lane))
      .filter(({ lane }) => !only.length || only.includes(lane))
      .filter(({ shooter }) => folded(shooter ?? "").includes(part));
  }

  /** @param {RangeRun} run */
  #entry(run) {
    const card = this.#card;
    const lanes = this.#lanesOf(run);
    const stages = (lanes[0]?.stages ?? []).map(({ stage, drill }) =>
      ticked(
        t("range_stage", { stage, drill }),
        input(stage, { type: "checkbox", checked: "" }),
      ),
    );
    const rows = lanes.flatMap(rowsOf);
    const refire = button(t("range_refire_ticked"), () =>
      card.refire({
        id: run.id,
        lane: tickedNumbers(rows),
        stages: tickedNumbers(stages),
      }),
    );
    const draw = () => {
      const chosen =
        tickedNumbers(rows).length && (!stages.length || tickedNumbers(stages).length);
      refire.disabled = !(
        chosen &&
        card.mayRun &&
        card.mayRaise &&
        !card.view.activity
      );
    };
    const headings = [
      "range_lane_heading",
      "range_shooter",
      "range_by_hits",
      "range_by_kills",
      "range_result",
    ];
    const { id } = run;
    const entry = element(
      "details",
      this.#drawers.length ? {} : { open: "" },
      element(
        "summary",
        {},
        [
          formatDateTime(run.started),
          titleOf(run),
          t(`range_status_${run.status}`),
        ].join(" · "),
      ),
      table(
        headings.map((key) => t(key)),
        element("tbody", {}, ...rows),
      ),
      element("div", { class: "row" }, ...stages),
      element(
        "div",
        { class: "row" },
        refire,
        button(t("range_print_run"), () =>
          printScorecards(
            card.rangeName,
            lanes.map((lane) => [run, lane]),
          ),
        ),
        button(t("range_download_run"), () =>
          this.#save({ id, shooter: this.#search.shooter }),
        ),
        card.hass.user?.is_admin
          ? deleteButton(t("range_delete_run"), () =>
              card.request("delete_runs", { id }),
            )
          : "",
      ),
    );
    entry.addEventListener("change", draw);
    this.#drawers.push(draw);
    return entry;
  }

  async #printAll() {
    const card = this.#card;
    if (this.#total > MOST_PRINTED) {
      card.showError(t("range_too_many_to_print", { most: MOST_PRINTED }));
      return;
    }
    const runs = (await this.#find(0, MOST_PRINTED))?.runs.reverse() ?? [];
    const pages = runs.flatMap((run) =>
      this.#lanesOf(run).map(
        (lane) => /** @type {[RangeRun, RangeLaneScore]} */ ([run, lane]),
      ),
    );
    printScorecards(card.rangeName, pages);
  }

  /** @param {object} search */
  async #save(search) {
    const answer = await this.#card.query("export_results", search);
    if (!answer) return;
    // Without the mark, a spreadsheet takes the file for one in an old encoding.
    const href = URL.createObjectURL(
      new Blob(["\uFEFF", answer.csv], { type: "text/csv" }),
    );
    element("a", {
      href,
      download: `${t("range_file_name", { range: this.#card.rangeName })}.csv`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}
