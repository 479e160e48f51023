/** The picture of one camera and all that steers its head, for any card. */

import { button, element, iconButton } from "../dom.js";
import { t } from "../words.js";
import { Accessories } from "./accessories.js";
import { AlarmMark } from "./alarm-mark.js";
import { GamepadSteering } from "./gamepad.js";
import { holder } from "./holder.js";
import { Lens } from "./lens.js";
import { Measuring } from "./measuring.js";
import { Pad } from "./pad.js";
import { Presets } from "./presets.js";
import { Saving } from "./saving.js";
import { Stick } from "./stick.js";
import { Menu, Teaching } from "./upkeep.js";
import { View } from "./view.js";

/** For so many milliseconds after a touch, the user is still at work on the camera. */
const AT_WORK = 5000;

export class Controls {
  #card;
  #entity = "";
  /** @type {Axis[]} */
  #axes = [];
  #usedAt = -Infinity;
  #stick = new Stick((motion) => {
    this.#moved();
    const message = { type: "multidrop/joystick", entity_id: this.#entity };
    return this.#card.send({ ...message, ...motion });
  });
  /** @type {Order} */
  #order = (action, data) => {
    this.release();
    if (action !== "save_preset") this.#moved();
    return this.#card.call(`multidrop.${action}`, this.#entity, data);
  };
  #view = new View(
    (spot) => {
      this.#used();
      if (this.#measuring.active) this.#measuring.click(this.#entity, spot);
      else this.#order("aim", spot);
    },
    (share) => {
      const zoom = share > 0 ? "ZOOM_IN" : "ZOOM_OUT";
      this.#order("ptz", { zoom, distance: Math.abs(share) });
    },
  );
  #pad = new Pad(this.#stick);
  #lens = new Lens(this.#stick);
  #gamepad;
  #presets;
  #accessories;
  #saving;
  #measuring;
  #menu;
  #teaching;
  #mark;
  #home = iconButton("home-outline", t("ptz_home"), () => this.#order("go_home"));
  #stop = button(t("ptz_stop"), () => this.#order("ptz", { move_mode: "Stop" }), {
    class: "wide",
  });
  #endHold = button(t("ptz_end_hold"), () => this.#order("end_hold"));
  #steering = element("div", { class: "controls" }, this.#pad.root, this.#lens.root);
  view = element("div", { class: "scene" }, this.#view.root);
  root = element("div", { class: "stack steering" });

  /**
   * @param {import("../card.js").Card} card
   * @param {(step: number) => void} [onStep] the gamepad asks for another camera
   */
  constructor(card, onStep) {
    this.#card = card;
    this.#presets = new Presets(card, this.#order);
    this.#accessories = new Accessories(card);
    this.#saving = new Saving(card, this.#order);
    this.#measuring = new Measuring(card, this.#order);
    this.#menu = new Menu(card, this.#order);
    this.#teaching = new Teaching(card, this.#order);
    this.#mark = new AlarmMark(card, this.#order);
    this.view.append(this.#mark.root);
    this.#gamepad = new GamepadSteering(this.#stick, (name) => {
      if (name !== "stop") onStep?.(name === "next" ? 1 : -1);
      else if (!this.#steering.hidden) this.#stop.click();
    });
    this.#lens.root.append(element("div", { class: "axis" }, this.#home, this.#stop));
    // What comes and goes is below the rest, so that nothing moves under a finger.
    this.root.append(
      this.#steering,
      element("div", { class: "row" }, card.status, this.#gamepad.root),
      ...this.#presets.rows,
      this.#accessories.root,
      this.#endHold,
      card.error,
      element(
        "div",
        { class: "more" },
        this.#saving.root,
        this.#presets.byNumber.root,
        this.#menu.root,
        this.#measuring.root,
        this.#teaching.root,
      ),
    );
    this.#steering.addEventListener("pointerdown", () => card.clearError(), true);
    for (const type of ["pointerdown", "keydown"]) {
      this.root.addEventListener(type, () => this.#used());
      card.addEventListener(type, this.#gamepad.claim);
    }
  }

  /** Whether another camera would come as a surprise under the user's hand. */
  get inUse() {
    return this.#stick.held || performance.now() < this.#usedAt + AT_WORK;
  }

  connect() {
    // A window that is left is not told when a key or a finger comes up.
    window.addEventListener("blur", this.release);
    document.addEventListener("visibilitychange", this.release);
    this.#gamepad.connect();
  }

  disconnect() {
    window.removeEventListener("blur", this.release);
    document.removeEventListener("visibilitychange", this.release);
    this.#gamepad.disconnect();
    this.release();
  }

  release = () => {
    this.#stick.release();
    this.#view.dropWheel();
  };

  /** @param {CameraState | undefined} camera with none, nothing steers */
  draw(camera) {
    const card = this.#card;
    if ((camera?.entity_id ?? "") !== this.#entity) this.#turnTo(camera);
    if (!camera) return;
    const head = camera.attributes;
    const allowed = card.mayControl(this.#entity);
    const silent = camera.state === "unavailable";
    const enabled = allowed && !silent && card.hass.connected;
    const adds = enabled && card.mayAdd(this.#entity);
    const setsUp = enabled && card.mayChangeSetUp(this.#entity);
    const picture = card.config.picture ?? "stills";
    // A silent camera has no attributes. It keeps its layout, and above all its stop.
    if (!silent) this.#axes = head.axes ?? [];
    const axes = this.#axes;
    if (!enabled) this.release();
    this.#steering.hidden = !axes.length;
    this.#pad.root.hidden = !axes.includes("pan") && !axes.includes("tilt");
    this.#pad.allow(enabled ? axes : []);
    this.#gamepad.axes = enabled ? axes : [];
    this.#lens.draw(axes, enabled);
    this.#presets.draw(head, enabled);
    this.#accessories.draw(head, enabled);
    this.#saving.draw(head, { adds, replaces: setsUp });
    this.#menu.draw(head, setsUp);
    this.#teaching.draw(head, setsUp);
    this.#mark.draw(head, enabled);
    this.#measuring.draw(head, setsUp && picture !== "none");
    this.#view.draw(card.hass, camera, picture, {
      clicks: enabled && (head.can_centre || this.#measuring.active),
      zooms: enabled && Boolean(head.zooms_by_distance),
    });
    this.#home.hidden = !head.has_home;
    this.#home.disabled = !enabled;
    this.#stop.disabled = !card.mayStop(this.#entity);
    this.#endHold.hidden = !enabled || !head.held_until;
    const held = holder(card.hass, camera);
    if (held) card.setStatus(...held);
    else if (!allowed) card.setStatus(t("ptz_view_only"));
    else card.setStatus(axes.length ? t("ptz_free") : "", "good");
  }

  /** @param {CameraState | undefined} camera */
  #turnTo(camera) {
    // First, so that the stop goes to the head that was moving.
    this.release();
    this.#entity = camera?.entity_id ?? "";
    this.#axes = camera?.attributes.device_class === "ptz" ? ["pan", "tilt"] : [];
    this.#gamepad.axes = [];
    this.#usedAt = -Infinity;
    const parts = [this.#presets, this.#saving, this.#menu, this.#teaching];
    for (const part of [...parts, this.#measuring]) part.turnTo(this.#entity);
    this.#card.clearError();
  }

  #used() {
    this.#usedAt = performance.now();
  }

  #moved() {
    this.#used();
    this.#view.hurry();
    this.#saving.moved();
  }
}
