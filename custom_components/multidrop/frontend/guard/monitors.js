/** The monitors of the matrices, each with the camera that it shows. */

import { nameOf } from "../buses.js";
import { button, element, rebuild, setText } from "../dom.js";
import { t } from "../words.js";
import { deviceOf } from "./site.js";

/** @param {MonitorState | undefined} monitor */
function shownOn(monitor) {
  if (!monitor || monitor.state === "unavailable") return t("ptz_silent");
  if (monitor.state !== "unknown") return monitor.state;
  const number = monitor.attributes.camera;
  return number ? t("guard_camera_number", { number }) : t("guard_no_camera");
}

export class Monitors {
  #list = element("div", { role: "group", "aria-label": t("guard_monitors") });
  #hint = element("p", { class: "hint" });
  root = element("div", { class: "monitors" }, this.#list, this.#hint);
  /** @type {Set<string>} those that are not scrolled out of sight */
  inSight = new Set();
  #observer;
  #onPress;

  /** @param {(monitor: string) => void} onPress @param {() => void} onSight */
  constructor(onPress, onSight) {
    this.#onPress = onPress;
    this.#observer = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) {
        const { value } = /** @type {HTMLButtonElement} */ (target);
        this.inSight[isIntersecting ? "add" : "delete"](value);
      }
      onSight();
    });
  }

  /** @param {Hass} hass @param {string[]} monitors @param {string | undefined} chosen */
  draw(hass, monitors, chosen) {
    const names = monitors.map((id) => nameOf(deviceOf(hass, id)));
    rebuild(this.#list, [monitors, names], () => {
      this.#observer.disconnect();
      this.inSight.clear();
      return monitors.map((id, place) => {
        const made = button(names[place] ?? id, () => this.#onPress(id), { value: id });
        made.append(" ", element("span"));
        this.#observer.observe(made);
        return made;
      });
    });
    for (const made of this.#list.querySelectorAll("button")) {
      setText(made.lastElementChild ?? made, shownOn(hass.states[made.value]));
      made.setAttribute("aria-pressed", String(made.value === chosen));
    }
    this.root.hidden = !monitors.length;
    setText(this.#hint, t(chosen ? "guard_monitor_chosen" : "guard_choose_monitor"));
  }
}
