"""The count of a bus's open alarms."""

import asyncio
from collections.abc import Callable, Iterable
from typing import override

from homeassistant.components.sensor import SensorEntity, SensorStateClass
from homeassistant.core import callback

from ...capabilities.alarms.alarm import Alarm
from ...coordinator import BusCoordinator
from ...core import Callbacks
from ...entity import MultidropEntity

KEY = "open_alarms"


class OpenAlarmsSensor(MultidropEntity, SensorEntity):
    """It stays available, since a lost bus is one of them."""

    _attr_translation_key = KEY
    _attr_state_class = SensorStateClass.MEASUREMENT

    def __init__(
        self,
        coordinator: BusCoordinator,
        alarms: Callable[[], Iterable[Alarm]],
        changes: Callbacks[[]],
    ) -> None:
        """Make the sensor of a bus."""
        super().__init__(coordinator, coordinator.master.bus_device, KEY)
        self._alarms = alarms
        self._changes = changes
        self._soon: asyncio.Handle | None = None
        self._count()

    @property
    @override
    def available(self) -> bool:
        return True

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self._changes.add(self._changed))
        self.async_on_remove(lambda: self._soon.cancel() if self._soon else None)
        self._count()

    def _count(self) -> None:
        alarms = list(self._alarms())
        shown = [alarm for alarm in alarms if not alarm.shelved]
        self._attr_native_value = len(shown)
        self._attr_extra_state_attributes = {
            "unaccepted": sum(not alarm.accepted for alarm in shown),
            "shelved": len(alarms) - len(shown),
        }

    @callback
    def _changed(self) -> None:
        """Count once for all the alarms of one report, or of one call."""
        self._soon = self._soon or self.hass.loop.call_soon(self._show)

    def _show(self) -> None:
        self._soon = None
        self._count()
        self.async_write_ha_state()
