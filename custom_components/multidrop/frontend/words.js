/** The cards' words, from the integration's translations. */

export const RETRY_AFTER = 2000;
const PREFIX = "component.multidrop.common.";
/** @type {Record<string, string>} */
let words = {};

/** Return Home Assistant as the page has it now. */
export function currentHass() {
  return /** @type {Hass} */ (document.querySelector("home-assistant")?.hass);
}

/**
 * Fetch the words, however often the connection drops. Every card's module needs them.
 * @returns {Promise<void>}
 */
export async function loadWords() {
  const { conn } = await window.hassConnection;
  /** @type {{resources: Record<string, string>} | undefined} */
  const reply = await conn
    .sendMessagePromise({
      type: "frontend/get_translations",
      language: currentHass()?.locale.language ?? "en",
      category: "common",
      integration: ["multidrop"],
    })
    .catch(() => undefined);
  if (reply) words = reply.resources;
  else await new Promise((done) => setTimeout(done, RETRY_AFTER)).then(loadWords);
}

/**
 * Return a text with its placeholders filled. A `count` chooses among plural forms.
 * @param {string} key
 * @param {Record<string, string | number | null | undefined>} values
 */
export function t(key, values = {}) {
  let text = words[PREFIX + key];
  if (typeof values.count === "number") {
    const form = new Intl.PluralRules(currentHass().locale.language).select(
      values.count,
    );
    text = words[`${PREFIX}${key}_${form}`] ?? words[`${PREFIX}${key}_other`] ?? text;
  }
  return (text ?? key).replace(/\{(\w+)\}/g, (_, name) => String(values[name] ?? ""));
}
