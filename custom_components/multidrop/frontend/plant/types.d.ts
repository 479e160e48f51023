/** What `multidrop/subscribe_plant` sends, and what the plant card makes of it. */

interface PlantPoint {
  key: string;
  entity_id: string;
  name: string;
  /** Its name in the point list, if it is in one. */
  listed_as?: string;
  role?: string;
  states?: [number, string][];
  control?: string;
  /** Its control writes the value, and does not override it. */
  writes?: true;
}

interface PlantDevice {
  device_id: string;
  bus_id: string;
  points: PlantPoint[];
  left_out: number;
}

/** Each event of the card's subscriptions has some of these. */
interface PlantNews {
  devices?: PlantDevice[];
  health?: Record<string, DeviceHealth["health"]>;
  alarms?: ListedAlarm[];
  overrides?: ListedOverride[];
  not_running?: string[];
  /** In seconds, by entity id. */
  ages?: Record<string, number | null>;
}

/** The same point on each of some devices. */
interface PlantColumn {
  title: string;
  points: Map<PlantDevice, PlantPoint>;
}

interface PlantGroup {
  devices: PlantDevice[];
  columns: PlantColumn[];
}

/** What is worth knowing at a glance about a point, or a whole device. */
interface PlantMarks {
  alarms: ListedAlarm[];
  overrides: ListedOverride[];
}

interface Hass {
  formatEntityState(state: EntityState, value?: string): string;
  formatEntityAttributeValue(state: EntityState, attribute: string): string;
}
