"""Points that are read as numbers or texts."""

from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorStateClass,
)
from homeassistant.const import MAX_LENGTH_STATE_STATE
from homeassistant.util.enum import try_parse_enum

from .coordinator import BusCoordinator
from .core import Device, Point, Value
from .entity import PointEntity, platform_setup

# The bus puts commands in order, and a stop must never wait behind one here.
PARALLEL_UPDATES = 0


class PointSensor(PointEntity, SensorEntity):
    """A measured value, a counter, or one of several states."""

    def __init__(
        self, coordinator: BusCoordinator, device: Device, point: Point
    ) -> None:
        """Make the sensor of a point."""
        super().__init__(coordinator, device, point)
        # Home Assistant compares it by identity, so as text it converts no temperature.
        self._attr_device_class = try_parse_enum(SensorDeviceClass, point.device_class)
        self._attr_native_unit_of_measurement = point.unit
        self._attr_suggested_display_precision = point.precision
        if point.state_class:
            self._attr_state_class = SensorStateClass(point.state_class)
        if point.options:
            self._attr_device_class = SensorDeviceClass.ENUM
            self._attr_options = list(point.options)

    @property
    @override
    def native_value(self) -> Value:
        value = self.reading.value
        if self.point.options and value not in self.point.options:
            return None
        return value[:MAX_LENGTH_STATE_STATE] if isinstance(value, str) else value


async_setup_entry = platform_setup(PointSensor)
