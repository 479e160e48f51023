/** How far a device's temperature is from its setpoint, by the roles in its list. */

/** @type {Record<string, [number, number]>} a unit's degrees in a kelvin, and its 0 °C */
const SCALES = { "°C": [1, 0], "°F": [1.8, 32], K: [1, 273.15] };

/** @param {EntityState | undefined} state */
export function unitOf(state) {
  return String(state?.attributes.unit_of_measurement ?? "");
}

/**
 * A user can choose another unit for one of the two entities.
 * @param {EntityState} state
 * @param {string} unit
 */
function valueIn(state, unit) {
  const [from, to] = [SCALES[unitOf(state)], SCALES[unit]];
  const value = Number(state.state);
  return from && to && from !== to
    ? ((value - from[1]) / from[0]) * to[0] + to[1]
    : value;
}

/**
 * Return what measures the distance, if the device has the roles for that. Between a
 * heating and a cooling setpoint it is 0, and while a value is unknown, NaN.
 * @param {PlantDevice} device
 * @returns {((hass: Hass) => {distance: number, unit: string}) | undefined}
 */
export function distanceOf({ points }) {
  const [temperature, single, heat, cool] = [
    "temperature",
    "setpoint",
    "heat_setpoint",
    "cool_setpoint",
  ].map((role) => points.find((point) => point.role === role));
  const [low, high] =
    heat && cool ? [heat, cool] : Array(2).fill(single ?? heat ?? cool);
  if (!temperature || !low) return undefined;
  return (hass) => {
    const unit = unitOf(hass.states[temperature.entity_id]);
    const read = (/** @type {PlantPoint} */ point) => {
      const state = hass.states[point.entity_id];
      return state ? valueIn(state, unit) : Number.NaN;
    };
    const value = read(temperature);
    return { distance: value - Math.min(Math.max(value, read(low)), read(high)), unit };
  };
}
