/** The picture of a camera: one still after another, or Home Assistant's player. */

import { element, setText } from "../dom.js";
import { t } from "../words.js";

const KINDS = ["stills", "stream", "none"];
/** Milliseconds between stills. An encoder is spared while nobody steers. */
const PAUSE = { watching: 1000, steering: 100, small: 2000, failing: 3000 };
/** How long a head may still be on its way after an order. */
const SETTLING = 6000;
/** A browser opens six connections to a server, and the large picture needs one. */
const SMALL_AT_ONCE = 4;

/** @type {(() => Promise<void>)[]} */
const queue = [];
let running = 0;

/** @param {() => Promise<void>} load */
async function inTurn(load) {
  queue.push(load);
  if (running === SMALL_AT_ONCE) return;
  running++;
  while (queue.length) await queue.shift()?.();
  running--;
}

/** @param {CardConfig} config */
export function checkPicture({ picture }) {
  if (picture && !KINDS.includes(picture)) throw new Error(t("ptz_bad_picture"));
}

/** @returns {Field} */
export function pictureField() {
  const options = KINDS.map((value) => ({ value, label: t(`ptz_picture_${value}`) }));
  return {
    name: "picture",
    label: t("ptz_picture"),
    default: "stills",
    selector: { select: { mode: "dropdown", options } },
  };
}

export class Stills {
  #image = element("img", { alt: t("ptz_picture_alt"), hidden: "" });
  #words = element("span");
  root = element("div", { class: "picture" }, this.#image, this.#words);
  #url = "";
  #timer = 0;
  #loading = false;
  #inView = false;
  #hurryUntil = 0;
  /** Width by height of the still on show. The image has no size while the next loads. */
  #aspect = 0;
  #small;

  /** @param {{small?: boolean}} options a small one is one of many, and can wait */
  constructor({ small = false } = {}) {
    this.#small = small;
    if (small) this.#image.alt = "";
    else setText(this.#words, t("ptz_waiting"));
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
    else this.#show(false);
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
    if (this.#small) inTurn(() => this.#fetch(url));
    else this.#fetch(url);
  }

  /** @param {URL} url */
  async #fetch(url) {
    const began = performance.now();
    const sound = await new Promise((resolve) => {
      this.#image.onload = () => resolve(true);
      this.#image.onerror = () => resolve(false);
      this.#image.src = url.href;
    });
    this.#loading = false;
    this.#show(sound && Boolean(this.#url));
    let pause = performance.now() < this.#hurryUntil ? PAUSE.steering : PAUSE.watching;
    // A source that is slow to answer must not take every turn of the others.
    if (this.#small) pause = Math.max(PAUSE.small, 3 * (performance.now() - began));
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#load(), sound ? pause : PAUSE.failing);
  }

  /** @param {boolean} sound */
  #show(sound) {
    // A guard must not take an old picture for the present one.
    this.#image.hidden = !sound;
    this.#aspect = sound ? this.#image.naturalWidth / this.#image.naturalHeight : 0;
    setText(this.#words, sound ? "" : t("ptz_no_picture"));
  }

  /** Return where the picture is on the screen, without the bars beside it. */
  frame() {
    if (!this.#aspect) return undefined;
    const box = this.#image.getBoundingClientRect();
    const width = Math.min(box.width, box.height * this.#aspect);
    const height = width / this.#aspect;
    const [x, y] = [box.x + (box.width - width) / 2, box.y + (box.height - height) / 2];
    return new DOMRect(x, y, width, height);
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

  frame() {
    return this.root.getBoundingClientRect();
  }
}
