"""The lanes and the cease fire of one range."""

import asyncio
from collections import defaultdict
from collections.abc import Collection, Mapping
from functools import cached_property
import logging

from homeassistant.const import SERVICE_TURN_ON
from homeassistant.core import Context
from homeassistant.util import dt as dt_util

from ...actions.area_guard import area_guard
from ...capabilities.firing_range.firing_range import (
    FiringRange,
    OneByOne,
    TargetsNotDownError,
    names,
)
from ...capabilities.firing_range.target import CEASE_FIRE, LANE, Target
from ...capabilities.firing_range.target_commands import (
    CeaseFireError,
    OutOfServiceError,
)
from ...coordinator import BusCoordinator
from ...core.callbacks import Callbacks
from ...core.errors import ReplacedError
from .errors import (
    CeaseFireHeldError,
    RaiseNotChosenError,
    RangeMemoryLostError,
    RangeRestartingError,
)
from .notices import notify
from .wiring import CEASE_FIRE_BLAST, Signals, holding_input

_LOGGER = logging.getLogger(__name__)


class RangeControl:
    """Raises and lowers targets by hand, and keeps the cease fire."""

    def __init__(self, coordinator: BusCoordinator, firing_range: FiringRange) -> None:
        """Take up what is stored. If that could not be read, a cease fire is on."""
        self.coordinator = coordinator
        self.range = firing_range
        self.device = firing_range.device
        self.closed = False
        self.methods: dict[int, OneByOne | None] = {}
        """For each lane that was raised, why that was not by broadcast."""
        self.called_at: str | None = None
        """When a cease fire was last called, if that was since the bus started."""
        self.on_targets = Callbacks[[]]()
        """Anything may have changed. One target's move wakes only the next two."""
        self.on_lane = defaultdict[int | None, Callbacks[[]]](Callbacks)
        self.on_not_down = Callbacks[[]]()
        self.on_targets.add(self.recount)
        self.on_lanes = Callbacks[[]]()
        self.on_cease_fire = Callbacks[[]]()
        self.signals = Signals(coordinator)
        self._guard = area_guard(coordinator.hass)
        if (
            coordinator.master.memory_lost
            or CEASE_FIRE.damaged(self.device)
            or self.held_by
        ):
            self.start_ceased()
        if coordinator.master.memory_lost:
            notify(coordinator.hass, coordinator.config_entry, RangeMemoryLostError())
        coordinator.config_entry.async_create_task(
            coordinator.hass, self._check_disk(), eager_start=False
        )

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
        return self._lanes.get(number, [])

    @cached_property
    def _lanes(self) -> dict[int | None, list[Target]]:
        lanes = defaultdict(list)
        for target in self.range.targets:
            lanes[target.lane].append(target)
        return lanes

    def recount(self) -> None:
        """Work out anew who is in each lane, and who is not down."""
        for name in ("_lanes", "_not_down"):
            vars(self).pop(name, None)

    def moved(self, target: Target) -> None:
        """Take the news of one target."""
        if target.is_down:
            self._not_down.pop(target.device.address, None)
        else:
            self._not_down[target.device.address] = target.name
        self.on_lane[target.lane]()
        if self.range.ceased:
            self.on_not_down()

    async def assign(self, lanes: Mapping[Target, int | None]) -> None:
        """Put targets in lanes, or in none. Nothing is sent."""
        for target, lane in lanes.items():
            LANE.set(target.device, lane)
        self.coordinator.async_update_entities(self.device)
        self.on_targets()
        self.on_lanes()
        await self.device.saved()

    async def check_chosen(
        self,
        targets: Collection[Target],
        entity_id: str,
        context: Context | None,
        *,
        by_device: bool = False,
    ) -> None:
        """Raise unless the call that turns on this switch chose it, and still stands."""
        downs = {target: target.down for target in targets}
        if await self._guard.in_passing(
            entity_id, SERVICE_TURN_ON, context, by_device=by_device
        ):
            raise RaiseNotChosenError
        self.refuse_in_cease_fire()
        if any(target.down not in (None, down) for target, down in downs.items()):
            raise ReplacedError

    async def raise_targets(self, targets: Collection[Target]) -> OneByOne | None:
        """Raise those in service, check each, and return why it took no broadcast."""
        self.refuse_in_cease_fire()
        if not (in_service := [target for target in targets if target.in_service]):
            raise OutOfServiceError(targets=names(targets))
        reason = await self.range.raise_together(in_service)
        if reason and reason is not OneByOne.SINGLE_TARGET:
            _LOGGER.info("%s were raised one by one: %s", names(in_service), reason)
        self.methods |= {target.lane: reason for target in targets if target.lane}
        self.on_targets()
        return reason

    async def lower_targets(self, targets: Collection[Target]) -> None:
        """Lower targets together, and check each."""
        self.range.lower_together(targets)
        await self.range.check_down(targets)

    # The cease fire.

    @property
    def held_by(self) -> str | None:
        """The name of the input that keeps a cease fire on, while it does."""
        return holding_input(self.coordinator.hass, self.coordinator.config_entry)

    @property
    def is_safe(self) -> bool:
        """Whether a cease fire is on, and every target is confirmed down."""
        return self.range.ceased and not self._not_down

    @property
    def not_down(self) -> list[str]:
        """The targets that are not confirmed down, with those still being set up."""
        return list(self._not_down.values())

    @cached_property
    def _not_down(self) -> dict[str | None, str]:
        running = self.device.master.devices
        stored = self.coordinator.config_entry.subentries.values()
        return {
            **{t.device.address: t.name for t in self.range.targets if not t.is_down},
            **{s.unique_id: s.title for s in stored if s.unique_id not in running},
        }

    def refuse_in_cease_fire(self) -> None:
        """Raise if a cease fire is on."""
        if self.range.ceased:
            raise CeaseFireError

    def start_ceased(self) -> None:
        """Put a cease fire on a bus that is starting or closing.

        There is no broadcast, which would overwrite settings that are not read yet.
        """
        CEASE_FIRE.set(self.device, True)
        self.called_at = dt_util.now().isoformat()
        for target in self.range.targets:
            target.lower()
        self.recount()
        self.on_cease_fire()

    async def _check_disk(self) -> None:
        """A disk that takes nothing now may have lost a cease fire before the start."""
        self.coordinator.store.note_running()
        if not (await self.coordinator.store.flush() or self.closed):
            self.start_ceased()
            self.on_targets()

    async def cease_fire(self) -> None:
        """Lower everything, and raise an error that names what is not down."""
        self.called_at = dt_util.now().isoformat()
        self.range.cease_fire()
        self.on_cease_fire()
        self.on_targets()
        self.signals.sound(CEASE_FIRE_BLAST)
        try:
            await asyncio.gather(
                self.coordinator.store.flush(),
                self.range.check_down(self.range.targets),
            )
        except TargetsNotDownError as error:
            _LOGGER.warning("Cease fire on %s: %s", self.device.name, error)
            raise
        # A restart would lift one that is not on disk.
        await self.device.saved()

    def end_cease_fire(self) -> None:
        """Allow raises again, unless the input forbids it."""
        if self.closed:
            raise RangeRestartingError
        if name := self.held_by:
            raise CeaseFireHeldError(input=name)
        self.range.end_cease_fire()
        self.on_targets()
