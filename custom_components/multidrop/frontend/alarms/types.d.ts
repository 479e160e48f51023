/** The rows of the alarm list, and what the list of overrides shares with them. */

interface ListedPoint {
  entity_id: string | null;
  name: string;
  point: string | null;
  device_id: string;
  device_name: string;
  bus_id: string;
}

interface RowView<R> {
  root: HTMLElement;
  show(row: R, mayAct: boolean): void;
}

interface RowKind<R> {
  /** Return those that the card shows, in their order. */
  choose(rows: R[]): R[];
  key(row: R): string;
  /** What the filter looks in. */
  text(row: R): string;
  view(row: R): RowView<R>;
}

interface ListedAlarm extends ListedPoint {
  id: string;
  alarm: number | null;
  kind: string;
  evidence: string | null;
  entity_ids: string[];
  quiet: boolean;
  priority: number;
  active: boolean;
  since: string;
  count: number;
  normal_at: string | null;
  accepted_by: string | null;
  accepted_at: string | null;
  cancelled_by: string | null;
  notes: { text: string; by: string | null; at: string | null }[];
  shelved_until: string | null;
}

/** The form of an alarm's row, while it is open. */
interface AlarmDraft {
  note: string;
  hours: string;
}

interface AlarmLists {
  alarms: ListedAlarm[];
  shelved: ListedAlarm[];
  history?: ListedAlarm[];
  not_running: string[];
}

interface CardConfig {
  priority?: number;
  sound?: boolean;
}
