/** A new alarm at the top of the window, wherever the page is scrolled to. */

import { button, element, setText } from "./dom.js";

/** Pixels that Home Assistant's toolbar covers. */
const TOOLBAR = 56;
const STYLE = `
  .call-out {
    position: fixed; z-index: 5; left: 50%; transform: translateX(-50%);
    top: calc(${TOOLBAR + 4}px + var(--place) * 48px);
    max-width: calc(100vw - 16px); overflow: hidden; white-space: nowrap;
    text-overflow: ellipsis; color: #fff; box-shadow: 0 2px 8px rgb(0 0 0 / 40%);
  }
  button.call-out, button.call-out:enabled:active { background: #b71c1c; }
`;

export class CallOut {
  /** @type {boolean | undefined} whether the part that shows the alarm is, once known */
  inSight;
  #button;

  /**
   * @param {import("./card.js").Card} card
   * @param {Element} part a press scrolls to it
   * @param {number} place from the top, so that two cards do not cover each other
   * @param {() => void} [onPress]
   */
  constructor(card, part, place, onPress) {
    const press = () => {
      onPress?.();
      part.scrollIntoView({ block: "center" });
    };
    this.#button = button("", press, { class: "call-out", hidden: "" });
    this.#button.style.setProperty("--place", String(place));
    const live = element("div", { "aria-live": "assertive" }, this.#button);
    card.shadowRoot?.append(element("style", {}, STYLE), live);
    new IntersectionObserver(
      (entries) => {
        this.inSight = (entries.at(-1)?.intersectionRatio ?? 0) >= 0.5;
        card.refresh();
      },
      { threshold: 0.5, rootMargin: `-${TOOLBAR}px 0px 0px` },
    ).observe(part);
  }

  /** @param {string} text with none, it is hidden */
  draw(text) {
    setText(this.#button, text);
    this.#button.hidden = !text || this.inSight === undefined;
  }
}
