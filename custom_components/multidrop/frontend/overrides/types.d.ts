interface ListedOverride extends ListedPoint {
  value: boolean | number | string | null;
  text: string | null;
  unit: string | null;
  by: string | null;
  by_id: string | null;
  priority: number | null;
  since: string | null;
  until: string | null;
  keep: boolean;
  in_force: boolean;
  ending: boolean;
  can_release: boolean;
  /** On the card, a row that stands for all those of one automation has these. */
  members?: ListedOverride[];
  open?: boolean;
}

interface OverrideLists {
  overrides: ListedOverride[];
  not_running: string[];
}
