"""Points that are switched on and off."""

from typing import Any, override

from homeassistant.components.switch import SwitchEntity

from .entity import PointEntity, platform_setup

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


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


async_setup_entry = platform_setup(PointSwitch)
