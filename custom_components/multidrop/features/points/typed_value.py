"""The value of an override, as somebody has typed it."""

from contextlib import suppress
import re
from typing import NamedTuple

from ...core import InputError, Kind, Value
from ...entity import PointEntity
from ...lists.points.numbers import NUMBER, BadCellError, plain_signs, read_number
from ...lists.points.units import find_unit
from .units import converted, spelled

_QUANTITY = re.compile(rf"({NUMBER})\s*([^0-9.,\s].*)?")
LONGEST = 100


class UnclearValueError(InputError):
    """Text is no number, or could be two."""

    text = "{device}: {point} was not overridden, because {reason}."


class OtherUnitError(InputError):
    """A value's unit is not that of its point."""

    text = "{device}: {point} is in {unit}, not in {typed}. Nothing was sent."


class NoUnitError(InputError):
    """A value has a unit, and nothing says what its point's is."""

    text = (
        "{device}: {point} has no unit in its point list, so a value in {typed} cannot "
        "be converted. Give it one there, or name the unit that it works in."
    )


class Quantity(NamedTuple):
    """A number, and its unit unless it is bare."""

    number: float
    unit: str | None = None


def quantity(entity: PointEntity, value: Value) -> Quantity | None:
    """Return the number in a value. None stands for a state, which the device reads."""
    point = entity.device.points[entity.point.reading_key]
    if isinstance(value, bool) or point.kind is Kind.BINARY_SENSOR or point.options:
        return None
    with suppress(ValueError):
        return Quantity(float(str(value)))
    text = plain_signs(str(value)).strip()
    match = _QUANTITY.fullmatch(text) if len(text) <= LONGEST else None
    digits, typed = match.groups() if match else (text[:LONGEST], None)
    try:
        return Quantity(read_number(digits, "value", None), typed)
    except BadCellError as error:
        raise UnclearValueError(point=str(entity.name), reason=error) from error


def in_device_unit(
    entity: PointEntity,
    number: float,
    unit: str | None,
    point_unit: str | None = None,
    *,
    span: bool = False,
) -> float:
    """Convert a number. ``point_unit`` is that of a point whose list gives none."""
    own, kind, name = entity.point.unit, entity.point.device_class, str(entity.name)
    if point_unit and not own:
        own, kind = find_unit(point_unit) or (point_unit, None)
    # An output that no list describes is nearly always a percentage.
    if unit is None or unit == own or (unit == "%" and not own):
        return number
    if not own:
        raise NoUnitError(point=name, typed=unit)
    if (result := converted(number, spelled(unit), own, kind, span=span)) is None:
        shown = entity.unit_of_measurement or own
        raise OtherUnitError(point=name, unit=shown, typed=unit)
    return result
