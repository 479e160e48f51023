/** What the three cards share: a title, errors, permissions and calling actions. */

import { element, iconButton, setText } from "./dom.js";
import { STYLE } from "./style.js";

const NOT_CONNECTED = "There is no connection to Home Assistant. Nothing was sent.";
const CONNECTION_LOST =
  "The connection to Home Assistant was lost before it answered. Check the equipment.";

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
    iconButton("close", "Dismiss", () => this.clearError()),
  );
  /** @type {Hass | undefined} */
  #hass;
  /** @type {Set<string>} */
  #readOnly = new Set();
  #askedAbout = "";

  /** @param {string} style */
  constructor(style) {
    super();
    const header = element("header", {}, this.heading, this.status);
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

  connectedCallback() {
    this.refresh();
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
    const offline =
      "No connection to Home Assistant. What is shown may be out of date.";
    setText(this.#notice, obstacle ?? (this.hass.connected ? "" : offline));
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
   * Find out which of these the user may only look at. Until that is known they all
   * count as allowed: the server refuses anyway, and a stop must never wait for it.
   * @param {string[]} entityIds
   */
  async askPermissions(entityIds) {
    const key = entityIds.join();
    if (this.hass.user?.is_admin || !this.hass.connected) return;
    if (key === this.#askedAbout) return;
    this.#askedAbout = key;
    try {
      const message = { type: "multidrop/read_only", entity_ids: entityIds };
      this.#readOnly = new Set(await this.hass.callWS(message));
      this.refresh();
    } catch {
      this.#askedAbout = "";
    }
  }

  /** @param {string | undefined} entityId */
  mayControl(entityId) {
    return entityId !== undefined && !this.#readOnly.has(entityId);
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
      this.showError(NOT_CONNECTED);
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
    return "You are not allowed to do that.";
  }
  if (code === "unknown_command") return "Multidrop has not started yet.";
  if (typeof message !== "string") return CONNECTION_LOST;
  return message.replace(/^Validation error: /, "");
}

/**
 * Return a visual editor, which Home Assistant draws.
 * @param {Field[]} fields
 */
export function editor(fields) {
  /** @type {Field} */
  const title = { name: "name", label: "Title", selector: { text: {} } };
  return {
    schema: [...fields, title],
    computeLabel: (/** @type {Field} */ field) => field.label,
    computeHelper: (/** @type {Field} */ field) => field.helper,
  };
}
