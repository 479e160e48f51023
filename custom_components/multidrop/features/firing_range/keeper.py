"""Keeps the tower of a bus, and its entities, in line with the targets."""

from collections.abc import Iterable
from functools import partial
from typing import override

from homeassistant.const import Platform
from homeassistant.core import Context

from ...coordinator import BusCoordinator
from ...core import Device, Point, Value
from ...core.capabilities.firing_range import FiringRange
from ...core.capabilities.target import CEASE_FIRE, LANE, RAISED, Target
from ...feature import Feature
from ...roster import Listing
from .entities import (
    CeaseFireSwitch,
    DrillSensor,
    LaneNumber,
    LaneSwitch,
    LowerLaneButton,
)
from .scores import Outcome
from .tower import Tower


class TowerKeeper(Feature):
    """Does nothing on a bus without a `FiringRange`."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Build the tower, if this bus is a range."""
        super().__init__(coordinator)
        firing_range = coordinator.master.bus_device.capability(FiringRange)
        self.tower = Tower(coordinator, firing_range) if firing_range else None

    @override
    def device_added(self, device: Device) -> None:
        if tower := self.tower:
            for target in device.capabilities(Target):
                _announce_changes(tower, target)

    @override
    def device_removed(self, device: Device) -> None:
        if not (tower := self.tower):
            return
        if device is not tower.device:
            self.coordinator.async_update_entities(tower.device)
            self.hass.loop.call_soon(tower.on_targets)
        elif tower.run:
            tower.run.end(Outcome.CANCELLED)

    @override
    def entities(self, device: Device) -> Iterable[Listing]:
        if not (tower := self.tower):
            return
        for target in device.capabilities(Target):
            build = partial(LaneNumber, tower, LANE, target)
            yield Listing(Platform.NUMBER, LANE, None, build)
        if device is not tower.device:
            return
        for platform, key, make in (
            (Platform.SWITCH, CEASE_FIRE, CeaseFireSwitch),
            (Platform.SENSOR, "drill", DrillSensor),
        ):
            yield Listing(platform, key, None, partial(make, tower, key))
        for number in tower.lane_numbers:
            for platform, key, kind in (
                (Platform.SWITCH, f"lane_{number}", LaneSwitch),
                (Platform.BUTTON, f"lane_{number}_lower", LowerLaneButton),
            ):
                yield Listing(platform, key, None, partial(kind, tower, key, number))

    @override
    async def async_write(
        self, device: Device, point: Point, value: Value, context: Context | None
    ) -> bool:
        if self.tower and point.key == RAISED and value:
            roster, targets = self.coordinator.roster, device.capabilities(Target)
            if switch := roster.entity_id(device, Platform.SWITCH, RAISED):
                await self.tower.check_chosen(
                    targets, switch, context, is_its_device=True
                )
        return False

    @override
    def bus_menu(self) -> Iterable[str]:
        return ("range_divide", "range_lane", "range_drill") if self.tower else ()


def tower_of(coordinator: BusCoordinator) -> Tower:
    """Return the tower of a bus that is a range."""
    tower = coordinator.feature(TowerKeeper).tower
    assert tower
    return tower


def _announce_changes(tower: Tower, target: Target) -> None:
    shown: object = None

    def on_status() -> None:
        nonlocal shown
        if shown != (latest := (target.stance, target.is_down)):
            shown = latest
            tower.on_targets()

    target.on_status.add(on_status)
