/** The small pictures of all cameras, as large as still fits the screen. */

import { button, element, rebuild, setText } from "../dom.js";
import { holder } from "../ptz/holder.js";
import { Stills } from "../ptz/picture.js";
import { t } from "../words.js";

/** The share of the window's height that the grid may take. */
const HEIGHT = 0.4;
const NARROWEST = 74;
const GAP = 6;

class Tile {
  #stills = new Stills({ small: true });
  #name = element("span", { class: "name" });
  #badge = element("span", { class: "badge" });
  /** @type {unknown[]} */
  #drawn = [];

  /** @param {() => void} onPress */
  constructor(onPress) {
    this.root = button("", onPress, { class: "tile" });
    this.root.append(this.#name, " ", this.#badge, " ", this.#stills.root);
  }

  /**
   * @param {Hass} hass
   * @param {CameraState} camera
   * @param {boolean} chosen
   * @param {boolean} alarm
   */
  draw(hass, camera, chosen, alarm) {
    const drawn = [camera, chosen, alarm];
    if (drawn.every((value, place) => value === this.#drawn[place])) return;
    this.#drawn = drawn;
    const { friendly_name: name = camera.entity_id, keyboard_number: number } =
      camera.attributes;
    const [status = "", tone = ""] = holder(hass, camera) ?? [];
    const alarmWords = camera.attributes.alarm_waits ? "guard_waits" : "guard_alarm";
    const badge = alarm ? t(alarmWords) : shortStatus(camera);
    this.#stills.draw(hass, camera);
    setText(this.#name, name);
    setText(this.#badge, badge);
    this.root.dataset.tone = alarm ? "bad" : tone;
    const numbered = number ? t("guard_keyboard_number", { number }) : "";
    this.root.title = [status, numbered].filter(Boolean).join("\n");
    this.root.classList.toggle("alarm", alarm);
    this.root.setAttribute("aria-pressed", String(chosen));
  }
}

/** @param {CameraState} camera */
function shortStatus({ state, attributes: head }) {
  if (state === "unavailable") return t("guard_silent");
  if (head.held_by) return t(head.held_by === "patrol" ? "ptz_patrol" : "guard_held");
  return head.ended_patrol ? t("guard_patrol_ended") : "";
}

export class Grid {
  root = element("div", {
    class: "grid",
    role: "group",
    "aria-label": t("guard_cameras"),
  });
  /** @type {Map<string, Tile>} */
  #tiles = new Map();
  #onPress;

  /** @param {(camera: string) => void} onPress */
  constructor(onPress) {
    this.#onPress = onPress;
    // Later, since fitting changes the size that is being observed.
    new ResizeObserver(() => requestAnimationFrame(this.fit)).observe(this.root);
  }

  /**
   * @param {Hass} hass
   * @param {CameraState[]} cameras
   * @param {string | undefined} chosen
   * @param {(camera: CameraState) => boolean} inAlarm
   */
  draw(hass, cameras, chosen, inAlarm) {
    const ids = cameras.map((camera) => camera.entity_id);
    rebuild(this.root, ids, () => {
      /** @param {string} id */
      const tile = (id) => this.#tiles.get(id) ?? new Tile(() => this.#onPress(id));
      this.#tiles = new Map(ids.map((id) => [id, tile(id)]));
      this.fit();
      return [...this.#tiles.values()].map(({ root }) => root);
    });
    for (const camera of cameras) {
      const id = camera.entity_id;
      this.#tiles.get(id)?.draw(hass, camera, id === chosen, inAlarm(camera));
    }
  }

  fit = () => {
    const room = this.root.clientWidth + GAP;
    const most = Math.floor(room / (NARROWEST + GAP));
    /** @param {number} across */
    const height = (across) =>
      Math.ceil(this.#tiles.size / across) * (((room / across - GAP) * 9) / 16 + GAP);
    let across = 2;
    while (across < most && height(across) > HEIGHT * window.innerHeight) across++;
    this.root.style.setProperty("--across", String(across));
    // The large picture takes what is left.
    this.root.parentElement?.style.setProperty("--grid-height", `${height(across)}px`);
  };
}
