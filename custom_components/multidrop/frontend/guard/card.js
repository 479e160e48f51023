/** The guard card: all cameras, and one set of controls for the chosen one. */

import { busOf, nameOf } from "../buses.js";
import { CallOut } from "../call-out.js";
import { Card, editor } from "../card.js";
import { element, setText } from "../dom.js";
import { formatTime } from "../format.js";
import { Controls } from "../ptz/controls.js";
import { checkPicture, pictureField } from "../ptz/picture.js";
import { t } from "../words.js";
import { CameraAlarms, lastRank, urgency } from "./alarms.js";
import { Grid } from "./grid.js";
import { Monitors } from "./monitors.js";
import { cameraOn, deviceOf, inputOf, site } from "./site.js";
import { STYLE } from "./style.js";

/** Milliseconds for which a number that no camera has is shown. */
const UNKNOWN_FOR = 60_000;

export default class GuardCard extends Card {
  static getConfigForm() {
    const filter = { integration: "multidrop", domain: "camera" };
    return editor([
      {
        name: "cameras",
        label: t("guard_cameras"),
        helper: t("guard_cameras_help"),
        selector: { entity: { filter, multiple: true, reorder: true } },
      },
      pictureField(),
    ]);
  }

  #controls = new Controls(this, (step) => this.#step(step));
  #grid = new Grid((camera) => this.#press(camera));
  #monitors = new Monitors(
    (monitor) => {
      this.#monitor = monitor === this.#monitor ? undefined : monitor;
      this.refresh();
    },
    () => this.refresh(),
  );
  #alarms = new CameraAlarms();
  #name = element("h3");
  #empty = element("div", { class: "picture" });
  #stage = element("div", { class: "stage" }, this.#controls.view, this.#empty);
  #side = element("div", { class: "stack side" }, this.#name, this.#controls.root);
  #lost = element("p", { class: "notice" });
  #unknown = element("p", { class: "notice", "aria-live": "polite" });
  #callOut = new CallOut(this, this.#stage, 0, () => this.#choose(this.#unseen));
  #unseen = "";
  /** What the choices are kept under, and how they were last kept. */
  #kept = { key: "", as: "" };
  /** @type {string[]} */
  #cameras = [];
  /** @type {string | undefined} */
  #camera;
  /** @type {string | undefined} while one is chosen, the camera is what it shows */
  #monitor;
  /** @type {Map<string, string>} the names of the buses whose cameras were shown */
  #buses = new Map();

  constructor() {
    super(STYLE);
    const below = [this.#unknown, this.#grid.root, this.#lost];
    this.body.append(
      element("div", { class: "column" }, this.#stage, ...below),
      element("div", { class: "column" }, this.#monitors.root, this.#side),
    );
  }

  /** @override @param {CardConfig} config */
  setConfig(config) {
    checkPicture(config);
    if (config.cameras && !Array.isArray(config.cameras)) {
      throw new Error(t("guard_bad_cameras"));
    }
    super.setConfig(config);
  }

  /** @override */
  getGridOptions() {
    return { ...super.getGridOptions(), columns: 36 };
  }

  /** @override */
  connectedCallback() {
    super.connectedCallback();
    this.#controls.connect();
    window.addEventListener("resize", this.#grid.fit);
  }

  /** @override */
  disconnectedCallback() {
    super.disconnectedCallback();
    this.#controls.disconnect();
    window.removeEventListener("resize", this.#grid.fit);
  }

  /** @override */
  draw() {
    const { hass, config } = this;
    const { keyboards, ...found } = site(hass);
    /** @param {string} id */
    const shown = (id) =>
      config.buses?.includes(busOf(hass, deviceOf(hass, id)?.id)?.id ?? "") ?? true;
    const [all, monitors] = [found.cameras.filter(shown), found.monitors.filter(shown)];
    setText(this.heading, config.name || t("guard_cameras"));
    const wanted = config.cameras?.length ? new Set(config.cameras) : all;
    this.#cameras = [...wanted].filter((id) => hass.states[id]);
    const cameras = /** @type {CameraState[]} */ (
      this.#cameras.map((id) => hass.states[id])
    );
    this.askPermissions([...this.#cameras, ...monitors]);
    this.#recall();
    this.#followChoice(cameras, monitors);
    const chosen = cameras.find((camera) => camera.entity_id === this.#camera);
    this.#controls.draw(chosen);
    setText(this.#name, chosen?.attributes.friendly_name ?? "");
    const nothing = this.#monitor ? "guard_nothing_on_monitor" : "guard_camera_gone";
    setText(this.#empty, t(nothing));
    this.#empty.hidden = Boolean(chosen);
    this.#controls.view.hidden = !chosen;
    this.#side.classList.toggle("idle", !chosen);

    const { unseen } = this.#alarms;
    if (this.#callOut.inSight) unseen.delete(this.#camera ?? "");
    this.#unseen = [...unseen].filter((id) => this.#cameras.includes(id)).at(-1) ?? "";
    const name = hass.states[this.#unseen]?.attributes.friendly_name;
    this.#callOut.draw(this.#unseen && t("guard_show_alarm", { name }));
    this.#keep();
    this.#grid.draw(
      hass,
      cameras,
      this.#camera,
      (camera) =>
        unseen.has(camera.entity_id) ||
        urgency(camera) > 0 ||
        Boolean(camera.attributes.alarm_waits),
    );
    setText(this.#unknown, keyboards.flatMap((id) => this.#unknownOn(id)).join(" "));

    this.#monitors.draw(hass, monitors, this.#monitor);
    const { inSight } = this.#monitors;
    const entity_ids = monitors.filter((id) => id === this.#monitor || inSight.has(id));
    const message = { type: "multidrop/subscribe_shown", entity_ids };
    this.follow("monitors", entity_ids.length ? message : undefined);

    const lost = this.#lostBuses();
    setText(this.#lost, lost);
    return cameras.length ? undefined : lost || t("guard_no_cameras");
  }

  /** Take up where the card that this one replaces left off. */
  #recall() {
    const key = `view of ${this.config.cameras ?? "all"}`;
    if (key === this.#kept.key) return;
    this.#kept = { key, as: "" };
    /** @type {{camera?: string, monitor?: string, alarms?: {}}} */
    const { camera, monitor, alarms } = this.choices.get(key, {});
    [this.#camera, this.#monitor] = [camera, monitor];
    this.#alarms = new CameraAlarms(alarms);
  }

  #keep() {
    const view = { camera: this.#camera, monitor: this.#monitor, alarms: this.#alarms };
    const as = JSON.stringify(view);
    if (as !== this.#kept.as) this.choices.set(this.#kept.key, view);
    this.#kept.as = as;
  }

  /** @param {string} id the event entity of a keyboard's presses that did nothing */
  #unknownOn(id) {
    const event = this.hass.states[id];
    if (!event || !(Date.now() - Date.parse(event.state) < UNKNOWN_FOR)) return [];
    const { reason } = event.attributes;
    return t(reason ? "guard_keyboard_refused" : "guard_unknown_number", {
      reason: String(reason),
      keyboard: nameOf(deviceOf(this.hass, id)),
      number: Number(event.attributes.number),
      time: formatTime(event.state),
    });
  }

  /** @param {CameraState[]} cameras @param {string[]} monitors */
  #followChoice(cameras, monitors) {
    if (!monitors.includes(this.#monitor ?? "")) this.#monitor = undefined;
    if (this.#monitor) this.#camera = cameraOn(this.hass, this.#monitor, this.#cameras);
    const chosen = cameras.find((camera) => camera.entity_id === this.#camera);
    const alarm = this.#alarms.take(cameras);
    const stays =
      chosen && alarm && (this.#controls.inUse || urgency(chosen) > lastRank(alarm));
    if (alarm && alarm !== chosen && !stays) {
      this.#monitor = undefined;
      this.#camera = alarm.entity_id;
    } else if (!this.#camera && !this.#monitor) {
      // A camera that has gone stays chosen, or another would turn in its place.
      const steered = cameras.find((c) => c.attributes.device_class === "ptz");
      this.#camera = (steered ?? cameras[0])?.entity_id;
    }
  }

  /** Say which buses have gone, since their cameras just drop out of the grid. */
  #lostBuses() {
    const key = `buses ${this.#kept.key}`;
    if (!this.#buses.size) this.#buses = new Map(this.choices.get(key, []));
    const known = this.#buses.size;
    for (const id of this.#cameras) {
      const bus = busOf(this.hass, deviceOf(this.hass, id)?.id);
      if (bus) this.#buses.set(bus.id, nameOf(bus));
    }
    // A bus that goes rebuilds the dashboard, and with it this card.
    if (this.#buses.size > known) this.choices.set(key, [...this.#buses]);
    const texts = [...this.#buses].flatMap(([id, bus]) => {
      const device = this.hass.devices[id];
      if (!device) return t("guard_bus_removed", { bus });
      return device.disabled_by ? t("card_bus_disabled", { bus }) : [];
    });
    return texts.join(" ");
  }

  /** As on a matrix's keyboard, a camera goes to the chosen monitor. @param {string} camera */
  #press(camera) {
    const monitor = this.#monitor;
    const input = monitor && inputOf(this.hass, camera, monitor);
    if (!input || !this.mayControl(monitor)) this.#choose(camera);
    else if (camera !== this.#camera) {
      this.#controls.release();
      this.call("multidrop.show_camera", monitor, input);
    }
    this.#stage.scrollIntoView({ block: "nearest" });
  }

  /** @param {string | undefined} camera */
  #choose(camera) {
    this.#monitor = undefined;
    this.#camera = camera;
    this.refresh();
  }

  /** @param {number} step */
  #step(step) {
    const place = this.#cameras.indexOf(this.#camera ?? "") + step;
    this.#choose(this.#cameras.at(place % this.#cameras.length));
  }
}
