/** The form fields that the pages of the card share. */

import { button, element, rebuild } from "../dom.js";
import { t } from "../words.js";

/** @param {string} text @param {HTMLElement} control */
export function field(text, control) {
  return element("label", { class: "field" }, element("span", {}, text), control);
}

/** @param {string | Node} text @param {HTMLInputElement} box */
export function ticked(text, box) {
  return element("label", { class: "tick" }, box, text);
}

/** @param {string | number | null | undefined} value @param {Record<string, string | number>} attributes */
export function input(value, attributes = {}) {
  return element("input", { value: value ?? "", ...attributes });
}

/**
 * Offer these values with their words. What was chosen stays so, if it is still there.
 * @param {HTMLSelectElement} select
 * @param {[string | number, string][]} options
 */
export function offer(select, options) {
  const chosen = select.value;
  rebuild(select, options, () =>
    options.map(([value, text]) =>
      element(
        "option",
        String(value) === chosen ? { value, selected: "" } : { value },
        text,
      ),
    ),
  );
  return select;
}

/** @param {HTMLSelectElement} select @param {string | number} value */
export function choose(select, value) {
  if ([...select.options].some((option) => option.value === String(value))) {
    select.value = String(value);
  }
}

/**
 * Return a button that asks first. "Keep" takes its place, where a double tap lands.
 * @param {string} text
 * @param {() => unknown} onConfirm
 */
export function deleteButton(text, onConfirm) {
  const root = element("span", { class: "row" });
  /** @param {...HTMLElement} buttons */
  const show = (...buttons) => {
    root.replaceChildren(...buttons);
    buttons[0]?.focus();
  };
  const first = button(text, () => show(keep, confirm));
  const keep = button(t("range_keep"), () => show(first));
  const confirm = button(t("range_delete_for_good"), () => {
    show(first);
    onConfirm();
  });
  root.append(first);
  return root;
}

/**
 * Keep what is typed in a field among the card's choices.
 * @param {import("./card.js").default} card
 * @param {string} name
 * @param {HTMLInputElement | HTMLTextAreaElement} control
 * @returns {(otherwise?: string) => void} what shows it again, for `draw` to call
 */
export function kept(card, name, control) {
  control.addEventListener("input", () => card.choices.set(name, control.value));
  return (otherwise = "") => {
    const text = card.choices.get(name, otherwise);
    if (control.value !== text) control.value = text;
  };
}

/** @param {string} text as names are compared */
export function folded(text) {
  return text.trim().replace(/\s+/g, " ").toUpperCase().toLowerCase().normalize("NFC");
}
