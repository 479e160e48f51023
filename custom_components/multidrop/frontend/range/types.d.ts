/** What `multidrop/subscribe_range` sends, and the results of runs. */

interface RangeTarget {
  address: string;
  name: string;
  entity_id: string | null;
  in_service: boolean;
}

interface RangeLane {
  /** None for the targets that are in no lane. */
  number: number | null;
  name: string | null;
  entity_id: string | null;
  targets: RangeTarget[];
}

interface RangeCounts {
  hits: number;
  kills: number;
}

interface RangeTargetState {
  position: "up" | "moving" | "down" | "fault" | null;
  fault: string | null;
  warnings: string[];
  /** Since it was raised by hand, if that was after the last run began. */
  counts: RangeCounts | null;
}

interface RangeStep {
  targets: string;
  up_for: number;
  pause: number;
}

interface RangeDrill {
  name: string;
  steps: RangeStep[];
  stages: string[];
  random_order: boolean;
  score_by: string;
  pass_mark: number | null;
}

interface RangeScore extends RangeCounts {
  status: string | null;
  passed: boolean | null;
}

interface RangeLaneScore extends RangeScore {
  lane: number;
  name?: string | null;
  shooter: string | null;
  targets: (RangeCounts & {
    address: string;
    name: string;
    time_to_first_hit: number | null;
  })[];
  faults?: { stage?: number; step: number; target: string; cause: string }[];
  stages?: (RangeScore & { stage: number; drill: string })[];
  first?: RangeScore & { shooter: string | null };
}

interface RangeRun {
  id: string;
  drill: string;
  status: string | null;
  started: string;
  relay?: number | null;
  score_by: string;
  pass_mark: number | null;
  lanes: RangeLaneScore[];
  refire?: { of: string; lanes: number[]; stages: number[] };
}

interface RangeActivity {
  phase: "countdown" | "firing" | "waiting" | "checking";
  seconds: number;
  drill?: string;
  stage?: number;
  stages?: number;
  step?: number;
  steps?: number;
  done?: number;
  count?: number;
}

interface RangeCheck {
  status: string | null;
  targets: { name: string; fault: string | null; warnings: string[] }[];
}

/** The shooter of each lane. */
type RangeRelay = Record<number, string | undefined>;

interface RangeView {
  running: boolean;
  lanes: RangeLane[];
  targets: Record<string, RangeTargetState | undefined>;
  drills: RangeDrill[];
  relays: RangeRelay[];
  activity: RangeActivity | null;
  results: RangeRun | null;
  check: RangeCheck | null;
  /** It changes whenever the past runs do. */
  filed: number;
}

type CeaseFireState = EntityState<{
  not_down?: string[];
  called_at?: string | null;
  held_by?: string | null;
}>;
