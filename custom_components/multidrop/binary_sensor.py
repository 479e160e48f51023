"""Points that are read as on or off."""

from typing import override

from homeassistant.components.binary_sensor import BinarySensorEntity

from .entity import PointEntity, platform_setup

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


class PointBinarySensor(PointEntity, BinarySensorEntity):
    """A contact, an alarm or a status bit."""

    @property
    @override
    def is_on(self) -> bool | None:
        value = self.reading.value
        return None if value is None else bool(value)


async_setup_entry = platform_setup(PointBinarySensor)
