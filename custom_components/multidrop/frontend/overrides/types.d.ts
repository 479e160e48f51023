interface ListedOverride extends ListedPoint {
  value: boolean | number | string | null;
  text: string | null;
  unit: string | null;
  by: string | null;
  priority: number | null;
  since: string | null;
  until: string | null;
  keep: boolean;
  in_force: boolean;
  ending: boolean;
  can_release: boolean;
}

interface OverrideLists {
  overrides: ListedOverride[];
  not_running: string[];
}
