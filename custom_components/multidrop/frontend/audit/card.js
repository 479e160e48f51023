/** The audit card: who did what, by person, device and date. */

import { busOf, nameOf, naturally } from "../buses.js";
import { Card, editor, explain } from "../card.js";
import { button, element, rebuild, setText } from "../dom.js";
import { formatDateTime, formatNumber } from "../format.js";
import { BUSES, line } from "../list-card.js";
import { operates } from "../operated.js";
import { t } from "../words.js";

const PAGE = 100;
const MOST = 1000;
const FILE = "/api/multidrop/audit.csv";

const STYLE = `
  h2 { padding-right: 36px; }
  .filters { align-items: end; }
  label { display: flex; flex-direction: column; flex: 1 1 140px; min-width: 0; }
  label span { color: var(--secondary-text-color); font-size: 0.9em; }
  ol { max-height: 60vh; margin: 0; padding: 0; list-style: none; overflow: hidden auto; }
  li {
    display: flex; flex-wrap: wrap; gap: 0 16px; padding: 6px 0;
    border-top: 1px solid var(--divider-color);
  }
  li > .hint { flex: 0 1 300px; }
  li > div { flex: 1 1 300px; min-width: 0; }
`;

/** @param {unknown} value @returns {string} */
function inWords(value) {
  if (value === null) return "";
  if (typeof value === "boolean") return value ? t("audit_on") : t("audit_off");
  if (typeof value === "number") return formatNumber(value);
  if (Array.isArray(value)) return value.map(inWords).join(", ") || t("audit_empty");
  if (typeof value !== "object") return String(value);
  return Object.entries(value)
    .map(
      ([key, item]) =>
        `${key.replaceAll("_", " ")}: ${inWords(item) || t("audit_empty")}`,
    )
    .join(", ");
}

/** @param {unknown} value @returns {value is Record<string, unknown>} */
function hasFields(value) {
  return value instanceof Object && !Array.isArray(value);
}

/** Return "a → b", field by field where both have fields. @param {AuditEntry} entry */
function change({ old, new: now }) {
  if (!(hasFields(old) && hasFields(now))) {
    return [old, now].map(inWords).filter(Boolean).join(" → ");
  }
  const fields = Object.keys({ ...now, ...old }).map((key) => {
    const both = [old[key], now[key]].map(
      (v) => inWords(v ?? null) || t("audit_empty"),
    );
    return [key, [...new Set(both)].join(" → ")];
  });
  return inWords(Object.fromEntries(fields));
}

/** @param {AuditEntry} entry */
function item(entry) {
  const what = entry.what.replaceAll("_", " ").replace(/^./, (c) => c.toUpperCase());
  const outcomes = { done: "", refused: t("audit_refused"), failed: t("audit_failed") };
  const outcome = outcomes[entry.outcome];
  const tone = entry.outcome === "refused" ? "bad" : "warn";
  const when = formatDateTime(entry.at, { seconds: true });
  return element(
    "li",
    {},
    element("p", { class: "hint" }, line(when, entry.by)),
    element(
      "div",
      {},
      element("p", {}, line(entry.device_name, entry.name)),
      element(
        "p",
        {},
        element("strong", {}, what),
        ` ${change(entry)} `,
        element("span", { class: "status", "data-tone": tone }, outcome),
      ),
    ),
  );
}

/** @param {string} text @param {HTMLElement} control */
function labelled(text, control) {
  return element("label", {}, element("span", {}, text), control);
}

export default class AuditCard extends Card {
  static getConfigForm() {
    return editor([{ ...BUSES.field(), helper: t("list_all_buses") }]);
  }

