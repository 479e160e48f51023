"""Points that are set to one of several choices."""

from typing import override

from homeassistant.components.select import SelectEntity

from .entity import PointEntity, platform_setup

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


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


async_setup_entry = platform_setup(PointSelect)
