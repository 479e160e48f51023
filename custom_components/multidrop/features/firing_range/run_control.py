"""Starting the runs and checks of one range, or saying why not."""

from collections.abc import Callable, Iterable, Sequence

from ...capabilities.firing_range.activity import Activity, Phase
from ...capabilities.firing_range.events import DrillFinished
from ...capabilities.firing_range.firing_range import names
from ...capabilities.firing_range.labels import LABELS
from ...capabilities.firing_range.plans import Plan
from ...capabilities.firing_range.range_check import RangeCheck, known_fault
from ...capabilities.firing_range.run import Run
from ...capabilities.firing_range.saved_drills import SavedDrills
from ...capabilities.firing_range.scores import Lane, Outcome
from ...capabilities.firing_range.target import Target
from ...core.callbacks import Callbacks
from ...core.errors import LinkDownError
from .errors import (
    CheckRunningError,
    DrillRunningError,
    EmptyLaneError,
    KnownFaultsError,
    NotWaitingError,
    SilentTargetsError,
)
from .history import History
from .range_control import RangeControl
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

    def start_run(self, plan: Plan, countdown: int, *, despite_faults: bool) -> Run:
        """Start to run a plan."""
        self._refuse_if_busy()
        stages = [self._lanes(plan, n) for n in plan.stages]
        if not despite_faults:
            self._refuse_on_faults(lane for lanes in stages for lane in lanes)
        run = Run(self.control.range, plan, stages[0], countdown)

        def keep() -> None:
            if plan.refire and run.steps_fired:
                self.history.show(plan.refire.shown)
            self.history.note(results := run.results)
            if run.outcome:
                self.device.emit(
                    DrillFinished(run.name, run.outcome.value, results).event()
                )

        keep()
        self._start(run, keep)
        return run

    def start_next_stage(self, *, despite_faults: bool) -> None:
        """Let a course that is waiting go on."""
        if not ((run := self.run) and run.phase is Phase.WAITING):
            raise NotWaitingError
        self.control.refuse_in_cease_fire()
        lanes = self._lanes(run.plan, run.stage)
        if not despite_faults:
            self._refuse_on_faults(lanes)
        run.start_next(lanes)

    def start_check(self, lanes: Sequence[int], countdown: int) -> RangeCheck:
        """Start to raise and lower the targets of some lanes, or all."""
        self._refuse_if_busy()
        targets = [t for number in lanes for t in self.targets_of(number)]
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

    def _start(
        self, activity: Activity, keep: Callable[[], None] = lambda: None
    ) -> None:
        def changed() -> None:
            if activity.outcome:
                self.activity = None
            keep()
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

    def targets_of(self, lane: int) -> list[Target]:
        """Return the targets of a lane, or raise."""
        if not (targets := self.control.lane(lane)):
            raise EmptyLaneError(lane=lane)
        return targets

    def _lanes(self, plan: Plan, stage: int) -> list[Lane]:
        labels = LABELS.get(self.device)
        firing = (number for number in plan.shooters if plan.fires(number, stage))
        return [plan.lane(n, stage, self.targets_of(n), labels) for n in firing]
