"""Noting the alarms that a matrix's keyboards accept, and telling it the time."""

from typing import override

from homeassistant.util import dt as dt_util

from ...capabilities import AlarmChange, StackChange, WallClock
from ...coordinator import BusCoordinator
from ...core import Device, Event
from ...runtime.feature import Feature
from .journal import async_note


class MatrixFeature(Feature):
    """Follows the alarms of every node on a bus."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        coordinator.master.on_event.add(self._happened)

    @override
    def device_added(self, device: Device) -> None:
        # The machine that runs Home Assistant is often on UTC.
        for clock in device.capabilities(WallClock):
            clock.site_time = dt_util.now

    def _happened(self, device: Device, event: Event) -> None:
        happened = StackChange.of(event)
        accepted = happened and happened.change is AlarmChange.ACCEPTED
        if happened and accepted and not happened.by_command:
            async_note(self.coordinator, device, *happened.input, "accepted")
