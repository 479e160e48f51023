/** What Home Assistant knows as a card. It fetches the card's code once one is used. */

import { currentHass, RETRY_AFTER, t } from "./words.js";

/**
 * Return a card's class, once the server has it: a browser may remember a failed import.
 * @param {string} kind
 * @param {() => void} onWaiting
 * @returns {Promise<CardClass>}
 */
async function load(kind, onWaiting = () => {}) {
  const url = new URL(`./${kind}/card.js`, import.meta.url).href;
  while (!(await fetch(url).catch(() => undefined))?.ok) {
    onWaiting();
    await new Promise((done) => setTimeout(done, RETRY_AFTER));
  }
  const { default: card } = await import(url);
  if (!customElements.get(`multidrop-${kind}`)) {
    customElements.define(`multidrop-${kind}`, card);
  }
  return card;
}

/** Return the element for `custom:multidrop-<kind>-card`. @param {string} kind */
export function placeholder(kind) {
  return class extends HTMLElement {
    /** @type {LoadedCard | undefined} */
    #card;
    /** @type {CardConfig | undefined} */
    #config;
    /** @type {Hass | undefined} */
    #hass;

    /** @param {Hass} hass */
    static async getStubConfig(hass) {
      return (await load(kind)).getStubConfig?.(hass) ?? {};
    }

    static async getConfigForm() {
      return (await load(kind)).getConfigForm();
    }

    /** @param {CardConfig} config */
    setConfig(config) {
      const first = !this.#config;
      this.#config = config;
      if (first) this.#fill();
      else this.#card?.setConfig(config);
    }

    /** @param {Hass} hass */
    set hass(hass) {
      this.#hass = hass;
      if (this.#card) this.#card.hass = hass;
    }

    getCardSize() {
      return this.#card?.getCardSize() ?? 8;
    }

    getGridOptions() {
      return this.#card?.getGridOptions() ?? { columns: 12 };
    }

    async #fill() {
      this.style.display = "block";
      const Card =
        customElements.get(`multidrop-${kind}`) ??
        (await load(kind, () => {
          const { connected, config } = currentHass();
          // After an update, the modules of the version before are gone.
          const updated = connected && config.state === "RUNNING";
          this.textContent = updated ? t("dashboard_reload") : t("card_not_started");
        }));
      const card = /** @type {LoadedCard} */ (new Card());
      card.setConfig(this.#config ?? {});
      if (this.#hass) card.hass = this.#hass;
      this.#card = card;
      this.replaceChildren(card);
      this.dispatchEvent(new Event("card-updated", { bubbles: true, composed: true }));
    }
  };
}
