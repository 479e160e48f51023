"""Points that are read as on or off."""

from typing import override

from homeassistant.components.binary_sensor import BinarySensorEntity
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
    entry.runtime_data.entity_sync.attach(PointBinarySensor)


class PointBinarySensor(PointEntity, BinarySensorEntity):
    """A contact, an alarm or a status bit."""

    @property
    @override
    def is_on(self) -> bool | None:
        value = self.reading.value
        return None if value is None else bool(value)
