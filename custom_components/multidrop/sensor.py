"""Points that are read as numbers or texts."""

from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorStateClass,
)
from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.util.enum import try_parse_enum

from .core import Point, Value
from .entity import PointEntity, platform_setup
from .runtime.statistics import statistics_units

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


class PointSensor(PointEntity, SensorEntity):
    """A measured value, a counter, or one of several states."""

    _unit_changed = False

    @override
    def take(self, point: Point) -> None:
        super().take(point)
        # Home Assistant compares it by identity, so as text it converts no temperature.
        kind = SensorDeviceClass.ENUM if point.options else point.device_class
        self._attr_device_class = try_parse_enum(SensorDeviceClass, kind)
        self._attr_native_unit_of_measurement = point.unit
        self._attr_suggested_display_precision = point.precision
        self._attr_state_class = try_parse_enum(SensorStateClass, point.state_class)
        self._attr_options = list(point.options) or None

    @override
    def get_initial_entity_options(self) -> None:
        """Keep the unit of the list, as its control does: no duct is read in psi."""

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        statistics_units(self.hass).check(self, changed=self._unit_changed)

    @override
    def follow(self, content: object) -> bool:
        unit = self.point.unit
        if not super().follow(content):
            return False
        self._unit_changed |= self.point.unit != unit
        statistics_units(self.hass).check(self, changed=self._unit_changed)
        return True

    @property
    @override
    def native_value(self) -> Value:
        value = self.reading.value
        if isinstance(value, bool) and len(self.point.options) == 2:
            return self.point.options[value]
        if self.point.options and value not in self.point.options:
            return None
        return value[:MAX_LENGTH_STATE_STATE] if isinstance(value, str) else value


async_setup_entry = platform_setup(PointSensor)
