/** What the cards use of Home Assistant's frontend, and of the integration. */

interface EntityState<A = Record<string, unknown>> {
  entity_id: string;
  state: string;
  attributes: A & { friendly_name?: string };
}

interface EntityEntry {
  entity_id: string;
  platform?: string;
  device_id?: string;
  translation_key?: string;
  hidden?: boolean;
}

interface DeviceEntry {
  id: string;
  name: string | null;
  name_by_user: string | null;
  model?: string | null;
  identifiers: [string, string][];
  created_at: number;
  disabled_by?: string | null;
  area_id?: string | null;
  via_device_id?: string | null;
  parent_device_id?: string | null;
}

interface Connection {
  connected: boolean;
  sendMessagePromise<T>(message: object): Promise<T>;
  subscribeMessage<T>(
    callback: (event: T) => void,
    message: object,
    options: { resubscribe: boolean },
  ): Promise<() => Promise<void>>;
  addEventListener(type: "disconnected", listener: () => void): void;
  removeEventListener(type: "disconnected", listener: () => void): void;
}

interface Hass {
  states: Record<string, EntityState>;
  entities: Record<string, EntityEntry>;
  devices: Record<string, DeviceEntry>;
  user?: { id: string; name: string; is_admin: boolean };
  locale: {
    language: string;
    number_format: string;
    time_format: string;
    date_format: string;
    time_zone: "local" | "server";
  };
  config: { time_zone: string; state: string };
  connected: boolean;
  connection: Connection;
  callWS<T>(message: object): Promise<T>;
  hassUrl(path: string): string;
  formatEntityState(state: EntityState): string;
}

type Right = "none" | "stop" | "operate" | "add" | "supervise" | "admin";

interface Rights {
  rights: Record<string, Right>;
  /** The entries of the buses that the user does not operate. */
  closed: string[];
  controls: boolean;
}

interface CardConfig {
  buses?: string[];
  entity?: string;
  device?: string;
  name?: string;
  picture?: string;
  lanes?: string | number | number[];
  traffic?: boolean;
}

/** One row of a visual editor. */
interface Field {
  name: keyof CardConfig;
  label: string;
  helper?: string;
  required?: boolean;
  default?: unknown;
  selector: object;
}

interface LaneResult {
  lane: number;
  shooter: string | null;
  status: string;
  passed: boolean | null;
  hits: number;
  kills: number;
}

type DrillState = EntityState<{
  drills?: string[];
  drill?: string | null;
  step?: number | null;
  steps?: number | null;
  results?: { drill: string; lanes: LaneResult[] } | null;
}>;

interface DeviceHealth {
  device_id: string;
  address: string;
  health: "online" | "waiting" | "failing" | "silent" | "one_way" | "no_bus";
  reply_delay: number | null;
}

interface BusHealth {
  port: string | null;
  problem: string | null;
  devices: DeviceHealth[];
}

interface WireFrame {
  time: number;
  sent: boolean;
  damaged: boolean;
  bytes: string;
  meaning: string;
}

interface TrafficBatch {
  frames?: WireFrame[];
  skipped?: number;
  ended?: boolean;
}

interface StockCard extends HTMLElement {
  hass: Hass;
}

interface LoadedCard extends StockCard {
  setConfig(config: CardConfig): void;
  getCardSize(): number;
  getGridOptions(): object;
}

interface CardClass extends CustomElementConstructor {
  getStubConfig?(hass: Hass): CardConfig;
  getConfigForm(): object;
}

interface Window {
  hassConnection: Promise<{ conn: Connection }>;
  customCards?: object[];
  customStrategies?: object[];
  loadCardHelpers(): Promise<{ createCardElement(config: object): StockCard }>;
}

interface HTMLElementTagNameMap {
  "home-assistant": StockCard;
  "ha-card": HTMLElement;
  "ha-icon": HTMLElement;
}
