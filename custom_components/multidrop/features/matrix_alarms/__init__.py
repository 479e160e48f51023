"""A matrix's alarms: a trigger, actions, the logbook, and a table of responses."""

from collections.abc import Iterable
from types import MappingProxyType
from typing import override

from ...coordinator import BusCoordinator
from ...core import Device, Event
from ...core.capabilities.alarm_stack import ALARM_EVENT, AlarmChange, AlarmStack
from ...feature import Feature
from .actions import ACTIONS
from .flow import AlarmTableSteps
from .journal import async_note
from .responses import respond
from .table import stored_table
from .trigger import AlarmTrigger


class MatrixAlarmsFeature(Feature):
    """Follows the alarms of every node on a bus."""

    actions = ACTIONS
    triggers = MappingProxyType({ALARM_EVENT: AlarmTrigger})
    device_steps = AlarmTableSteps

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        coordinator.master.on_event.add(self._happened)

    @override
    def device_menu(self, device: Device) -> Iterable[str]:
        return ("alarm_table",) if device.capability(AlarmStack) else ()

    def _happened(self, device: Device, event: Event) -> None:
        if event.type != ALARM_EVENT:
            return
        data, coordinator = event.data, self.coordinator
        number, node = int(str(data["alarm"])), int(str(data["node"]))
        if data["change"] == AlarmChange.ACCEPTED and not data["by_command"]:
            async_note(coordinator, device, node, number, "accepted")
        # The alarms of a node that is not set up come through another device.
        elif data["change"] == AlarmChange.RAISED and device.address == str(node):
            for row in (row for row in stored_table(device) if row.alarm == number):
                coordinator.config_entry.async_create_background_task(
                    self.hass, respond(coordinator, device, row), f"alarm {number}"
                )


FEATURE = MatrixAlarmsFeature
