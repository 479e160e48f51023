/** Building elements. No markup is ever parsed, so every name stays text. */

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.append(...children);
  return made;
}

/** @param {string} name */
export function icon(name) {
  return element("ha-icon", { icon: `mdi:${name}` });
}

/**
 * @param {string} text
 * @param {() => unknown} onClick
 * @param {Record<string, string>} attributes
 */
export function button(text, onClick, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, text);
  made.addEventListener("click", onClick);
  return made;
}

/**
 * @param {string} name
 * @param {string} label
 * @param {() => unknown} [onClick]
 */
export function iconButton(name, label, onClick) {
  const attributes = { type: "button", class: "icon", title: label };
  const made = element("button", { ...attributes, "aria-label": label }, icon(name));
  if (onClick) made.addEventListener("click", onClick);
  return made;
}

/**
 * Write a text only if it is new, or a screen reader would say it again.
 * @param {Element} target
 * @param {string} text
 */
export function setText(target, text) {
  if (target.textContent !== text) target.textContent = text;
}

/** @type {WeakMap<Element, string>} */
const builtFrom = new WeakMap();

/**
 * Replace the children when what they are made from has changed, and only then,
 * since a button that is replaced under a finger loses its press.
 * @param {Element} parent
 * @param {unknown} source
 * @param {() => (Node | string)[]} build
 */
export function rebuild(parent, source, build) {
  const key = JSON.stringify(source);
  if (builtFrom.get(parent) === key) return;
  builtFrom.set(parent, key);
  parent.replaceChildren(...build());
}

/** @param {string[]} headings @param {HTMLElement} body */
export function table(headings, body) {
  const cells = headings.map((text) => element("th", { scope: "col" }, text));
  return element("table", {}, element("thead", {}, element("tr", {}, ...cells)), body);
}

/** @param {...(Node | string)} cells */
export function row(...cells) {
  return element("tr", {}, ...cells.map((cell) => element("td", {}, cell)));
}
