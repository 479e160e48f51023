type Axis = "pan" | "tilt" | "zoom" | "focus" | "iris";
type Motion = Partial<Record<Axis, number>>;

/** The attributes of a camera. One that is fixed or silent has only the first two. */
interface Head {
  entity_picture?: string;
  device_class?: string;
  axes?: Axis[];
  has_home?: boolean;
  reports_position?: boolean;
  can_centre?: boolean;
  zooms_by_distance?: boolean;
  preset_range?: [number, number] | null;
  free_preset?: number | null;
  presets?: { number: number; name: string }[];
  preset?: number | null;
  patrols?: string[];
  patrol?: string | null;
  ended_patrol?: string | null;
  last_move?: string;
  alarm_waits?: boolean;
  alarm_missed?: boolean;
  keyboard_number?: number | null;
  accessories?: Accessory[];
  menu_keys?: string[];
  kept_positions?: number;
  held_by?: "operator" | "automation" | "recorder" | "patrol" | null;
  held_by_user?: string | null;
  held_by_name?: string | null;
  held_until?: string | null;
  hold_priority?: number | null;
  alarm_at?: string | null;
  alarm_priority?: number | null;
}

type CameraState = EntityState<Head>;

/** Calls an action on the camera, and says whether it succeeded. */
type Order = (action: string, data?: object) => Promise<boolean>;

/** A spot in the picture. (1, 1) is the top right corner. */
interface Spot {
  x: number;
  y: number;
}

interface Accessory {
  kind: "wiper" | "washer" | "lamp" | "auxiliary";
  entity_id: string;
  name: string | null;
}
