"""Commands that are given once."""

from typing import override

from homeassistant.components.button import ButtonEntity
from homeassistant.core import HomeAssistant
from homeassistant.helpers.entity_platform import AddConfigEntryEntitiesCallback

from .actions.area_guard import area_guard, async_check_press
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
    area_guard(hass)
    entry.runtime_data.entity_sync.attach(PointButton)


class PointButton(PointEntity, ButtonEntity):
    """A command without a value."""

    @override
    async def async_press(self) -> None:
        if self.point.stop_value is None:
            await async_check_press(self, self._context)
        await self.async_write(True)
