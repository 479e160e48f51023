/** The module that Home Assistant loads. It registers the dashboard and the cards. */

import { Buses, isCamera, isRange } from "./buses.js";
import { placeholder } from "./placeholder.js";
import { defineStrategy } from "./strategy.js";
import { loadWords, t } from "./words.js";

/**
 * Each card by its folder, with the options that the picker suggests for an entity.
 * @type {Record<string, ((hass: Hass, entity: string) => CardConfig | undefined) | null>}
 */
const CARDS = {
  plant: null,
  ptz: (hass, entity) => (isCamera(hass, entity) ? { entity } : undefined),
  guard: null,
  range: (hass, entity) => new Buses("", isRange).suggestion(hass, entity),
  bus: (hass, entity) => new Buses("").suggestion(hass, entity),
  alarms: null,
  overrides: null,
  audit: null,
  report: null,
};

// Home Assistant replaces HTMLElement and the element registry as it starts. A card
// that was defined before that would never be found.
customElements.whenDefined("home-assistant").then(async () => {
  const wordsLoaded = loadWords();
  // First, since a dashboard waits only five seconds for it.
  defineStrategy(wordsLoaded);
  await wordsLoaded;
  window.customCards ??= [];
  for (const [kind, suggest] of Object.entries(CARDS)) {
    const type = `multidrop-${kind}-card`;
    if (customElements.get(type)) continue;
    customElements.define(type, placeholder(kind));
    window.customCards.push({
      type,
      name: t(`${kind}_card_name`),
      description: t(`${kind}_card_description`),
      preview: true,
      getEntitySuggestion(/** @type {Hass} */ hass, /** @type {string} */ entity) {
        const options = suggest?.(hass, entity);
        return options ? { config: { type: `custom:${type}`, ...options } } : null;
      },
    });
  }
});
