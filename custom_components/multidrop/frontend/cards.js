/** The module that Home Assistant loads. It registers the dashboard and the cards. */

import { defineStrategy } from "./strategy.js";
import { loadWords } from "./words.js";

// Home Assistant replaces HTMLElement and the element registry as it starts. A card
// that was defined before that would never be found.
customElements.whenDefined("home-assistant").then(async () => {
  const wordsLoaded = loadWords();
  // First, since a dashboard waits only five seconds for it.
  defineStrategy(wordsLoaded);
  await wordsLoaded;
  const modules = await Promise.all([
    import("./plant/card.js"),
    import("./ptz/card.js"),
    import("./guard/card.js"),
    import("./range/card.js"),
    import("./bus/card.js"),
    import("./alarms/card.js"),
    import("./overrides/card.js"),
  ]);
  window.customCards ??= [];
  for (const { default: card } of modules) {
    // After an update, a page that stayed open is sent the new modules as well.
    if (customElements.get(card.listing.type)) continue;
    customElements.define(card.listing.type, card);
    window.customCards.push({ ...card.listing, preview: true });
  }
});
