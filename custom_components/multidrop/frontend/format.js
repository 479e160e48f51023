/** Numbers and times, as the user's profile asks for them. */

import { currentHass } from "./words.js";

/** @type {Record<string, string | undefined>} a locale that writes numbers that way */
const NUMBER_LOCALES = {
  comma_decimal: "en-US",
  decimal_comma: "de",
  space_comma: "fr",
  quote_decimal: "de-CH",
  none: "en-US",
};
/** @type {Map<string, unknown>} */
const made = new Map();

/**
 * Making a formatter takes far longer than using one, and a table has thousands of cells.
 * @template O, F
 * @param {new (locale: string | undefined, options: O) => F} kind
 * @param {string | undefined} locale
 * @param {O} options
 */
function formatter(kind, locale, options) {
  const key = JSON.stringify([kind.name, locale, options]);
  if (!made.has(key)) made.set(key, new kind(locale, options));
  return /** @type {F} */ (made.get(key));
}

/** @param {number} value @param {Intl.NumberFormatOptions} options */
function number(value, options) {
  const { language, number_format: format } = currentHass().locale;
  const locale = format === "system" ? undefined : (NUMBER_LOCALES[format] ?? language);
  const all = { ...options, useGrouping: format !== "none" };
  return formatter(Intl.NumberFormat, locale, all).format(value);
}

/** @param {number} value @param {number} [digits] after the mark. By default, up to 2. */
export function formatNumber(value, digits) {
  return number(value, {
    minimumFractionDigits: digits ?? 0,
    maximumFractionDigits: digits ?? 2,
  });
}

/** Return a length of time in its largest fitting unit. @param {number} seconds */
export function formatDuration(seconds) {
  /** @type {[string, number][]} */
  const units = [
    ["day", 86400],
    ["hour", 3600],
    ["minute", 60],
  ];
  const [unit, size] = units.find(([, s]) => seconds >= 2 * s) ?? ["second", 1];
  return number(seconds / size, { style: "unit", unit, maximumFractionDigits: 0 });
}

/** @param {string | undefined} locale @param {Intl.DateTimeFormatOptions} options */
function inZone(locale, options) {
  const hass = currentHass();
  const timeZone =
    hass.locale.time_zone === "server" ? hass.config.time_zone : undefined;
  return formatter(Intl.DateTimeFormat, locale, { ...options, timeZone });
}

/**
 * @param {Date | string | number} moment
 * @param {{seconds?: boolean, milliseconds?: boolean}} detail
 */
export function formatTime(moment, { seconds, milliseconds } = {}) {
  const { language, time_format: format } = currentHass().locale;
  /** @type {Record<string, "h12" | "h23">} */
  const cycles = { 12: "h12", 24: "h23" };
  return inZone(format === "system" ? undefined : language, {
    hour: "numeric",
    minute: "2-digit",
    second: seconds || milliseconds ? "2-digit" : undefined,
    fractionalSecondDigits: milliseconds ? 3 : undefined,
    hourCycle: cycles[format],
  }).format(new Date(moment));
}

/** @param {Date | string | number} moment */
export function formatDate(moment) {
  const { language, date_format: format } = currentHass().locale;
  const parts = inZone(format === "system" ? undefined : language, {
    year: "numeric",
    month: "numeric",
    day: "numeric",
  }).formatToParts(new Date(moment));
  if (!/^[DMY]{3}$/.test(format)) return parts.map((part) => part.value).join("");
  const starting = (/** @type {string} */ letter) =>
    parts.find((part) => part.type.startsWith(letter))?.value;
  return [...format.toLowerCase()].map(starting).join(starting("l"));
}

/** @param {Date | string | number} moment @param {{seconds?: boolean}} detail */
export function formatDateTime(moment, detail = {}) {
  return `${formatDate(moment)} ${formatTime(moment, detail)}`;
}
