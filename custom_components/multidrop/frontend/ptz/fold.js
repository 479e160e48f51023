/** A part of the controls that unfolds, and stays as its user left it. */

import { element } from "../dom.js";

export class Fold {
  #key = "";
  #card;

  /**
   * @param {import("../card.js").Card} card
   * @param {string} title
   * @param {...Node} content
   */
  constructor(card, title, ...content) {
    this.#card = card;
    this.title = title;
    this.root = element(
      "details",
      {},
      element("summary", {}, title),
      element("div", { class: "stack" }, ...content),
    );
    this.root.addEventListener("toggle", () =>
      card.choices.set(this.#key, this.root.open || undefined),
    );
  }

  /** @param {string} camera */
  turnTo(camera) {
    this.#key = `${this.title} of ${camera}`;
    this.root.open = this.#card.choices.get(this.#key, false);
  }
}