  #filters = {
    by: element("select"),
    device_id: element("select"),
    since: element("input", { type: "date" }),
    until: element("input", { type: "date" }),
  };
  #deviceField = labelled(t("audit_device"), this.#filters.device_id);
  #download = button(t("audit_download"), () => this.#save());
  #problem = element("p", { class: "notice" });
  #list = element("ol", { tabindex: 0, "aria-label": t("audit_entries") });
  #hint = element("p", { class: "hint" });
  #more = button(t("audit_older"), () => {
    this.#limit = Math.min(this.#limit + PAGE, MOST);
    this.refresh();
  });
  #limit = PAGE;
  /** @type {AuditPage | undefined} */
  #page;
  #latest = "";
  #asked = "";
  /** @type {unknown[]} */
  #drawnFrom = [];

  constructor() {
    super(STYLE);
    const { by, since, until } = this.#filters;
    this.body.append(
      element(
        "div",
        { class: "row filters" },
        labelled(t("audit_person"), by),
        this.#deviceField,
        labelled(t("audit_since"), since),
        labelled(t("audit_until"), until),
        this.#download,
      ),
      this.#problem,
      this.error,
      this.#list,
      this.#hint,
      this.#more,
    );
    for (const [name, control] of Object.entries(this.#filters)) {
      control.addEventListener("change", () => {
        this.choices.set("filters", { ...this.#chosen, [name]: control.value });
        this.#limit = PAGE;
        this.refresh();
      });
    }
  }

  get #chosen() {
    return this.choices.get("filters", /** @type {Record<string, string>} */ ({}));
  }

  /** The fields of `get_audit`, which the file takes too. */
  get #search() {
    const { entity = "", device = "" } = this.config;
    const chosen = Object.entries(this.#chosen);
    const all = [["entity_id", entity], ["device_id", device], ...chosen];
    return Object.fromEntries(all.filter(([, value]) => value));
  }

  /** @override */
  draw() {
    setText(this.heading, this.config.name || t("audit_title"));
    this.follow("latest", { type: "multidrop/subscribe_audit" }, ({ latest }) => {
      this.#latest = JSON.stringify(latest);
      this.refresh();
    });
    if (this.#latest && this.hass.connected) this.#read();
    const from = [this.#page, this.hass.devices, this.hass.locale];
    if (from.some((part, index) => part !== this.#drawnFrom[index])) {
      this.#drawnFrom = from;
      this.#drawFilters();
      this.#drawEntries();
    }
    return undefined;
  }

  #drawFilters() {
    const { hass, config } = this;
    const chosen = this.#chosen;
    const people = new Set([...(this.#page?.people ?? []), chosen.by ?? ""]);
    const devices = Object.values(hass.devices)
      .filter(({ id }) => operates(busOf(hass, id)))
      .filter(({ id }) => !config.device || busOf(hass, id)?.id === config.device)
      .map((device) => [device.id, nameOf(device)])
      .sort(([, a = ""], [, b = ""]) => naturally(a, b));
    /** @param {HTMLElement} select @param {string} all @param {string[][]} options */
    const offer = (select, all, options) =>
      rebuild(select, options, () =>
        [["", all], ...options].map(([value = "", text = value]) =>
          element("option", { value }, text),
        ),
      );
    const names = [...people].filter(Boolean).map((name) => [name]);
    offer(this.#filters.by, t("audit_everyone"), names);
    offer(this.#filters.device_id, t("audit_all_devices"), devices);
    this.#deviceField.hidden = Boolean(config.entity);
    for (const [name, control] of Object.entries(this.#filters)) {
      // Writing a date's value would wipe one that is half typed.
      if (control.value !== (chosen[name] ?? "")) control.value = chosen[name] ?? "";
    }
  }

  #drawEntries() {
    const { entries = [], more = false } = this.#page ?? {};
    const source = [entries.map((entry) => entry.id), this.hass.locale];
    rebuild(this.#list, source, () => entries.map(item));
    this.#list.hidden = this.#download.disabled = !entries.length;
    this.#more.hidden = !more || entries.length >= MOST;
    const none = this.#page && !entries.length ? t("audit_none") : "";
    setText(this.#hint, more && this.#more.hidden ? t("audit_narrow") : none);
  }

  async #read() {
    const data = { ...this.#search, limit: this.#limit };
    const asked = JSON.stringify([data, this.#latest]);
    if (asked === this.#asked) return;
    this.#asked = asked;
    /** @type {{response?: AuditPage}} */
    let reply = {};
    let problem = "";
    try {
      reply = await this.hass.callWS({
        type: "call_service",
        domain: "multidrop",
        service: "get_audit",
        service_data: data,
        return_response: true,
      });
    } catch (error) {
      problem = explain(error);
    }
    if (asked !== this.#asked) return;
    if (!this.hass.connection.connected) this.#asked = "";
    else setText(this.#problem, problem);
    this.#page = reply.response;
    if (this.#asked) this.refresh();
  }

  async #save() {
    const path = `${FILE}?${new URLSearchParams(this.#search)}`;
    try {
      /** @type {{path: string}} */
      const signed = await this.hass.callWS({ type: "auth/sign_path", path });
      element("a", { href: this.hass.hassUrl(signed.path), download: "" }).click();
    } catch (error) {
      this.showError(explain(error));
    }
  }
}
