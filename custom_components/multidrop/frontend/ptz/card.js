/** The PTZ card: one camera's picture, and all that steers its head. */

import { isCamera, stateOf } from "../buses.js";
import { Card, editor } from "../card.js";
import { setText } from "../dom.js";
import { t } from "../words.js";
import { Controls } from "./controls.js";
import { checkPicture, pictureField } from "./picture.js";
import { STYLE } from "./style.js";

export default class PtzCard extends Card {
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
        label: t("ptz_camera"),
        required: true,
        selector: { entity: { filter } },
      },
      pictureField(),
    ]);
  }

  #controls = new Controls(this);

  constructor() {
    super(STYLE);
    this.body.append(this.#controls.view, this.#controls.root);
  }

  /** @override @param {CardConfig} config */
  setConfig(config) {
    checkPicture(config);
    super.setConfig(config);
  }

  /** @override */
  connectedCallback() {
    super.connectedCallback();
    this.#controls.connect();
  }

  /** @override */
  disconnectedCallback() {
    super.disconnectedCallback();
    this.#controls.disconnect();
  }

  /** @override */
  draw() {
    const { entity, name } = this.config;
    const camera = /** @type {CameraState | undefined} */ (stateOf(this.hass, entity));
    setText(this.heading, name || camera?.attributes.friendly_name || t("ptz_camera"));
    if (!camera || !isCamera(this.hass, camera.entity_id)) {
      this.#controls.draw(undefined);
      if (!entity) return t("ptz_choose_camera");
      return t(camera ? "ptz_other_camera" : "ptz_camera_gone", { name: entity });
    }
    this.askPermissions([camera.entity_id]);
    this.#controls.draw(camera);
    return undefined;
  }
}
