/** What all cards share: a title, errors, permissions, subscriptions and actions. */

import { Choices } from "./choices.js";
import { element, iconButton, setText } from "./dom.js";
import { STYLE } from "./style.js";
import { Subscription } from "./subscription.js";
import { t } from "./words.js";

/** @type {Right[]} each includes those before it */
const RIGHTS = ["none", "stop", "operate", "add", "supervise", "admin"];

export class Card extends HTMLElement {
  /** @type {CardConfig} */
  config = {};
  heading = element("h2");
  status = element("span", { class: "status", role: "status" });
  body = element("div", { class: "body" });
  #notice = element("p", { class: "notice" });
  #errorText = element("span");
  error = element(
    "div",
    { class: "error", role: "alert", hidden: "" },
    this.#errorText,
    iconButton("close", t("card_dismiss"), () => this.clearError()),
  );
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Rights["rights"]} */
  #rights = {};
  /** @type {Map<string, Subscription>} */
  #subscriptions = new Map();

  /** @param {string} style */
  constructor(style) {
    super();
    // Without a role, each card would be a banner of the page.
    const header = element("header", { role: "none" }, this.heading, this.status);
    this.attachShadow({ mode: "open" }).append(
      element("style", {}, STYLE, style),
      element("ha-card", {}, header, this.#notice, this.body),
    );
  }

  /** @param {CardConfig} config */
  setConfig(config) {
    this.config = config;
    this.refresh();
  }

  /** Nothing is drawn, and so nothing can be pressed, before it has been set. */
  get hass() {
    return /** @type {Hass} */ (this.#hass);
  }

  set hass(hass) {
    this.#hass = hass;
    this.refresh();
  }

  /** Home Assistant makes a card anew at any time. What its user chose belongs here. */
  get choices() {
    const { device, entity, lanes, name } = this.config;
    const owner = [this.hass.user?.id, this.localName, device, entity, lanes, name];
    return new Choices(JSON.stringify(owner));
  }

  connectedCallback() {
    this.refresh();
  }

  disconnectedCallback() {
    for (const name of [...this.#subscriptions.keys()]) this.follow(name, undefined);
  }

  /**
   * Keep a subscription for as long as the card is on the page. Call it from `draw`.
   * @param {string} name
   * @param {object | undefined} message another replaces it, and none ends it
   * @param {(event: any, first: boolean) => void} onEvent
   * @param {(error: unknown) => void} onError it is tried again all the same
   */
  follow(name, message, onEvent = () => {}, onError = () => {}) {
    const wanted = this.isConnected ? message : undefined;
    const before = this.#subscriptions.get(name);
    if (before?.key === JSON.stringify(wanted)) return;
    before?.close();
    this.#subscriptions.delete(name);
    if (!wanted) return;
    const made = new Subscription(this.hass.connection, wanted, onEvent, onError);
    this.#subscriptions.set(name, made);
  }

  getCardSize() {
    return 8;
  }

  getGridOptions() {
    return { columns: 12, min_columns: 9 };
  }

  refresh() {
    if (!this.#hass) return;
    const obstacle = this.draw();
    this.body.hidden = Boolean(obstacle);
    setText(this.#notice, obstacle ?? (this.hass.connected ? "" : t("card_offline")));
  }

  /**
   * Bring the card up to date.
   * @returns {string | undefined} why it has nothing to show
   */
  draw() {
    return undefined;
  }

  /** @param {string} text @param {string} tone */
  setStatus(text, tone = "") {
    setText(this.status, text);
    this.status.title = text;
    this.status.dataset.tone = tone;
  }

  /**
   * Follow what the user may do with these. Until that is known, all counts as allowed:
   * the server refuses anyway, and a stop must never wait for it.
   * @param {string[]} entityIds
   */
  askPermissions(entityIds) {
    const message = { type: "multidrop/subscribe_rights", entity_ids: entityIds };
    this.follow("rights", this.hass.user?.is_admin ? undefined : message, (now) => {
      this.#rights = now.rights;
      this.refresh();
    });
  }

  /** @param {string | undefined} entityId @param {Right} needs */
  #may(entityId, needs) {
    const has = entityId === undefined ? "none" : (this.#rights[entityId] ?? "admin");
    return RIGHTS.indexOf(has) >= RIGHTS.indexOf(needs);
  }

  /** Stop a head, lower a target, call a cease fire. @param {string | undefined} entityId */
  mayStop(entityId) {
    return this.#may(entityId, "stop");
  }

  /** @param {string | undefined} entityId */
  mayControl(entityId) {
    return this.#may(entityId, "operate");
  }

  /** Save a new preset or drill. @param {string | undefined} entityId */
  mayAdd(entityId) {
    return this.#may(entityId, "add");
  }

  /** @param {string | undefined} entityId */
  mayChangeSetUp(entityId) {
    return this.#may(entityId, "supervise");
  }

  /**
   * Call an action, and return whether it succeeded. If not, the card says why.
   * @param {string} action
   * @param {string | string[] | undefined} entityId
   * @param {object} data
   */
  call(action, entityId, data = {}) {
    const [domain, service] = action.split(".");
    const target = { entity_id: entityId };
    this.clearError();
    return this.send({
      type: "call_service",
      domain,
      service,
      target,
      service_data: data,
    });
  }

  /**
   * Send a command now or never. The frontend would keep it until it reconnects.
   * @param {object} message
   */
  async send(message) {
    if (!this.hass.connection.connected) {
      this.showError(t("card_not_connected"));
      return false;
    }
    try {
      await this.hass.callWS(message);
      return true;
    } catch (error) {
      this.showError(explain(error));
      return false;
    }
  }

  clearError() {
    this.showError("");
  }

  /** @param {string} text */
  showError(text) {
    setText(this.#errorText, text);
    this.error.hidden = !text;
  }
}

/** @param {unknown} error what a websocket command was rejected with */
export function explain(error) {
  const { code, message } = Object(error);
  if (code === "unauthorized" || message === "Unauthorized") {
    return t("card_not_allowed");
  }
  if (code === "unknown_command") return t("card_not_started");
  if (typeof message !== "string") return t("card_connection_lost");
  return message.replace(/^Validation error: /, "");
}

/**
 * Return a visual editor, which Home Assistant draws.
 * @param {Field[]} fields
 */
export function editor(fields) {
  /** @type {Field} */
  const title = { name: "name", label: t("card_title"), selector: { text: {} } };
  return {
    schema: [...fields, title],
    computeLabel: (/** @type {Field} */ field) => field.label,
    computeHelper: (/** @type {Field} */ field) => field.helper,
  };
}
