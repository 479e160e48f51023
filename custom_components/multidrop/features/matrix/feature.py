"""Answering a matrix's alarms, and telling it the time."""

from functools import partial
from typing import override

from homeassistant.util import dt as dt_util

from ...capabilities import AlarmChange, StackChange, WallClock
from ...coordinator import BusCoordinator
from ...core import Device, Event
from ...runtime.feature import Feature
from ..cameras.feature import CamerasFeature
from .alarm_table import ALARM_TABLE
from .journal import async_note
from .responses import references, respond


class MatrixFeature(Feature):
    """Follows the alarms of every node on a bus."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        coordinator.master.on_event.add(self._happened)
        self._references = partial(references, coordinator)

    @override
    def device_added(self, device: Device) -> None:
        self.coordinator.feature(CamerasFeature).references.sources.add(
            self._references
        )
        # The machine that runs Home Assistant is often on UTC.
        for clock in device.capabilities(WallClock):
            clock.site_time = dt_util.now

    def _happened(self, device: Device, event: Event) -> None:
        if not (happened := StackChange.of(event)):
            return
        coordinator, (node, number) = self.coordinator, happened.input
        if happened.change is AlarmChange.ACCEPTED and not happened.by_command:
            async_note(coordinator, device, node, number, "accepted")
        # The alarms of a node that is not set up come through another device.
        elif happened.change is AlarmChange.RAISED and device.address == str(node):
            for row in (row for row in ALARM_TABLE.get(device) if row.alarm == number):
                coordinator.config_entry.async_create_background_task(
                    self.hass, respond(coordinator, device, row), f"alarm {number}"
                )
