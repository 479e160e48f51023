"""Points that are set to one of several choices."""

from typing import override

from homeassistant.components.select import SelectEntity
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
    entry.runtime_data.entity_sync.attach(PointSelect)


class PointSelect(PointEntity, SelectEntity):
    """A mode or a choice."""

    @property
    @override
    def options(self) -> list[str]:
        return list(self.point.options)

    @property
    @override
    def current_option(self) -> str | None:
        value = self.reading.value
        return value if isinstance(value, str) else None

    @override
    async def async_select_option(self, option: str) -> None:
        await self.async_write(option)
