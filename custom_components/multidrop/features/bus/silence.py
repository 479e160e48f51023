"""Noticing that a device has stopped answering, or that a bus is lost."""

from typing import override

from ...coordinator import BusCoordinator
from ...core import Device, Event
from ...core.health import Health, health_of
from ...runtime.feature import Feature
from .silence_trigger import SilenceTrigger


class SilenceFeature(Feature):
    """``multidrop.device_silent``. A lost bus counts once, and not for each device."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Follow the devices of a bus."""
        super().__init__(coordinator)
        self._silent: dict[Device, bool] = {}
        self._bus_has_worked = False
        coordinator.master.on_availability.add(self._look_at)

    @override
    def device_added(self, device: Device) -> None:
        self._silent[device] = False

    @override
    def device_removed(self, device: Device) -> None:
        self._note(device, silent=False)
        del self._silent[device]

    def _look_at(self, device: Device) -> None:
        if device not in self._silent:
            return
        # What has been silent since the start is no news.
        health = health_of(device)
        if device is self.coordinator.master.bus_device:
            self._bus_has_worked |= health is Health.ONLINE
            self._note(device, silent=self._bus_has_worked and health is Health.NO_BUS)
        elif health is not Health.NO_BUS:
            silent = health is Health.SILENT
            self._note(device, silent=silent and device.peer.has_answered)

    def _note(self, device: Device, *, silent: bool) -> None:
        if silent != self._silent[device]:
            self._silent[device] = silent
            master = self.coordinator.master
            data = {"silent": silent, "is_bus": device is master.bus_device}
            master.on_event(device, Event(type=SilenceTrigger.event_type, data=data))
