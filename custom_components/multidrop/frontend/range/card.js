/** The range card: the cease fire, and under it a page for each part of a range day. */

import { Buses, isRange, nameOf, rolesOf, stateOf } from "../buses.js";
import { Card, editor, explain } from "../card.js";
import { button, element, setText } from "../dom.js";
import { t } from "../words.js";
import { CeaseFire } from "./cease-fire.js";
import { DrillsPage } from "./drills.js";
import { FiringPage } from "./firing.js";
import { parseLanes } from "./lanes-option.js";
import { ResultsPage } from "./results.js";
import { RosterPage } from "./roster.js";
import { STYLE } from "./style.js";

const RANGES = new Buses(t("range_noun"), isRange);
const ERROR_LASTS = 30_000;
const KNOWN_FAULTS = ["known_faults", "silent_targets"];
/** @type {RangeView} */
const NOTHING = {
  running: false,
  lanes: [],
  targets: {},
  drills: [],
  ready: {},
  labels: [],
  lacking: {},
  relays: [],
  dead_signals: [],
  activity: null,
  results: null,
  check: null,
  filed: 0,
};

export default class RangeCard extends Card {
  /** @param {Hass} hass */
  static getStubConfig(hass) {
    return RANGES.stub(hass);
  }

  static getConfigForm() {
    return editor([
      RANGES.field(),
      {
        name: "lanes",
        label: t("range_lanes"),
        helper: t("range_lanes_helper"),
        selector: { text: {} },
      },
    ]);
  }

