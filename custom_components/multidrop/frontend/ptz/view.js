/** The large picture of a camera, on which a click aims and the wheel zooms. */

import { element, rebuild } from "../dom.js";
import { t } from "../words.js";
import { Stills, Stream } from "./picture.js";

/** Pixels of the wheel for the whole travel of a lens. A notch is about 100. */
const WHEEL_TRAVEL = 1200;
const LINE = 33;
/** Milliseconds over which turns of the wheel are gathered into one order. */
const GATHER = 200;

export class View {
  root = element("div", { class: "view" });
  #sight = element("div", { class: "sight", title: t("ptz_click_to_centre") });
  /** @type {Stills | Stream | undefined} */
  #picture;
  /** @type {unknown} */
  #lastPreset;
  #zooms = false;
  #turned = 0;
  #timer = 0;

  /**
   * @param {(spot: Spot) => void} onClick
   * @param {(share: number) => void} onZoom of the lens's travel; in is positive
   */
  constructor(onClick, onZoom) {
    this.#sight.addEventListener("click", ({ clientX, clientY, detail }) => {
      const frame = this.#picture?.frame();
      // The second of a double click would count from where the head has got to.
      if (!frame || detail > 1) return;
      const x = (2 * (clientX - frame.left)) / frame.width - 1;
      const y = 1 - (2 * (clientY - frame.top)) / frame.height;
      if (Math.abs(x) <= 1 && Math.abs(y) <= 1) onClick({ x, y });
    });
    /** @param {WheelEvent} event */
    const onWheel = (event) => {
      if (!this.#zooms || event.ctrlKey || !event.deltaY) return;
      event.preventDefault();
      this.#turned -= (event.deltaY * (event.deltaMode ? LINE : 1)) / WHEEL_TRAVEL;
      this.#timer ||= setTimeout(() => {
        const share = Math.max(-1, Math.min(this.#turned, 1));
        this.dropWheel();
        if (share) onZoom(share);
      }, GATHER);
    };
    this.root.addEventListener("wheel", onWheel, { passive: false });
  }

  /** Forget turns of the wheel that have not been sent. */
  dropWheel() {
    clearTimeout(this.#timer);
    this.#timer = this.#turned = 0;
  }

  /**
   * @param {Hass} hass
   * @param {CameraState} camera
   * @param {string} kind stills, stream or none
   * @param {{clicks: boolean, zooms: boolean}} takes
   */
  draw(hass, camera, kind, { clicks, zooms }) {
    rebuild(this.root, [camera.entity_id, kind], () => {
      const Kind = kind === "stream" ? Stream : Stills;
      this.#picture = kind === "none" ? undefined : new Kind();
      return this.#picture ? [this.#picture.root, this.#sight] : [];
    });
    this.#picture?.draw(hass, camera);
    if (camera.attributes.preset !== this.#lastPreset) this.hurry();
    this.#lastPreset = camera.attributes.preset;
    this.#sight.hidden = !clicks;
    this.#zooms = zooms;
  }

  hurry() {
    this.#picture?.hurry();
  }
}
