"""What an object's numbers mean: its status bits, and its row in the point list."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache, lru_cache
import math
from types import MappingProxyType

from ...capabilities import CONDITION, Condition, PointRow
from ...core import Kind, Point, UnknownOptionError, Value, check_range
from .bodies import ObjectId
from .tables import (
    ADI,
    AI,
    ANALOG_CONDITIONS,
    BINARY_ALARM,
    BINARY_TROUBLE,
    BY_TYPE,
    OVERRIDDEN,
    UNRELIABLE,
    Format,
    Raw,
    Region,
)

NORMAL = "normal"
UNLISTED = PointRow(type="", number=0)
"""The row of every object that no list names."""

_BINARY_WORDS = {"on": 1, "true": 1, "1": 1, "off": 0, "false": 0, "0": 0}
_FLOAT_DIGITS = 7
"""More digits of a single-precision float are noise: 72.1 is 72.0999985."""


def _limit_state(region: Region, status: int) -> str:
    if region is AI:
        return ANALOG_CONDITIONS.get(status >> 4 & 7, NORMAL)
    if region.binary and status & BINARY_ALARM:
        return "alarm"
    return "trouble" if region.binary and status & BINARY_TROUBLE else NORMAL


def condition_of(region: Region, status: int) -> Condition:
    """Return the condition in a status byte."""
    unreliable = status & UNRELIABLE
    return (
        Condition.UNRELIABLE if unreliable else Condition(_limit_state(region, status))
    )


@cache
def status_attributes(region: Region, status: int) -> Mapping[str, object]:
    """Return a status byte in words. Points share these, to keep memory small."""
    state = _limit_state(region, status)
    return MappingProxyType(
        {
            "reliable": not status & UNRELIABLE,
            "overridden": bool(status & OVERRIDDEN),
            "warning": state.endswith("warning"),
            "alarm": state.endswith("alarm"),
            CONDITION: condition_of(region, status).value,
            "status": status,
        }
    )


def format_of(region: Region, row: PointRow) -> Format:
    """Return how an object's value is written."""
    return Format.UNSIGNED if region is ADI and row.unsigned else region.format


def scaled(raw: Raw, scale: float) -> Raw | None:
    """Return a number in the list's units, without the noise of its packing."""
    if isinstance(raw, int):
        return raw if scale == 1 else float(f"{raw * scale:.10g}")
    if not math.isfinite(value := raw * scale):
        return None
    whole = abs(raw) >= 10**_FLOAT_DIGITS
    return value if whole else float(f"{value:.{_FLOAT_DIGITS}g}")


def unscaled(name: str, value: object, form: Format, scale: float) -> Raw:
    """Return a number as the device holds it, or raise if it does not fit."""
    check_range(name, value, *sorted((form.minimum * scale, form.maximum * scale)))
    assert isinstance(value, int | float)
    return value / scale if form is Format.FLOAT else round(value / scale)


def shown(region: Region, row: PointRow, raw: Raw) -> Value:
    """Return the value that the point shows."""
    if region.binary:
        return bool(raw)
    if region is ADI and row.unsigned:
        raw = int(raw) & 0xFFFF
    if row.states:
        return next((text for number, text in row.states if number == raw), None)
    return scaled(raw, row.scale)


def in_words(region: Region, row: PointRow, raw: Raw) -> str:
    """Return a value for a message, with its unit."""
    if region.binary:
        return dict(row.states).get(int(raw), "on" if raw else "off")
    if (value := shown(region, row, raw)) is None:
        return f"{raw:g}"
    return value if isinstance(value, str) else f"{value:.10g} {row.unit or ''}".strip()


def held(object_id: ObjectId, row: PointRow, value: Value) -> Raw:
    """Return what to send for a value or a state's text, or raise an `InputError`."""
    name, form = row.name or str(object_id), format_of(object_id.region, row)
    if object_id.region.binary or row.states:
        texts = [text for _, text in row.states] or ["on", "off"]
        choices = _BINARY_WORDS if object_id.region.binary else {}
        choices = choices | {str(number): number for number, _ in row.states}
        choices |= {text.casefold(): number for number, text in row.states}
        word = f"{value:g}" if isinstance(value, int | float) else str(value)
        if (number := choices.get(word.strip().casefold())) is None:
            raise UnknownOptionError(name=name, options=", ".join(texts), value=value)
        return unscaled(name, number, form, 1)
    name = f"{name} ({row.unit})" if row.unit else name
    if isinstance(value, str):
        try:
            value = float(value)
        except ValueError:
            check_range(name, value, *_bounds(form, row))
    check_range(
        name, str(value) if isinstance(value, bool) else value, *_bounds(form, row)
    )
    return unscaled(name, value, form, row.scale)


def _bounds(form: Format, row: PointRow) -> tuple[float, float]:
    low, high = sorted((form.minimum * row.scale, form.maximum * row.scale))
    return (
        low if row.minimum is None else max(low, row.minimum),
        high if row.maximum is None else min(high, row.maximum),
    )


@lru_cache(maxsize=2048)
def points_of(key: str, object_id: ObjectId, row: PointRow) -> tuple[Point, ...]:
    """Return an object's points. Like controllers share them, to keep memory small."""
    return tuple(_points_of(key, object_id, row))


def _points_of(key: str, object_id: ObjectId, row: PointRow) -> Iterator[Point]:
    """Yield the points that show an object and change it. Only one shows its value."""
    region = object_id.region
    numeric = not (region.binary or row.states)
    texts = tuple(dict.fromkeys(text for _, text in row.states))
    device_class = row.device_class if numeric or region.binary else None
    point = Point(
        key=key,
        kind=Kind.BINARY_SENSOR if region.binary else Kind.SENSOR,
        # A type's icon would hide that of the device class.
        label="n2_point" if device_class and row.name else _LABELS[region.type],
        number=object_id.number,
        name=row.name or None,
        device_class=device_class,
        state_class=row.state_class if numeric else None,
        unit=row.unit if numeric else None,
        options=() if region.binary else texts,
        enabled=row is not UNLISTED or not region.internal,
    )
    # A binary sensor can only be on or off, so its words need a sensor of their own.
    words = (dict(row.states).get(0, "Off"), dict(row.states).get(1, "On"))
    has_words = region.binary and [w.casefold() for w in words] != ["off", "on"]
    control_shows_it = row.writable and row.command != "pulse"
    yield replace(point, visible=not (has_words or control_shows_it))
    if has_words and not control_shows_it:
        yield Point(
            key=f"{key}_text",
            kind=Kind.SENSOR,
            label="n2_point",
            name=row.name or str(object_id),
            source=key,
            options=words,
        )
    if not row.writable:
        return
    control = Point(
        key=row.control_key,
        kind=Kind.SWITCH,
        label="n2_control",
        name=row.name or str(object_id),
        source=key,
    )
    if row.command == "pulse":
        yield replace(control, kind=Kind.BUTTON)
    elif region.binary:
        yield control
    elif texts:
        yield replace(control, kind=Kind.SELECT, options=texts)
    else:
        form = format_of(region, row)
        low, high = _bounds(form, row)
        fine = 0.01 if high - low <= 10 else 0.1
        yield replace(
            control,
            kind=Kind.NUMBER,
            device_class=device_class,
            unit=row.unit,
            minimum=low,
            maximum=high,
            step=fine if form is Format.FLOAT else abs(row.scale),
        )


_LABELS = {type_: f"n2_{type_}" for type_ in BY_TYPE}