  view = NOTHING;
  /** @type {number[]} the lanes that it is set to, or none for all */
  only = [];
  /** @type {string | undefined} the sensor Drill, which stands for the range in actions */
  sensor;
  rangeName = "";
  mayRaise = false;
  #ceaseFire = new CeaseFire(this);
  #firing = new FiringPage(this);
  #pages = Object.entries({
    firing: this.#firing,
    roster: new RosterPage(this),
    results: new ResultsPage(this),
    drills: new DrillsPage(this),
  }).map(([key, page]) => ({
    key,
    page,
    tab: button(t(`range_page_${key}`), () => this.#turnTo(key)),
  }));
  #tabs = element("div", { class: "tabs" }, ...this.#pages.map(({ tab }) => tab));
  /** @type {(() => unknown) | undefined} */
  #insist;
  #despiteFaults = button(t("range_despite_faults"), () => this.#insist?.(), {
    hidden: "",
    class: "insist",
  });
  /** @type {number | undefined} */
  #errorTimer;
  #situation = "";

  constructor() {
    super(STYLE);
    this.heading.parentElement?.append(this.#tabs);
    this.error.lastElementChild?.before(this.#despiteFaults);
    const pages = this.#pages.map(({ page }) => page.root);
    this.body.append(this.#ceaseFire.root, ...pages, this.error);
  }

  /** @override @param {CardConfig} config */
  setConfig(config) {
    this.only = parseLanes(config.lanes);
    super.setConfig(config);
  }

  /** The lanes that it shows. */
  get lanes() {
    const { only } = this;
    return this.view.lanes.filter((l) => !only.length || only.includes(l.number ?? 0));
  }

  get mayRun() {
    return this.view.running && this.mayControl(this.sensor);
  }

  /** @override */
  draw() {
    const { hass } = this;
    const bus = RANGES.chosen(hass, this.config);
    if (typeof bus === "string") {
      setText(this.heading, this.config.name || t("range_page_firing"));
      this.setStatus("");
      this.#tabs.hidden = true;
      this.follow("range", undefined);
      return bus;
    }
    this.rangeName = nameOf(bus);
    setText(this.heading, this.config.name || this.rangeName);
    const roles = rolesOf(hass, bus.id);
    const ceaseFire = stateOf(hass, roles.range_cease_fire);
    this.sensor = stateOf(hass, roles.range_drill)?.entity_id;
    this.#followRange(this.sensor ?? ceaseFire?.entity_id);
    const switches = this.lanes.flatMap((lane) => [lane, ...lane.targets]);
    const asked = [
      this.sensor,
      ceaseFire?.entity_id,
      ...switches.map((s) => s.entity_id),
    ];
    this.askPermissions(asked.flatMap((id) => id ?? []));
    this.mayRaise = ceaseFire?.state === "off" && hass.connected && this.view.running;
    this.#dropOldError(ceaseFire);
    this.#ceaseFire.draw(ceaseFire);
    this.#drawPages();
    const state = stateOf(hass, roles.bus_state);
    if (state && state.state !== "ready")
      this.setStatus(hass.formatEntityState(state), "bad");
    else this.setStatus(this.mayStop(ceaseFire?.entity_id) ? "" : t("range_view_only"));
    return undefined;
  }

  /**
   * Call an action of the range, and return whether it succeeded.
   * @param {string} action
   * @param {object} data
   * @param {() => unknown} [insist] what to offer if known faults stand in its way
   */
  async request(action, data = {}, insist = undefined) {
    this.clearError();
    this.#insist = insist;
    return Boolean(await this.#ask(action, data, false));
  }

  /**
   * Return the response of an action, or nothing if it failed.
   * @param {string} action
   * @param {object} data
   */
  async query(action, data) {
    return (await this.#ask(action, data, true))?.response;
  }

  /** @param {{lane: number[]}} data @param {number} relay */
  refire(data, relay) {
    this.#turnTo("firing");
    this.#firing.refire(data, relay);
  }

  /** @override @param {string} text */
  showError(text) {
    super.showError(text);
    this.#despiteFaults.hidden = true;
    clearTimeout(this.#errorTimer);
    if (text) this.#errorTimer = setTimeout(() => this.clearError(), ERROR_LASTS);
  }

  /**
   * @param {string} service
   * @param {object} data
   * @param {boolean} answered
   * @returns {Promise<{response?: any} | undefined>}
   */
  async #ask(service, data, answered) {
    // The frontend would keep the command until it reconnects.
    if (!this.hass.connection.connected) {
      this.showError(t("card_not_connected"));
      return undefined;
    }
    try {
      return await this.hass.callWS({
        type: "call_service",
        domain: "multidrop",
        service,
        target: { entity_id: this.sensor },
        service_data: data,
        return_response: answered,
      });
    } catch (error) {
      this.showError(explain(error));
      this.#despiteFaults.hidden = !KNOWN_FAULTS.includes(
        Object(error).translation_key,
      );
      return undefined;
    }
  }

  /** @param {string | undefined} entityId */
  #followRange(entityId) {
    const message = { type: "multidrop/subscribe_range", entity_id: entityId };
    /** @param {Partial<RangeView>} news */
    const take = (news) => {
      this.view = { ...this.view, ...news };
      // What was last heard of the targets must not pass for their state.
      if (!this.view.running) this.view = { ...this.view, targets: {}, activity: null };
      this.refresh();
    };
    this.follow("range", entityId ? message : undefined, take, () =>
      take({ running: false }),
    );
  }

  /** An error is about the range as it then was. @param {CeaseFireState | undefined} ceaseFire */
  #dropOldError(ceaseFire) {
    const { state, attributes } = ceaseFire ?? {};
    const allDown = !attributes?.not_down?.length;
    const situation = JSON.stringify([state, allDown, this.view.activity?.phase]);
    if (situation !== this.#situation && state !== "unavailable") this.clearError();
    this.#situation = situation;
  }

  #drawPages() {
    // Past runs come from actions, which a user who may only look cannot call.
    this.#tabs.hidden = !this.mayControl(this.sensor);
    const chosen = this.#tabs.hidden ? "firing" : this.choices.get("page", "firing");
    for (const { key, page, tab } of this.#pages) {
      page.root.hidden = key !== chosen;
      tab.ariaCurrent = String(key === chosen);
      if (key === chosen) page.draw();
    }
  }

  /** @param {string} key */
  #turnTo(key) {
    this.choices.set("page", key);
    this.clearError();
    this.refresh();
  }
}
