"""Numbers as an entity shows them, and as its device has them."""

from homeassistant.components.sensor.const import UNIT_CONVERTERS

from ...entity import PointEntity


def to_device_unit(entity: PointEntity, value: float) -> float:
    """Convert a number that a user gave. 22 on a sensor that shows °C is not 22 °F."""
    return _convert(entity, value, entity.unit_of_measurement, entity.point.unit)


def to_shown_unit(entity: PointEntity, value: float) -> float:
    """Convert a device's number to the unit that the user sees."""
    return _convert(entity, value, entity.point.unit, entity.unit_of_measurement)


def _convert(
    entity: PointEntity, value: float, old: str | None, new: str | None
) -> float:
    converter = UNIT_CONVERTERS.get(entity.point.device_class)
    if converter and old != new and {old, new} <= converter.VALID_UNITS:
        # Rounded, or 35 °C would be a hair over a limit of 95 °F.
        return float(f"{converter.convert(value, old, new):.10g}")
    return value
