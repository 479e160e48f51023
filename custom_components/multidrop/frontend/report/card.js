/** The building's report for any dates, and the fault rules of each device. */

import { naturally } from "../buses.js";
import { Card, editor, explain } from "../card.js";
import { button, element, rebuild, setText } from "../dom.js";
import { formatDateTime, formatNumber } from "../format.js";
import { BUSES, line } from "../list-card.js";
import { t } from "../words.js";

const RENEW_AFTER = 60_000;

const STYLE = `
  label { display: inline-flex; align-items: center; gap: 6px; }
  a.button {
    display: inline-flex; align-items: center; min-height: 44px; padding: 0 14px;
    border-radius: var(--radius); background: var(--fill);
    color: inherit; font-weight: 500; text-decoration: none;
  }
  .files { margin-left: auto; }
  ul { margin: 0; padding: 0; list-style: none; }
  li { padding: 6px 0; border-top: 1px solid var(--divider-color); }
  .about { flex: 1 1 190px; min-width: 0; }
  [role="group"] .about { flex: 0 0 190px; }
  input[type="checkbox"] { min-width: 0; min-height: 0; width: 20px; height: 20px; }
  input:disabled { opacity: 1; }
  li label { min-height: 44px; padding-right: 8px; }
`;

export default class ReportCard extends Card {
  static getConfigForm() {
    return editor([{ ...BUSES.field(), helper: t("list_all_buses") }]);
  }

