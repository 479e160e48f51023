/** Which points are on the screen. The bus reads those first. */

/** Milliseconds for which scrolling must have paused. */
const SETTLE = 300;
const MOST = 2000;

export class Shown {
  /** @type {string[]} */
  entityIds = [];
  /** @type {Map<Element, string>} */
  #watched = new Map();
  /** @type {Set<Element>} */
  #visible = new Set();
  #timer = 0;
  #observer;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        if (isIntersecting) this.#visible.add(target);
        else this.#visible.delete(target);
      }
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => {
        const ids = [...this.#visible].flatMap((cell) => this.#watched.get(cell) ?? []);
        this.entityIds = ids.slice(0, MOST).sort();
        onChange();
      }, SETTLE);
    });
  }

  /** @param {Element} cell @param {string} entityId */
  watch(cell, entityId) {
    this.#watched.set(cell, entityId);
    this.#observer.observe(cell);
  }

  /** Forget the cells that have left the card. */
  prune() {
    for (const cell of this.#watched.keys()) {
      if (cell.getRootNode() instanceof ShadowRoot) continue;
      this.#observer.unobserve(cell);
      this.#watched.delete(cell);
      this.#visible.delete(cell);
    }
  }
}
