"""Points that are switched on and off."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .coordinator import MultidropConfigEntry
from .entity import PointEntity

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


async def async_setup_entry(
    hass: HomeAssistant,
    entry: MultidropConfigEntry,
    async_add_entities: AddConfigEntryEntitiesCallback,
) -> None:
    """Offer this platform to the bus, whose entities come and go."""
    entry.runtime_data.entity_sync.attach(PointSwitch)


class PointSwitch(PointEntity, SwitchEntity):
    """A relay, an output or a setting."""

    @property
    @override
    def is_on(self) -> bool | None:
        value = self.reading.value
        return None if value is None else bool(value)

    @override
    async def async_turn_on(self, **kwargs: Any) -> None:
        await self.async_write(True)

    @override
    async def async_turn_off(self, **kwargs: Any) -> None:
        await self.async_write(False)
