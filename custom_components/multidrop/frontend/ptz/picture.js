/** The picture of a camera: one still after another, or Home Assistant's player. */

import { element, setText } from "../dom.js";

/** Milliseconds between stills. An encoder is spared while nobody steers. */
const PAUSE = { watching: 1000, steering: 100, failing: 3000 };
/** How long a head may still be on its way after an order. */
const SETTLING = 6000;

export class Stills {
  #image = element("img", { alt: "The camera's picture", hidden: "" });
  #words = element("span", {}, "Waiting for the picture");
  root = element("div", { class: "picture" }, this.#image, this.#words);
  #url = "";
  #timer = 0;
  #loading = false;
  #inView = false;
  #hurryUntil = 0;

  constructor() {
    this.#image.addEventListener("load", () => this.#loaded(true));
    this.#image.addEventListener("error", () => this.#loaded(false));
    new IntersectionObserver((entries) => {
      this.#inView = Boolean(entries.at(-1)?.isIntersecting);
      this.#load();
    }).observe(this.root);
  }

  /** @param {Hass} hass @param {CameraState} camera */
  draw(hass, camera) {
    const path = camera.attributes.entity_picture;
    const url = path ? hass.hassUrl(path) : "";
    if (url === this.#url) return;
    this.#url = url;
    if (url) this.#load();
    else this.#loaded(false);
  }

  /** Fetch stills as fast as they come, for a while. */
  hurry() {
    const wasSlow = performance.now() > this.#hurryUntil;
    this.#hurryUntil = performance.now() + SETTLING;
    if (wasSlow) this.#load();
  }

  #load() {
    clearTimeout(this.#timer);
    if (this.#loading || !this.#inView || !this.#url || !this.root.isConnected) return;
    if (document.hidden) {
      this.#timer = setTimeout(() => this.#load(), PAUSE.watching);
      return;
    }
    this.#loading = true;
    const url = new URL(this.#url);
    url.searchParams.set("time", String(Date.now()));
    this.#image.src = url.href;
  }

  /** @param {boolean} sound */
  #loaded(sound) {
    this.#loading = false;
    // A guard must not take an old picture for the present one.
    this.#image.hidden = !sound;
    setText(this.#words, sound ? "" : "No picture");
    const pause =
      performance.now() < this.#hurryUntil ? PAUSE.steering : PAUSE.watching;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#load(), sound ? pause : PAUSE.failing);
  }
}

export class Stream {
  root = element("div", { class: "stream" });
  /** @type {Promise<StockCard> | undefined} */
  #player;

  /** @param {Hass} hass @param {CameraState} camera */
  async draw(hass, camera) {
    this.#player ??= window.loadCardHelpers().then((helpers) =>
      helpers.createCardElement({
        type: "picture-entity",
        entity: camera.entity_id,
        camera_view: "live",
        show_name: false,
        show_state: false,
      }),
    );
    const player = await this.#player;
    player.hass = hass;
    if (!player.parentNode) this.root.append(player);
  }

  hurry() {}
}
