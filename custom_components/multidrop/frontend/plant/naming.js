/** The form in which a supervisor writes one row of the point list. */

import { nameOf, naturally } from "../buses.js";
import { explain } from "../card.js";
import { element, iconButton, rebuild, setText } from "../dom.js";
import { t } from "../words.js";
import { checkbox } from "./cells.js";
import { valueText } from "./point-row.js";

/** @typedef {import("./card.js").default} PlantCard */

const UNITS = ["°F", "°C", "%", "%RH", "CFM", "L/s", "in wc", "Pa", "psi", "ppm", "Hz"];
const NUMBERS = ["minimum", "maximum", "scale", "low_limit", "high_limit"];
const USUAL = ["name", "unit", "role", "minimum", "maximum"];
const RARER = ["states", "scale", "low_limit", "high_limit", "limit_delay"];

/** @param {string} field */
function inputFor(field) {
  if (field === "role") return element("select");
  if (NUMBERS.includes(field)) return element("input", { type: "number", step: "any" });
  if (field === "states") return element("input", { placeholder: t("plant_states") });
  return element("input", field === "unit" ? { list: "units" } : {});
}

export class NamingForm {
  #card;
  #busy = false;
  #title = element("h3");
  #fields = new Map(
    [...USUAL, ...RARER].map((field) => {
      const input = inputFor(field);
      const text = element("span", { class: "hint" }, t(`plant_cell_${field}`));
      input.addEventListener("input", () => this.#type(field, input.value));
      return [field, { input, root: element("label", { class: field }, text, input) }];
    }),
  );
  #writable = checkbox(t("plant_cell_writable"), (checked) =>
    this.#type("writable", checked ? "yes" : ""),
  );
  #all = checkbox("", (checked) => this.#choose(this.#like, checked));
  #allText = element("span");
  #others = element("div", { class: "row others" });
  #which = element(
    "details",
    {},
    element("summary", {}, t("plant_like_which")),
    this.#others,
  );
  #save = element("button", { type: "submit" });
  #error = element("p", { class: "error", role: "alert", hidden: "" });

  /** @param {PlantCard} card */
  constructor(card) {
    this.#card = card;
    const row = (/** @type {string[]} */ fields) =>
      element(
        "div",
        { class: "row fields" },
        ...fields.flatMap((field) => this.#fields.get(field)?.root ?? []),
      );
    this.#writable.root.append(t("plant_cell_writable"));
    this.#all.input.removeAttribute("aria-label");
    this.#all.root.append(this.#allText);
    const close = iconButton("close", t("plant_close"), () => card.name(undefined));
    this.root = element(
      "form",
      {
        class: "command naming stack",
        "aria-label": t("plant_naming"),
        novalidate: "",
      },
      element("div", { class: "row title" }, this.#title, close),
      row(USUAL),
      this.#writable.root,
      element("details", {}, element("summary", {}, t("plant_more_cells")), row(RARER)),
      this.#all.root,
      this.#which,
      this.#error,
      this.#save,
      element(
        "datalist",
        { id: "units" },
        ...UNITS.map((u) => element("option", {}, u)),
      ),
    );
    this.root.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#send();
    });
  }

  /** Begin on another point. */
  begin() {
    this.#showError("");
    for (const { input } of this.#fields.values()) input.value = "";
    this.draw();
    this.#fields.get("name")?.input.focus();
  }

  draw() {
    const { naming } = this.#card.view;
    const { points = [], roles = [], may_name: mayName } = this.#card.feeds.found;
    const found = points.find(({ key }) => key === naming?.key);
    this.root.hidden = !(found && mayName);
    if (!(found && naming)) return;
    setText(this.#title, `${found.label}: ${valueText(found.value, found)}`);
    this.#offerRoles(roles, points, found);
    // What the user has not touched follows what others save meanwhile.
    const cells = { ...found.cells, ...naming.typed };
    for (const [field, { input, root }] of this.#fields) {
      const text = cells[field] ?? "";
      if (input.value !== text) input.value = text;
      root.hidden = Boolean(found.binary) && [...NUMBERS, "unit"].includes(field);
    }
    this.#writable.input.checked = Boolean(cells.writable);
    this.#drawLike();
  }

  get #like() {
    const { like = [], naming } = this.#card.feeds.found;
    return naming === this.#card.view.naming?.key ? like : [];
  }

  /** One that the list already describes otherwise is changed only if it is ticked. */
  get #chosen() {
    const ticks = this.#card.view.naming?.ticks ?? {};
    return this.#like.filter((other) => ticks[other.device_id] ?? !other.differs);
  }

  /** @param {string[]} roles @param {FoundPoint[]} points @param {FoundPoint} own */
  #offerRoles(roles, points, own) {
    const texts = roles.map((role) => {
      const holder = points.find((p) => p !== own && p.cells?.role === role);
      const text = t(`plant_role_${role}`);
      const name = holder?.cells?.name ?? holder?.label;
      return name ? t("plant_now", { what: text, name }) : text;
    });
    const select = this.#fields.get("role")?.input;
    if (!select) return;
    rebuild(select, texts, () => [
      element("option"),
      ...roles.map((value, index) => element("option", { value }, texts[index] ?? "")),
    ]);
  }

  #drawLike() {
    const [like, chosen, { devices }] = [this.#like, this.#chosen, this.#card.hass];
    const named = like
      .map((other) => {
        const what = nameOf(devices[other.device_id]);
        const name = other.listed_as || t("plant_unnamed");
        return { other, text: other.differs ? t("plant_now", { what, name }) : what };
      })
      .sort((a, b) => naturally(a.text, b.text));
    rebuild(this.#others, named, () =>
      named.map(({ other, text }) => {
        const { root } = checkbox(text, (checked) => this.#choose([other], checked));
        root.append(text);
        return root;
      }),
    );
    for (const [index, input] of [
      ...this.#others.querySelectorAll("input"),
    ].entries()) {
      input.checked = chosen.some((other) => other === named[index]?.other);
    }
    this.#all.root.hidden = this.#which.hidden = !like.length;
    this.#all.input.checked = chosen.length === like.length;
    this.#all.input.indeterminate = chosen.length > 0 && chosen.length < like.length;
    setText(this.#allText, t("plant_like", { count: like.length }));
    setText(this.#save, t("plant_save", { count: 1 + chosen.length }));
    this.#save.ariaDisabled = this.#busy ? "true" : null;
  }

  /** @param {string} field @param {string} text */
  #type(field, text) {
    const { naming } = this.#card.view;
    if (!naming) return;
    this.#card.keep({
      naming: { ...naming, typed: { ...naming.typed, [field]: text } },
    });
  }

  /** @param {LikeDevice[]} others @param {boolean} checked */
  #choose(others, checked) {
    const { naming } = this.#card.view;
    if (!naming) return;
    const ticks = { ...naming.ticks };
    for (const other of others) ticks[other.device_id] = checked;
    this.#card.keep({ naming: { ...naming, ticks } });
  }

  /** @param {string} text */
  #showError(text) {
    setText(this.#error, text);
    this.#error.hidden = !text;
  }

  async #send() {
    const card = this.#card;
    const { open, naming } = card.view;
    if (this.#busy || !naming) return;
    if (!card.hass.connection.connected)
      return this.#showError(t("card_not_connected"));
    for (const [field, { input }] of this.#fields) {
      if (!input.validity.badInput) continue;
      return this.#showError(t("plant_no_number", { name: t(`plant_cell_${field}`) }));
    }
    const also = this.#chosen.map((other) => other.device_id);
    this.#busy = true;
    this.#showError("");
    card.refresh();
    try {
      const { remarks } = await card.hass.callWS({
        type: "multidrop/name_point",
        device_id: open,
        key: naming.key,
        cells: naming.typed,
        also,
      });
      const notes = remarks.map((/** @type {string} */ remark) =>
        t("plant_remark", { remark }),
      );
      if (card.view.naming?.key === naming.key) card.name(undefined);
      const saved = t("plant_saved", { count: 1 + also.length });
      card.keep({ said: [saved, ...notes].join(" ") });
    } catch (error) {
      this.#showError(explain(error));
    }
    this.#busy = false;
    card.refresh();
  }
}
