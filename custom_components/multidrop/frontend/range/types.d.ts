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
  instruction?: string;
}

/** A setting is null where it is not asked for, or where targets differed. */
type RangeSetup = Record<string, string | number | null>;

interface RangeDrill {
  name: string;
  steps: RangeStep[];
  stages: string[];
  score_by: string;
  ratings: Record<string, number>;
  go_on: boolean;
  notes: string;
}

interface RangeFault {
  stage?: number;
  step: number;
  target: string;
  address: string;
  cause: string;
}

interface RangeExposure extends RangeCounts {
  step: number;
  place: number;
  label: string | null;
  target: string;
  whole: boolean;
  fault: string | null;
  alibi?: boolean;
}

/** What is optional is missing from older runs, or from brief ones. */
interface RangeScore extends RangeCounts {
  status: string | null;
  passed: boolean | null;
  score: number;
  rating: string | null;
  possible?: number | null;
  suspect_hits?: number;
  replaced_by?: string;
  alibi?: { by: string; faults: RangeFault[] }[];
  steps?: { step: number; score: number; suspect_hits: number }[];
  exposures?: RangeExposure[];
}

/** The further columns of the roster. */
type RangeDetails = Record<string, string>;

interface RangeLaneScore extends RangeScore {
  lane: number;
  name?: string | null;
  shooter: string | null;
  details?: RangeDetails;
  targets: (RangeCounts & {
    address: string;
    name: string;
    time_to_first_hit: number | null;
    settings?: RangeSetup;
  })[];
  faults?: RangeFault[];
  stages?: (RangeScore & { stage: number; drill: string })[];
  first?: RangeScore & { shooter: string | null };
}

interface RangeDefinition {
  name: string;
  score_by: string;
  steps?: RangeStep[];
  stages?: RangeDefinition[];
}

interface RangeRun {
  id: string;
  drill: string;
  status: string | null;
  started: string;
  relay?: number | null;
  officer?: string | null;
  for_record?: boolean;
  score_by: string;
  pass_mark: number | null;
  ratings?: Record<string, number>;
  target_settings?: RangeSetup;
  lanes: RangeLaneScore[];
  refire?: { of: string; lanes: number[]; stages: number[] };
  definition?: RangeDefinition;
}

/** What `get_runs` returns. */
interface RangeFound {
  runs: RangeRun[];
  total: number;
  damaged?: number;
  standing?: RangeRun[];
}

/** What `save_roster` returns. */
interface RangeReading {
  roster: RangeRelay[];
  columns: Record<string, string>;
  not_read: string[];
}

interface RangeActivity {
  phase: "preparing" | "countdown" | "firing" | "waiting" | "checking";
  seconds: number;
  drill?: string;
  instruction?: string;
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
type RangeRelay = Record<number, { name: string; details: RangeDetails } | undefined>;

interface RangeView {
  running: boolean;
  lanes: RangeLane[];
  targets: Record<string, RangeTargetState | undefined>;
  drills: RangeDrill[];
  /** The names of the ready courses, by their keys. */
  ready: Record<string, string>;
  labels: string[];
  /** The targets that a drill names and the range does not have. */
  lacking: Record<string, string[]>;
  relays: RangeRelay[];
  /** The horn and the light, if they cannot be switched. */
  dead_signals: string[];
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
