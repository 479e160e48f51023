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
}

/** Each event of the card's subscriptions has some of these. */
interface PlantNews {
  devices?: PlantDevice[];
  health?: Record<string, DeviceHealth["health"]>;
  alarms?: ListedAlarm[];
  overrides?: ListedOverride[];
  not_running?: string[];
}

/** A point of the open device, which need not have an entity. */
interface FoundPoint {
  key: string;
  label: string;
  value: string | number | boolean | null;
  /** Its row in the point list, by field. */
  cells?: Record<string, string>;
  binary?: true;
  /** Its device answers every number, and this one looks unused. */
  spare?: true;
  old_master?: ("read" | "write" | "override")[];
}

interface LikeDevice {
  device_id: string;
  /** It has a row for the point, and not the one of the open device. */
  differs: boolean;
  listed_as: string;
}

/** What `multidrop/subscribe_points` sends. */
interface PlantFound {
  points?: FoundPoint[];
  /** In seconds, by key. */
  ages?: Record<string, number>;
  /** The percentage of its numbers that the scan has tried. */
  tried?: number | null;
  may_name?: boolean;
  roles?: string[];
  /** The key of the point that `like` is about. */
  naming?: string | null;
  like?: LikeDevice[];
}

interface PlantView {
  filter: string;
  troubleFirst: boolean;
  /** The ids of devices, which are all in one table. */
  selected: string[];
  /** The entity ids of the points for a chart. */
  ticked: string[];
  open?: string;
  changing: boolean;
  naming?: {
    key: string;
    typed: Record<string, string>;
    ticks: Record<string, boolean>;
  };
  /** Tells of something that has worked, until the next choice. */
  said: string;
  /** By the id of their first device. */
  tables: Record<string, { sort: string; reversed: boolean; wide: boolean }>;
}

interface PlantWatched {
  first: FoundPoint["value"];
  last: FoundPoint["value"];
  moves: number;
}

interface PlantWatch {
  deviceId: string;
  since: number;
  seen: Record<string, PlantWatched>;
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
