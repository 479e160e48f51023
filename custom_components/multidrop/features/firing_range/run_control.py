"""Starting the runs and checks of one range, or saying why not."""

from collections.abc import Collection, Iterable, Mapping, Sequence

from ...capabilities.firing_range.firing_range import names
from ...capabilities.firing_range.target import Target
from ...core import check_range
from ...core.callbacks import Callbacks
from ...core.errors import LinkDownError
from .activity import Activity, Phase
from .archive import Search
from .drills import Definition, Drill
from .errors import (
    CheckRunningError,
    DrillRunningError,
    EmptyLaneError,
    KnownFaultsError,
    NoResultsError,
    NotWaitingError,
    RefireError,
    ShooterNotRunError,
    ShortLaneError,
    SilentTargetsError,
    UnknownRelayError,
    UnknownRunError,
)
from .history import History
from .range_check import RangeCheck, known_fault
from .range_control import RangeControl
from .roster import LANE_NAMES, RELAYS
from .run import Plan, Run
from .saved_drills import SavedDrills
from .scores import Lane, Outcome
from .wiring import WARNING_BLAST


class RunControl:
    """One thing at a time has the range."""

    def __init__(self, control: RangeControl) -> None:
        """Take up what is stored. Nothing is running."""
        self.control, self.device = control, control.device
        self.on_change = Callbacks[[]]()
        self.drills = SavedDrills(self.device, self.on_change)
        self.history = History(control.coordinator)
        self.activity: Activity | None = None
        self.latest: Activity | None = None
        """The last that was started, even if it has ended."""
        control.on_cease_fire.add(self._cease_fire)

    @property
    def run(self) -> Run | None:
        """The drill or course that is running."""
        return self.activity if isinstance(self.activity, Run) else None

    def plan(
        self,
        name: str,
        lanes: Sequence[int],
        shooters: Mapping[int, str],
        relay: int | None,
    ) -> Plan:
        """Return the run of a drill on some lanes, on those of a relay, or on all."""
        definition, listed = self.drills.definition(name), {}
        if relay is not None:
            relays = dict(enumerate(RELAYS.get(self.device), 1))
            listed = {
                n: s for n, s in relays.get(relay, {}).items() if n in (lanes or [n])
            }
            if not listed:
                raise UnknownRelayError(relay=relay)
        numbers = lanes or list(listed) or self.control.lane_numbers or [1]
        for number, shooter in shooters.items():
            self._targets_of(number)
            if number not in numbers:
                raise ShooterNotRunError(shooter=shooter, lane=number)
        return Plan(
            definition=definition,
            shooters={n: shooters.get(n, listed.get(n)) for n in numbers},
            stages=range(1, len(definition.stages) + 1),
            lane_names=LANE_NAMES.get(self.device),
            relay=relay,
        )

    async def plan_refire(
        self,
        run_id: str | None,
        shooters: Mapping[int, str | None],
        stages: Sequence[int],
    ) -> Plan:
        """Return the re-fire of some lanes of a past run, or of the last."""
        if run_id:
            found, _ = await self.history.find(Search(id=run_id), 1)
            if not found:
                raise UnknownRunError
            earlier = await self.history.as_it_stands(found[0])
            # Where another shooter has had the lane since, the chosen run's is meant.
            lanes = {lane["lane"]: lane for lane in earlier["lanes"]}
            for lane in found[0]["lanes"]:
                number = lane["lane"]
                if (
                    number in shooters
                    and lanes.get(number, {}).get("shooter") != lane["shooter"]
                ):
                    lanes[number] = lane
            earlier = earlier | {"lanes": list(lanes.values())}
        elif self.history.last:
            earlier = self.history.last
        else:
            raise NoResultsError
        definition = Definition.parse(earlier["definition"])
        every = range(1, len(definition.stages) + 1)
        for stage in stages:
            check_range("stages", stage, 1, len(every))
        before = {lane["lane"]: lane["shooter"] for lane in earlier["lanes"]}
        for number, shooter in shooters.items():
            same = number in before and shooter in (None, before[number])
            if not same and 0 < len(stages) < len(every):
                raise RefireError(lane=number)
        return Plan(
            definition=definition,
            shooters={n: shooter or before.get(n) for n, shooter in shooters.items()},
            stages=stages or every,
            lane_names=LANE_NAMES.get(self.device),
            relay=earlier.get("relay"),
            earlier=earlier,
        )

    def start_run(self, plan: Plan, countdown: int, *, despite_faults: bool) -> Run:
        """Start to run a plan."""
        self._refuse_if_busy()
        stages = [self._lanes(plan.drill(n), plan.shooters) for n in plan.stages]
        if not despite_faults:
            self._refuse_on_faults(lane for lanes in stages for lane in lanes)
        run = Run(self.control.range, plan, stages[0], countdown)

        def keep() -> None:
            # Until then, the results that are shown are worth more than these.
            replaces = run.outcome is Outcome.COMPLETED or (
                bool(run.outcome) and run.has_fired and not plan.earlier
            )
            self.history.note(run.results, as_last=replaces)

        run.on_change.add(keep)
        keep()
        self._start(run)
        return run

    def start_next_stage(self, *, despite_faults: bool) -> None:
        """Let a course that is waiting go on."""
        if not ((run := self.run) and run.phase is Phase.WAITING):
            raise NotWaitingError
        self.control.refuse_in_cease_fire()
        lanes = self._lanes(run.plan.drill(run.stage), run.plan.shooters)
        if not despite_faults:
            self._refuse_on_faults(lanes)
        run.start_next(lanes)

    def start_check(self, lanes: Sequence[int], countdown: int) -> RangeCheck:
        """Start to raise and lower the targets of some lanes, or all."""
        self._refuse_if_busy()
        targets = [t for number in lanes for t in self._targets_of(number)]
        firing_range = self.control.range
        check = RangeCheck(firing_range, targets or firing_range.targets, countdown)
        self._start(check)
        return check

    async def cancel(self) -> None:
        """End what is running, and check that its targets are down."""
        if activity := self.activity:
            activity.end(Outcome.CANCELLED)
            await self.control.range.check_down(activity.raises.lowered)

    def close(self) -> None:
        """End what is running, because the bus is being closed."""
        if self.activity:
            self.activity.end(Outcome.CANCELLED)
        self.history.closed = True

    def _start(self, activity: Activity) -> None:
        def changed() -> None:
            if activity.outcome:
                self.activity = None
            self.on_change()

        self.activity = self.latest = activity
        activity.on_change.add(changed)
        activity.on_warning.add(lambda: self.control.signals.sound(WARNING_BLAST))
        self.on_change()
        coordinator = self.control.coordinator
        coordinator.config_entry.async_create_background_task(
            coordinator.hass, activity.perform(), f"drill {activity.name}"
        )

    def _cease_fire(self) -> None:
        # Between stages nothing rises until someone says so, and people may go forward.
        if self.activity and self.activity.phase is not Phase.WAITING:
            self.activity.end(Outcome.CEASE_FIRE)

    def _refuse_if_busy(self) -> None:
        if self.control.closed:
            raise LinkDownError
        self.control.refuse_in_cease_fire()
        if self.run:
            raise DrillRunningError(name=self.run.name)
        if self.activity:
            raise CheckRunningError

    def _refuse_on_faults(self, lanes: Iterable[Lane]) -> None:
        targets = dict.fromkeys(target for lane in lanes for target in lane.used)
        faults = [
            f"{target.name} ({cause.replace('_', ' ')})"
            for target in targets
            if (cause := known_fault(target))
        ]
        faults += [f"{n} (unavailable)" for n in self.control.signals.unavailable()]
        silent = [t for t in targets if t.in_service and not t.device.available]
        if silent and len(silent) == len(faults):
            raise SilentTargetsError(targets=names(silent))
        if faults:
            raise KnownFaultsError(faults=", ".join(faults))

    def _targets_of(self, lane: int) -> list[Target]:
        if not (targets := self.control.lane(lane)):
            raise EmptyLaneError(lane=lane)
        return targets

    def _lanes(self, drill: Drill, numbers: Collection[int]) -> list[Lane]:
        lanes = []
        for number in numbers:
            targets = self._targets_of(number)
            try:
                raised = {target for step in drill.steps for target in step.of(targets)}
            except IndexError:
                raise ShortLaneError(
                    name=drill.name, lane=number, count=len(targets)
                ) from None
            used = [target for target in targets if target in raised]
            lanes.append(Lane(number=number, targets=targets, used=used))
        return lanes
