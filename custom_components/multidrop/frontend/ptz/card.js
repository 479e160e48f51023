/** The PTZ card: a camera's picture, and all that steers its head. */

import { stateOf } from "../buses.js";
import { Card, editor } from "../card.js";
import { button, element, iconButton, rebuild, setText } from "../dom.js";
import { Lens } from "./lens.js";
import { Pad } from "./pad.js";
import { Stills, Stream } from "./picture.js";
import { Presets } from "./presets.js";
import { Stick } from "./stick.js";
import { STYLE } from "./style.js";

const TYPE = "multidrop-ptz-card";
const PICTURES = [
  { value: "stills", label: "Stills, with little delay" },
  { value: "stream", label: "Video stream" },
  { value: "none", label: "None" },
];

/** @param {Hass} hass @param {string} entityId */
function isCamera(hass, entityId) {
  return (
    entityId.startsWith("camera.") && hass.entities[entityId]?.platform === "multidrop"
  );
}

/** @param {Hass} hass @param {CameraState["attributes"]} head */
function holder(hass, head) {
  if (head.held_by === "patrol") return `On patrol: ${head.patrol}`;
  let who = "an automation";
  if (head.held_by_user === hass.user?.id) who = "you";
  else if (head.held_by_user) {
    const person = Object.values(hass.states).find(
      (s) =>
        s.entity_id.startsWith("person.") && s.attributes.user_id === head.held_by_user,
    );
    who = person?.attributes.friendly_name ?? "another operator";
  }
  const until = head.held_until && new Date(head.held_until);
  return `Held by ${who}${until ? ` until ${until.toLocaleTimeString(hass.locale.language)}` : ""}`;
}

export default class PtzCard extends Card {
  static listing = {
    type: TYPE,
    name: "Multidrop PTZ",
    description: "A camera's picture, with a joystick, zoom, focus and presets.",
    getEntitySuggestion: (/** @type {Hass} */ hass, /** @type {string} */ entity) =>
      isCamera(hass, entity) ? { config: { type: `custom:${TYPE}`, entity } } : null,
  };

  /** @param {Hass} hass */
  static getStubConfig(hass) {
    const cameras = Object.keys(hass.states).filter((id) => isCamera(hass, id));
    return {
      entity: cameras.find((id) => hass.states[id]?.attributes.axes) ?? cameras[0],
    };
  }

  static getConfigForm() {
    const filter = { integration: "multidrop", domain: "camera" };
    return editor([
      {
        name: "entity",
        label: "Camera",
        required: true,
        selector: { entity: { filter } },
      },
      {
        name: "picture",
        label: "Picture",
        default: "stills",
        selector: { select: { mode: "dropdown", options: PICTURES } },
      },
    ]);
  }

  #stick = new Stick((motion) => {
    this.#picture?.hurry();
    return this.send({
      type: "multidrop/joystick",
      entity_id: this.config.entity,
      ...motion,
    });
  });
  #pad = new Pad(this.#stick);
  #lens = new Lens(this.#stick);
  #presets = new Presets((action, data) => this.#order(action, data));
  #home = iconButton("home-outline", "Home", () => this.#order("go_home"));
  #stop = button("Stop", () => this.#order("ptz", { move_mode: "Stop" }), {
    class: "wide",
  });
  #endHold = button("End the hold", () => this.#order("end_hold"));
  #view = element("div", { class: "view" });
  #controls = element("div", { class: "controls" }, this.#pad.root, this.#lens.root);
  /** @type {Stills | Stream | undefined} */
  #picture;
  /** @type {unknown} */
  #lastPreset;
  /** @type {Axis[]} */
  #axes = ["pan", "tilt"];

  constructor() {
    super(STYLE);
    this.#lens.root.append(element("div", { class: "axis" }, this.#home, this.#stop));
    // What comes and goes is below the rest, so that nothing moves under a finger.
    this.body.append(
      this.#view,
      this.#controls,
      ...this.#presets.rows,
      this.#endHold,
      this.error,
      this.#presets.more,
    );
    this.#controls.addEventListener("pointerdown", () => this.clearError(), true);
  }

  /** @override @param {CardConfig} config */
  setConfig(config) {
    if (config.picture && !PICTURES.some(({ value }) => value === config.picture)) {
      throw new Error("picture must be stills, stream or none.");
    }
    this.#stick.release();
    super.setConfig(config);
  }

  /** @override */
  connectedCallback() {
    super.connectedCallback();
    // A window that is left is not told when a key or a finger comes up.
    window.addEventListener("blur", this.#stick.release);
    document.addEventListener("visibilitychange", this.#stick.release);
  }

  /** @override */
  disconnectedCallback() {
    super.disconnectedCallback();
    window.removeEventListener("blur", this.#stick.release);
    document.removeEventListener("visibilitychange", this.#stick.release);
    this.#stick.release();
  }

  /** @override */
  draw() {
    const { entity, name } = this.config;
    const camera = /** @type {CameraState | undefined} */ (stateOf(this.hass, entity));
    setText(this.heading, name || camera?.attributes.friendly_name || "Camera");
    if (!camera || !isCamera(this.hass, camera.entity_id)) {
      this.#stick.release();
      this.setStatus("");
      if (!entity) return "Edit this card, and choose a camera.";
      return `${entity} is not a Multidrop camera that you may see.`;
    }
    this.askPermissions([camera.entity_id]);
    this.#drawPicture(camera);
    this.#drawControls(camera);
    return undefined;
  }

  /** @param {CameraState} camera */
  #drawPicture(camera) {
    const { picture = "stills" } = this.config;
    rebuild(this.#view, [camera.entity_id, picture], () => {
      const Kind = picture === "stream" ? Stream : Stills;
      this.#picture = picture === "none" ? undefined : new Kind();
      return this.#picture ? [this.#picture.root] : [];
    });
    this.#picture?.draw(this.hass, camera);
    if (camera.attributes.preset !== this.#lastPreset) this.#picture?.hurry();
    this.#lastPreset = camera.attributes.preset;
  }

  /** @param {CameraState} camera */
  #drawControls(camera) {
    const allowed = this.mayControl(camera.entity_id);
    const silent = camera.state === "unavailable";
    const enabled = allowed && !silent && this.hass.connected;
    const head = camera.attributes;
    // A silent camera has no attributes. It keeps its layout, and above all its stop.
    if (!silent) this.#axes = head.axes ?? [];
    const axes = this.#axes;
    if (!enabled) this.#stick.release();
    this.#controls.hidden = !axes.length;
    this.#pad.root.hidden = !axes.includes("pan") && !axes.includes("tilt");
    this.#pad.allow(enabled ? axes : []);
    this.#lens.draw(axes, enabled);
    this.#presets.draw(head, enabled);
    this.#home.hidden = !head.has_home;
    this.#home.disabled = !enabled;
    this.#stop.disabled = !allowed;
    this.#endHold.hidden = !enabled || !head.held_until;
    if (silent) this.setStatus("Does not answer", "bad");
    else if (head.held_by) {
      this.setStatus(
        holder(this.hass, head),
        head.held_by === "automation" ? "warn" : "busy",
      );
    } else if (!allowed) this.setStatus("View only");
    else this.setStatus(axes.length ? "Free" : "", "good");
  }

  /** @param {string} action @param {object} [data] */
  #order(action, data) {
    this.#stick.release();
    this.#picture?.hurry();
    return this.call(`multidrop.${action}`, this.config.entity, data);
  }
}