  #ends = { since: this.#day("since"), until: this.#day("until") };
  #lastWeek = button(t("report_last_week"), () => {
    for (const end of Object.keys(this.#ends)) this.choices.set(end, undefined);
    this.#showChoices();
    this.refresh();
  });
  #page = element("a", { class: "button", target: "_blank" }, t("report_open_page"));
  #workbook = element("a", { class: "button", download: "" }, t("report_workbook"));
  #files = element("div", { class: "row files" }, this.#page, this.#workbook);
  #problem = element("p", { class: "notice" });
  #summary = element("div", { class: "stack" });
  #findings = element("ul");
  #rules = element("ul");
  #rulesHint = element("p", { class: "hint" });
  #details = element(
    "details",
    {},
    element("summary", {}, t("report_rules")),
    this.#rulesHint,
    this.#rules,
  );
  /** @type {BuildingReport | undefined} */
  #report;
  #asked = "";
  #turn = 0;
  #timer = 0;

  constructor() {
    super(STYLE);
    this.#details.addEventListener("toggle", () => {
      this.choices.set("rules", this.#details.open);
      this.refresh();
    });
    this.body.append(
      element(
        "div",
        { class: "row" },
        element("label", {}, t("report_from"), this.#ends.since),
        element("label", {}, t("report_to"), this.#ends.until),
        this.#lastWeek,
        this.#files,
      ),
      this.#problem,
      this.error,
      this.#summary,
      this.#findings,
      this.#details,
    );
  }

  /** @param {string} end */
  #day(end) {
    const input = element("input", { type: "date", min: "2000-01-01" });
    input.addEventListener("input", () => {
      // While its year is being typed, a date is in the year 2, 20 and 202.
      this.choices.set(end, (input.validity.valid && input.value) || undefined);
      this.refresh();
    });
    return input;
  }

  #showChoices() {
    for (const [end, input] of Object.entries(this.#ends)) {
      input.value = this.choices.get(end, "");
    }
    this.#details.open = this.choices.get("rules", false);
  }

  /** @override */
  disconnectedCallback() {
    super.disconnectedCallback();
    clearTimeout(this.#timer);
    this.#asked = "";
  }

  /** @override */
  draw() {
    setText(this.heading, this.config.name || t("report_title"));
    const bus = this.config.device ? BUSES.chosen(this.hass, this.config) : undefined;
    if (typeof bus === "string") return bus;
    if (!this.#turn) this.#showChoices();
    const [since, until] = ["since", "until"].map((e) =>
      this.choices.get(e, undefined),
    );
    const data = { since, until, device_id: bus?.id ?? this.config.buses };
    this.#lastWeek.hidden = !(since || until);
    if (!(this.isConnected && this.hass.connected)) this.#asked = "";
    else if (this.#asked !== JSON.stringify(data)) {
      // The links of other dates must not be pressed meanwhile.
      if (this.#asked) this.#report = undefined;
      this.#asked = JSON.stringify(data);
      this.#fetch(data);
    }
    this.#show(this.#report);
    return undefined;
  }

  /** @param {object} data */
  async #fetch(data) {
    const turn = ++this.#turn;
    clearTimeout(this.#timer);
    const answer = await this.hass
      .callWS({
        type: "call_service",
        domain: "multidrop",
        service: "get_report",
        service_data: data,
        return_response: true,
      })
      .catch((error) => ({ problem: explain(error) }));
    if (turn !== this.#turn || !this.isConnected) return;
    this.#report = answer.response;
    setText(this.#problem, answer.problem ?? "");
    this.#timer = setTimeout(() => this.#renew(), RENEW_AFTER);
    this.refresh();
  }

  #renew() {
    this.#asked = "";
    this.refresh();
  }

  /** @param {BuildingReport | undefined} report */
  #show(report) {
    this.#files.hidden = !report;
    if (report && this.#page.getAttribute("href") !== report.page) {
      [this.#page.href, this.#workbook.href] = [report.page, report.workbook];
    }
    const period = report && {
      since: formatDateTime(report.since),
      until: formatDateTime(report.until),
    };
    rebuild(this.#summary, [period, report?.summary], () => [
      element("p", { class: "hint" }, period ? t("report_period", period) : ""),
      ...(report?.summary ?? []).map((text) => element("p", {}, text)),
    ]);
    const findings = report?.findings ?? [];
    rebuild(this.#findings, [findings, period], () =>
      findings.map((finding) => this.#finding(finding)),
    );
    const rules = (this.#details.open && report?.rules) || [];
    const none = report && !report.rules.length;
    setText(this.#rulesHint, none ? t("report_no_rules") : t("report_rules_hint"));
    this.askPermissions(rules.flatMap((device) => device.entity_id ?? []));
    const may = rules.map((device) =>
      this.mayChangeSetUp(device.entity_id ?? undefined),
    );
    const layout = rules.map((d) => ({ ...d, enabled: Object.keys(d.enabled) }));
    rebuild(this.#rules, [layout, may], () =>
      [...rules]
        .sort((a, b) => naturally(a.device_name, b.device_name))
        .map((device) => this.#rulesOf(device)),
    );
    if (this.#ticked !== rules && !this.#changing) this.#tick(rules);
  }

  /** @type {ReportRules[] | undefined} */
  #ticked;
  #changing = 0;

  /** The boxes are not made anew for this, so they keep the focus. @param {ReportRules[]} rules */
  #tick(rules) {
    this.#ticked = rules;
    const byDevice = new Map(rules.map((device) => [device.device_id, device.enabled]));
    for (const box of this.#rules.querySelectorAll("input")) {
      box.checked = Boolean(byDevice.get(box.name)?.[box.value]);
    }
  }

  /** @param {ReportFinding} finding */
  #finding({ device_name: name, kind, hours, active, evidence, entity_ids: ids }) {
    const lasted = t("report_hours", { hours: formatNumber(hours) });
    const about = element(
      "div",
      { class: "about" },
      element("p", {}, line(name, t(`alarm_kind_${kind}`), lasted)),
      element(
        "p",
        { class: "hint" },
        line(active && t("report_still_active"), evidence),
      ),
    );
    const { since = "", until = "" } = this.#report ?? {};
    const query = { entity_id: ids.join(), start_date: since, end_date: until };
    const href = `/history?${new URLSearchParams(query)}`;
    const chart = element("a", { class: "button", href }, t("report_chart"));
    return element("li", { class: "row" }, about, ids.length ? chart : "");
  }

  /** @param {ReportRules} device */
  #rulesOf({ device_id, device_name: name, entity_id, air_handler, enabled }) {
    const boxes = Object.entries(enabled).map(([kind, on]) => {
      const box = element("input", { type: "checkbox", name: device_id, value: kind });
      box.checked = on;
      box.disabled = !this.mayChangeSetUp(entity_id ?? undefined);
      box.addEventListener("change", async () => {
        const data = { device_id, kind, enabled: box.checked };
        this.#changing++;
        const done = await this.call("multidrop.set_fault_rule", undefined, data);
        this.#changing--;
        if (!done) box.checked = !data.enabled;
        this.#renew();
      });
      return element("label", {}, box, t(`alarm_kind_${kind}`));
    });
    const served = air_handler ? t("report_served_by", { name: air_handler }) : "";
    const about = element(
      "div",
      { class: "about" },
      element("p", {}, name),
      element("p", { class: "hint" }, served),
    );
    const group = { class: "row", role: "group", "aria-label": name };
    return element("li", {}, element("div", group, about, ...boxes));
  }
}
