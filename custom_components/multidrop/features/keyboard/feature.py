"""Joins the keyboards of a bus to the heads."""

from typing import override

from ...capabilities import Keyboard, LineKeyboard
from ...coordinator import BusCoordinator
from ...core import Device
from ...runtime.feature import Feature
from .desk import Desk
from .shared_line import SharedLine


class KeyboardFeature(Feature):
    """A bus is a keyboard's own port, or a line of heads that one may share."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self._desks: dict[Device, Desk] = {}

    @override
    def device_added(self, device: Device) -> None:
        if keyboard := device.capability(Keyboard):
            self._desks[device] = Desk(self.coordinator, keyboard)
        for on_line in device.capabilities(LineKeyboard):
            on_line.on_press.add(SharedLine(self.coordinator, on_line).pressed)

    @override
    def device_removed(self, device: Device) -> None:
        if desk := self._desks.pop(device, None):
            desk.close()
