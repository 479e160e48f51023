"""The value of an override, as somebody has typed it."""

from contextlib import suppress
import re

from homeassistant.components.sensor.const import UNIT_CONVERTERS

from ...core import InputError, Kind, Value
from ...entity import PointEntity
from ...lists.points.numbers import NUMBER, BadCellError, plain_signs, read_number
from .units import to_device_unit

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
        "{device}: {point} has no unit in its point list, so {typed} cannot be "
        "checked. Give the number alone."
    )


def device_value(entity: PointEntity, value: float | str) -> Value:
    """Return a value in the device's unit. A state's text is left for the device."""
    point = entity.device.points[entity.point.reading_key]
    if isinstance(value, bool) or point.kind is Kind.BINARY_SENSOR or point.options:
        return value
    with suppress(ValueError):
        return to_device_unit(entity, float(value))
    name, text = str(entity.name), plain_signs(str(value)).strip()
    quantity = _QUANTITY.fullmatch(text) if len(text) <= LONGEST else None
    digits, typed = quantity.groups() if quantity else (text[:LONGEST], None)
    try:
        number = read_number(digits, "value", None)
    except BadCellError as error:
        raise UnclearValueError(point=name, reason=error) from error
    # An output that no list describes is nearly always a percentage.
    if typed is None or (typed == "%" and not point.unit):
        return to_device_unit(entity, number)
    if not point.unit:
        raise NoUnitError(point=name, typed=typed)
    if _bare(typed) == _bare(point.unit):
        return number
    converter = UNIT_CONVERTERS.get(point.device_class)
    if converter and point.unit in converter.VALID_UNITS:
        like = [u for u in converter.VALID_UNITS if u and _bare(u) == _bare(typed)]
        if len(like) == 1:
            return float(f"{converter.convert(number, like[0], point.unit):.7g}")
    raise OtherUnitError(point=name, unit=entity.unit_of_measurement, typed=typed)


def _bare(unit: str) -> str:
    """Letter case counts in all but a temperature: mW is not MW."""
    letter = unit.lstrip("°º ").upper()
    return letter if letter in ("C", "F") else unit
