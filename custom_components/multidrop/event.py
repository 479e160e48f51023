"""Things that happen on a device."""

from typing import override

from homeassistant.components.event import EventEntity
from homeassistant.core import callback

from .core import Device, Event
from .entity import PointEntity, platform_setup

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


class PointEvent(PointEntity, EventEntity):
    """The events that carry its point's key."""

    @property
    @override
    def event_types(self) -> list[str]:
        return list(self.point.options)

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self.coordinator.master.on_event.add(self._happened))

    @callback
    def _happened(self, device: Device, event: Event) -> None:
        ours = device is self.device and event.key == self.point.reading_key
        if ours and event.type in self.point.options:
            self._trigger_event(event.type, dict(event.data))
            self.async_write_ha_state()


async_setup_entry = platform_setup(PointEvent)
