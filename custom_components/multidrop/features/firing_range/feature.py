"""Keeps a range and its entities in line with the targets."""

from collections.abc import Iterable
from functools import partial
from typing import override

from homeassistant.const import Platform
from homeassistant.core import Context

from ...capabilities.firing_range import FiringRange
from ...capabilities.target import CEASE_FIRE, LANE, RAISED, Target
from ...coordinator import BusCoordinator
from ...core import Device, Point, Value
from ...runtime.entity_sync import Listing
from ...runtime.feature import Feature
from .entities import (
    CeaseFireSwitch,
    DrillSensor,
    LaneNumber,
    LaneSwitch,
    LowerLaneButton,
)
from .range_control import RangeControl
from .scores import Outcome


class RangeFeature(Feature):
    """Does nothing on a bus without a `FiringRange`."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Build the control, if this bus is a range."""
        super().__init__(coordinator)
        firing_range = coordinator.master.bus_device.capability(FiringRange)
        self.control = RangeControl(coordinator, firing_range) if firing_range else None

    @override
    def device_added(self, device: Device) -> None:
        if control := self.control:
            for target in device.capabilities(Target):
                _announce_changes(control, target)

    @override
    def device_removed(self, device: Device) -> None:
        if not (control := self.control):
            return
        if device is not control.device:
            self.coordinator.async_update_entities(control.device)
            self.hass.loop.call_soon(control.on_targets)
        elif control.run:
            control.run.end(Outcome.CANCELLED)

    @override
    def entities(self, device: Device) -> Iterable[Listing]:
        if not (control := self.control):
            return
        for target in device.capabilities(Target):
            build = partial(LaneNumber, control, LANE.key, target)
            yield Listing(Platform.NUMBER, LANE.key, None, build)
        if device is not control.device:
            return
        for platform, key, make in (
            (Platform.SWITCH, CEASE_FIRE.key, CeaseFireSwitch),
            (Platform.SENSOR, "drill", DrillSensor),
        ):
            yield Listing(platform, key, None, partial(make, control, key))
        for number in control.lane_numbers:
            for platform, key, kind in (
                (Platform.SWITCH, f"lane_{number}", LaneSwitch),
                (Platform.BUTTON, f"lane_{number}_lower", LowerLaneButton),
            ):
                yield Listing(platform, key, None, partial(kind, control, key, number))

    @override
    async def async_write(
        self, device: Device, point: Point, value: Value, context: Context | None
    ) -> bool:
        if self.control and point.key == RAISED and value:
            entity_sync, targets = (
                self.coordinator.entity_sync,
                device.capabilities(Target),
            )
            if switch := entity_sync.entity_id(device, Platform.SWITCH, RAISED):
                await self.control.check_chosen(
                    targets, switch, context, is_its_device=True
                )
        return False


def control_of(coordinator: BusCoordinator) -> RangeControl:
    """Return the control of a bus that is a range."""
    control = coordinator.feature(RangeFeature).control
    assert control
    return control


def _announce_changes(control: RangeControl, target: Target) -> None:
    shown: object = None

    def on_status() -> None:
        nonlocal shown
        if shown != (latest := (target.position, target.is_down)):
            shown = latest
            control.on_targets()

    target.on_status.add(on_status)
