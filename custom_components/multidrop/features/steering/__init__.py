"""Steering: one way to move any head."""

from collections.abc import Iterable
from typing import override

from homeassistant.core import Context, HomeAssistant

from ...coordinator import BusCoordinator
from ...core import Device, Point, Value
from ...roster import Listing
from . import joystick
from .actions import ACTIONS
from .entities import listings
from .flow import SteeringSteps
from .holds import Claim
from .pilots import Pilots

HEADS_WITH_BUTTONS = 16
"""On one device. A matrix has hundreds, and the rest get buttons when a user asks."""


class SteeringFeature(Pilots):
    """The actions, entities and forms of heads."""

    actions = ACTIONS
    device_steps = SteeringSteps

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        coordinator.master.on_availability.add(self._availability_changed)

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        joystick.async_register(hass)

    @override
    def entities(self, device: Device) -> Iterable[Listing]:
        pilots = self.pilots(device)
        parts = [pilot for pilot in pilots if device.points[pilot.head.key].part]
        # The choice is stored, so that new cameras never take another's buttons.
        new = [pilot.record for pilot in parts if not pilot.record.has_settings]
        for record in new[: max(HEADS_WITH_BUTTONS - len(parts) + len(new), 0)]:
            record.give_buttons()
        for pilot in pilots:
            yield from listings(self.coordinator, pilot)

    @override
    def device_menu(self, device: Device) -> Iterable[str]:
        heads = [pilot.head for pilot in self.pilots(device)]
        if any(head.presets for head in heads):
            yield from ("head_presets", "head_patrols")
        if heads:
            yield "head_settings"

    @override
    async def async_write(
        self, device: Device, point: Point, value: Value, context: Context | None
    ) -> bool:
        if point.motion is None or not (pilot := self.pilot(device, point.motion)):
            return False
        await pilot.write(point, value, Claim.of(context))
        return True

    def _availability_changed(self, device: Device) -> None:
        if not device.available:
            for pilot in self.pilots(device):
                pilot.itinerary.abandon()


FEATURE = SteeringFeature
