/** The entries of one point, over the page. */

import { element, iconButton } from "../dom.js";
import { t } from "../words.js";

const DIALOG = `
  width: min(720px, 92vw); padding: 0; border: 0; background: none; overflow: visible;
  line-height: var(--ha-line-height-normal);
`;
const CLOSE = `
  position: absolute; top: 8px; right: 8px; width: 44px; height: 44px; border: 0;
  color: var(--primary-text-color); background: none; cursor: pointer;
`;

/**
 * It is no part of the card, so it outlives a dashboard that is made anew.
 * @param {{hass: Hass}} card
 * @param {string} entity
 */
export function showAudit({ hass }, entity) {
  const name = hass.states[entity]?.attributes.friendly_name ?? entity;
  const entries = /** @type {LoadedCard} */ (
    document.createElement("multidrop-audit-card")
  );
  const close = iconButton("close", t("audit_close"), () => dialog.close());
  const dialog = element("dialog", { "aria-label": name }, entries, close);
  entries.setConfig({ entity, name });
  entries.hass = hass;
  dialog.style.cssText = DIALOG;
  close.style.cssText = CLOSE;
  dialog.addEventListener("close", () => dialog.remove());
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
}
