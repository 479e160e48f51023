"""Points that are set to a number."""

import math
from typing import Any, override

from homeassistant.components.number import (
    ATTR_MAX,
    ATTR_MIN,
    NumberDeviceClass,
    NumberEntity,
)
from homeassistant.util.enum import try_parse_enum

from .actions.deeds import deed
from .core import Point
from .entity import PointEntity, platform_setup
from .features.points.bare_numbers import unit_of_bare
from .runtime.translate import translated_errors

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


_LARGEST = 1e9
"""Home Assistant needs bounds, also for a point that has none."""


class PointNumber(PointEntity, NumberEntity):
    """A level, a speed or a setpoint."""

    _digits = 3

    @override
    def take(self, point: Point) -> None:
        super().take(point)
        self._attr_device_class = try_parse_enum(NumberDeviceClass, point.device_class)
        self._attr_native_unit_of_measurement = point.unit
        self._attr_native_min_value = max(point.minimum, -_LARGEST)
        self._attr_native_max_value = min(point.maximum, _LARGEST)
        if point.step:
            self._attr_native_step = point.step
        elif hasattr(self, "_attr_native_step"):
            del self._attr_native_step

    @property
    @override
    def capability_attributes(self) -> dict[str, Any]:
        """Show an open range as no wider than its values need. More is still taken.

        A browser makes a box as wide as its bounds, which would hide the name.
        """
        attributes = super().capability_attributes
        if (value := self.value) is not None and abs(value) < _LARGEST:
            self._digits = max(self._digits, len(str(int(abs(2 * value)))))
        reach = 10**self._digits - 1
        low, high = attributes[ATTR_MIN], attributes[ATTR_MAX]
        if self.native_min_value == -_LARGEST:
            attributes[ATTR_MIN] = max(low, min(high, 0) - reach)
        if self.native_max_value == _LARGEST:
            attributes[ATTR_MAX] = min(high, max(low, 0) + reach)
        return attributes

    @property
    @override
    def native_value(self) -> float | None:
        value = self.reading.value
        return value if isinstance(value, int | float) else None

    @override
    async def async_set_native_value(self, value: float) -> None:
        # Home Assistant has read it in the unit that is shown now.
        with translated_errors(self.device_name):
            unit_of_bare(self, deed().by)
        whole = self.point.step is not None and self.point.step % 1 == 0
        await self.async_write(
            round(value) if whole and math.isfinite(value) else value
        )


async_setup_entry = platform_setup(PointNumber)
