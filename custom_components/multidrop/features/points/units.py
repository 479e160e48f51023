"""Numbers as an entity shows them, and as its device has them."""

from homeassistant.components.sensor.const import UNIT_CONVERTERS

from ...actions.point_ref import PointRef
from ...core import Value
from ...entity import PointEntity
from ...lists.points.units import find_unit

_KNOWN = {unit for kind in UNIT_CONVERTERS.values() for unit in kind.VALID_UNITS}


def spelled(unit: str) -> str:
    """Return a unit as Home Assistant writes it. Its own stay: mW is not MW."""
    found = None if unit in _KNOWN else find_unit(unit)
    return found.symbol if found else unit


def converted(
    number: float, old: str, new: str, device_class: str | None, *, span: bool = False
) -> float | None:
    """Convert a number, if that can be done. A ``span`` of 1 °C is 1.8 °F."""
    if old == new:
        return number
    converter = UNIT_CONVERTERS.get(device_class)
    if not (converter and {old, new} <= converter.VALID_UNITS):
        return None
    zero = converter.convert(0, old, new) if span else 0
    # Rounded, or 35 °C would be a hair over a limit of 95 °F.
    return float(f"{converter.convert(number, old, new) - zero:.7g}")


def to_shown_unit(entity: PointEntity, value: float, *, span: bool = False) -> float:
    """Convert a device's number to the unit that the user sees."""
    point, shown = entity.point, entity.unit_of_measurement or ""
    result = converted(value, point.unit or "", shown, point.device_class, span=span)
    return value if result is None else result


def as_shown(ref: PointRef, value: Value) -> tuple[Value, str | None]:
    """Return a point's value and its unit, as its entity has them."""
    unit = point.unit if (point := ref.device.points.get(ref.key)) else None
    if (
        unit
        and isinstance(value, int | float)
        and (entity := ref.entity_as(PointEntity))
    ):
        return float(f"{to_shown_unit(entity, value):.7g}"), entity.unit_of_measurement
    return value, unit


def in_words(ref: PointRef, value: Value, text: str | None = None) -> str | None:
    """Return a point's value for the audit trail."""
    if text or value is None or isinstance(value, str):
        return text or (None if value is None else str(value))
    if isinstance(value, bool):
        return "on" if value else "off"
    number, unit = as_shown(ref, value)
    return f"{number:.7g} {unit or ''}".strip()
