/** What a user has chosen or half typed on a card. It outlives the card, and a reload. */

/**
 * They are kept for one tab, so two screens of one guard can show two cameras.
 */
export class Choices {
  /** @param {string} owner the user and the card that they belong to */
  constructor(owner) {
    this.owner = owner;
  }

  /**
   * @template T
   * @param {string} name
   * @param {T} otherwise
   * @returns {T}
   */
  get(name, otherwise) {
    const kept = sessionStorage.getItem(this.#key(name));
    return kept === null ? otherwise : JSON.parse(kept);
  }

  /** @param {string} name @param {unknown} value as JSON; undefined forgets it */
  set(name, value) {
    if (value === undefined) sessionStorage.removeItem(this.#key(name));
    else sessionStorage.setItem(this.#key(name), JSON.stringify(value));
  }

  /** @param {string} name */
  #key(name) {
    return `multidrop ${this.owner} ${name}`;
  }
}
