"""What a range officer controls on one bus: its lanes, its drills, its cease fire."""

import asyncio
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
import logging

from homeassistant.const import SERVICE_TURN_ON
from homeassistant.core import Context

from ...capabilities.firing_range import (
    FiringRange,
    OneByOne,
    TargetsNotDownError,
    names,
)
from ...capabilities.target import LANE, CeaseFireError, Target
from ...coordinator import BusCoordinator
from ...core import Record
from ...core.callbacks import Callbacks
from ...core.errors import ReplacedError
from .area_guard import AreaGuard
from .drills import Drill
from .errors import (
    DrillEndedError,
    DrillRunningError,
    EmptyLaneError,
    NoResultsError,
    RaiseNotChosenError,
    ShortLaneError,
    SilentTargetsError,
    UnknownDrillError,
)
from .run import Run
from .scores import Lane, Outcome, Results, Score, with_rerun

_LOGGER = logging.getLogger(__name__)


@dataclass(frozen=True, slots=True)
class _LastRun:
    drill: Drill
    results: Results


_DRILLS = Record[tuple[Drill, ...]]("drills", (), row_id=("name",))
_LAST_RUN = Record[_LastRun | None]("last_run", None)


class RangeControl:
    """The lanes, drills and cease fire of one bus."""

    def __init__(self, coordinator: BusCoordinator, firing_range: FiringRange) -> None:
        """Take up what is stored. No drill is running."""
        self.coordinator = coordinator
        self.range = firing_range
        self.device = firing_range.device
        self.area_guard = AreaGuard(coordinator)
        self.run: Run | None = None
        self.methods: dict[int, OneByOne | None] = {}
        """For each lane that was raised, why that was not by broadcast."""
        self.on_targets = Callbacks[[]]()
        self.on_lanes = Callbacks[[]]()
        self.on_drills = Callbacks[[]]()

    # Lanes.

    @property
    def lane_numbers(self) -> list[int]:
        """The lanes that have a target, even one that is being set up."""
        memory = self.device.master.memory
        stored = self.coordinator.config_entry.subentries.values()
        lanes = (LANE.read(memory.get(s.unique_id or "", {})) for s in stored)
        return sorted({lane for lane in lanes if lane})

    def lane(self, number: int) -> list[Target]:
        """Return the targets of a lane, by address."""
        return [target for target in self.range.targets if target.lane == number]

    def assign(self, lanes: Mapping[Target, int | None]) -> None:
        """Put targets in lanes, or in none. Nothing is sent."""
        for target, lane in lanes.items():
            LANE.set(target.device, lane)
        self.coordinator.async_update_entities(self.device)
        self.on_lanes()
        self.on_targets()

    async def check_chosen(
        self,
        targets: Collection[Target],
        entity_id: str,
        context: Context | None,
        *,
        is_its_device: bool = False,
    ) -> None:
        """Raise unless the call that turns on this switch chose it, and still stands."""
        downs = {target: target.down for target in targets}
        if await self.area_guard.caught(
            entity_id, SERVICE_TURN_ON, context, is_its_device=is_its_device
        ):
            raise RaiseNotChosenError
        for target, down in downs.items():
            target.refuse_in_cease_fire()
            if target.down not in (None, down):
                raise ReplacedError

    async def raise_targets(self, targets: Collection[Target]) -> OneByOne | None:
        """Raise targets together, check each, and return why it took no broadcast."""
        reason = await self.range.raise_together(targets)
        if reason and reason is not OneByOne.SINGLE_TARGET:
            _LOGGER.info("%s were raised one by one: %s", names(targets), reason)
        self.methods |= {target.lane: reason for target in targets if target.lane}
        self.on_targets()
        return reason

    async def lower_targets(self, targets: Collection[Target]) -> None:
        """Lower targets together, and check each."""
        self.range.lower_together(targets)
        await self.range.check_down(targets)

    # The cease fire.

    async def cease_fire(self) -> None:
        """Lower everything, and raise an error that names what is not down."""
        self.range.cease_fire()
        if self.run:
            self.run.end(Outcome.CEASE_FIRE)
        self.on_targets()
        try:
            await asyncio.gather(
                self.coordinator.store.async_flush(),
                self.range.check_down(self.range.targets),
            )
        except TargetsNotDownError as error:
            _LOGGER.warning("Cease fire on %s: %s", self.device.name, error)
            raise

    def end_cease_fire(self) -> None:
        """Allow raises again."""
        self.range.end_cease_fire()
        self.on_targets()

    # Saved drills.

    @property
    def drills(self) -> tuple[Drill, ...]:
        """The saved drills, by name."""
        return _DRILLS.get(self.device)

    def find(self, name: str) -> Drill | None:
        """Return the drill with this name, whatever its case."""
        return next((drill for drill in self.drills if _same(drill.name, name)), None)

    def drill(self, name: str) -> Drill:
        """Return the drill with this name, or raise."""
        if drill := self.find(name):
            return drill
        known = ", ".join(drill.name for drill in self.drills) or "none"
        raise UnknownDrillError(name=name, drills=known)

    def save(self, drill: Drill) -> None:
        """Save a drill, in place of one with its name."""
        self._store_drills(drill.name, drill)

    def delete(self, name: str) -> None:
        """Delete a drill."""
        self._store_drills(self.drill(name).name)

    def _store_drills(self, without: str, *new: Drill) -> None:
        kept = [drill for drill in self.drills if not _same(drill.name, without)]
        ordered = sorted((*kept, *new), key=lambda drill: drill.name.casefold())
        _DRILLS.set(self.device, tuple(ordered))
        self.on_drills()

    # Running them.

    @property
    def results(self) -> Results | None:
        """Those of the last drill."""
        last = _LAST_RUN.get(self.device)
        return last.results if last else None

    async def run_drill(
        self, drill: Drill, lanes: Sequence[int], shooters: Mapping[int, str]
    ) -> Results:
        """Run a drill on some lanes, or on all, and return its results."""
        numbers = lanes or self.lane_numbers or [1]
        for number in shooters:
            if not self.lane(number):
                raise EmptyLaneError(lane=number)
        return await self._perform(drill, {n: shooters.get(n) for n in numbers}, None)

    async def rerun_lane(self, number: int, shooter: str | None) -> Results:
        """Run the last drill again on one lane. If it finishes, its score is replaced."""
        if (last := _LAST_RUN.get(self.device)) is None:
            raise NoResultsError
        shooters = {lane["lane"]: lane["shooter"] for lane in last.results["lanes"]}
        lanes = {number: shooter or shooters.get(number)}
        return await self._perform(last.drill, lanes, last.results)

    async def cancel_drill(self) -> None:
        """End the drill, if one is running, and check that its targets are down."""
        if run := self.run:
            run.end(Outcome.CANCELLED)
            await self.range.check_down(run.lowered)

    async def _perform(
        self, drill: Drill, shooters: Mapping[int, str | None], earlier: Results | None
    ) -> Results:
        if self.range.ceased:
            raise CeaseFireError
        if self.run:
            raise DrillRunningError(name=self.run.drill.name)
        lanes = [self._lane_in(drill, *pair) for pair in shooters.items()]
        if silent := [t for ln in lanes for t in ln.scores if not t.device.available]:
            raise SilentTargetsError(targets=names(silent))
        results: Results = {}

        def changed() -> None:
            if run.outcome:
                self.run = None
                results.update(
                    with_rerun(earlier, run.results) if earlier else run.results
                )
                if run.outcome is Outcome.COMPLETED or not earlier:
                    _LAST_RUN.set(self.device, _LastRun(drill, results))
            self.on_drills()

        run = self.run = Run(self.range, drill, lanes, changed)
        self.on_drills()
        self.coordinator.config_entry.async_create_background_task(
            self.coordinator.hass, run.perform(), f"drill {drill.name}"
        )
        try:
            await run.ended.wait()
        finally:
            # Stopping the script that asked for the drill stops the drill.
            run.end(Outcome.CANCELLED)
        if run.outcome is not Outcome.COMPLETED:
            status = str(run.outcome).replace("_", " ")
            raise DrillEndedError(name=drill.name, status=status)
        return results

    def _lane_in(self, drill: Drill, number: int, shooter: str | None) -> Lane:
        if not (targets := self.lane(number)):
            raise EmptyLaneError(lane=number)
        try:
            used = {target for step in drill.steps for target in step.of(targets)}
        except IndexError:
            raise ShortLaneError(
                name=drill.name, lane=number, count=len(targets)
            ) from None
        scores = {target: Score() for target in targets if target in used}
        return Lane(number=number, shooter=shooter, targets=targets, scores=scores)


def _same(name: str, other: str) -> bool:
    return name.casefold().split() == other.casefold().split()
