/** Finding the cameras and the monitors of all buses. */

import { busOf, nameOf, naturally } from "../buses.js";

/** @type {{from: object[], cameras: string[], monitors: string[], keyboards: string[]} | undefined} */
let found;

/** @param {Hass} hass @param {string} entityId */
export function deviceOf(hass, entityId) {
  return hass.devices[hass.entities[entityId]?.device_id ?? ""];
}

/**
 * Return their entity ids by name. They are sorted out once for each registry.
 * @param {Hass} hass
 */
export function site(hass) {
  if (found?.from[0] === hass.entities && found.from[1] === hass.devices) return found;
  const ours = Object.values(hass.entities).filter(
    (entry) => entry.platform === "multidrop" && !entry.hidden,
  );
  /** @param {string} id */
  const name = (id) => `${nameOf(deviceOf(hass, id))} ${id}`;
  /** @param {(entry: EntityEntry) => boolean} suits */
  const those = (suits) =>
    ours
      .filter(suits)
      .map((entry) => entry.entity_id)
      .sort((a, b) => naturally(name(a), name(b)));
  found = {
    from: [hass.entities, hass.devices],
    cameras: those((entry) => entry.entity_id.startsWith("camera.")),
    monitors: those((entry) => entry.translation_key === "matrix_monitor"),
    keyboards: those((entry) =>
      /^keyboard_(unknown|refused)/.test(entry.translation_key ?? ""),
    ),
  };
  return found;
}

/**
 * Return where a camera comes into a monitor's matrix, if it is one of that matrix.
 * @param {Hass} hass
 * @param {string} camera
 * @param {string} monitor
 */
export function inputOf(hass, camera, monitor) {
  const [device, screen] = [deviceOf(hass, camera), deviceOf(hass, monitor)];
  const input = device?.identifiers[0]?.[1].match(/-(\d+)-camera_(\d+)$/);
  if (!input || busOf(hass, device?.id) !== busOf(hass, screen?.id)) return undefined;
  return { node: Number(input[1]), camera: Number(input[2]) };
}

/**
 * Return the camera that a monitor shows, if it is one of these.
 * @param {Hass} hass
 * @param {string} monitor
 * @param {string[]} cameras
 */
export function cameraOn(hass, monitor, cameras) {
  const shown = /** @type {MonitorState | undefined} */ (hass.states[monitor]);
  const { node, camera } = shown?.attributes ?? {};
  return cameras.find((id) => {
    const input = inputOf(hass, id, monitor);
    return input && input.node === node && input.camera === camera;
  });
}
