"""The cells with a point's alarm limits: those for its device, and those we watch."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from itertools import pairwise

from ...capabilities import DIFFERENTIAL, LIMITS, PointRow, PointType, filled, quoted
from ...core import parse_whole
from .cells import is_flag, read_seconds
from .numbers import BadCellError, read_amount

type DeviceLimits = Mapping[str, float]
"""By the names that `PointAttributes` has for them."""

_WATCHED = {"low_alarm": "low_limit", "high_alarm": "high_limit"}
_NAMES = {
    **{name: name.replace("_", " ") for name in (*LIMITS, DIFFERENTIAL)},
    "low_limit": '"alarm below"',
    "high_limit": '"alarm above"',
}


def read_limits(
    row: PointRow,
    kind: PointType,
    cells: Mapping[str, str],
    mark: str | None,
    note: Callable[[str], None],
) -> tuple[PointRow, DeviceLimits]:
    """Return the row with the limits to watch, and the limits for its device."""
    limits = {}
    for name, words in _NAMES.items():
        if not (text := filled(cells.get(name, ""))):
            continue
        # A designer's schedule only ticks the alarms that a point should have.
        if kind.binary or row.states or (is_flag(text) and not text.isdigit()):
            note(f"{quoted(text)} is not taken as a limit for {words}")
        else:
            limits[name] = read_amount(text, words, mark, row.unit)
    if not kind.holds_limits:
        for name in (n for n in (*LIMITS, DIFFERENTIAL) if n in limits):
            value = limits.pop(name)
            if name in _WATCHED and _WATCHED[name] not in limits:
                limits[_WATCHED[name]] = value
            else:
                note(
                    f"{row.id.label} cannot hold a {_NAMES[name]}, so that is left out"
                )
    for order in (LIMITS, tuple(_WATCHED.values())):
        for low, high in pairwise(name for name in order if name in limits):
            if limits[low] > limits[high]:
                raise BadCellError(
                    f"the {_NAMES[low]} {limits[low]:g} is over the {_NAMES[high]} "
                    f"{limits[high]:g}"
                )
    if limits.get(DIFFERENTIAL, 0) < 0:
        raise BadCellError("the differential cannot be negative")
    delay, priority = (
        filled(cells.get(name, "")) for name in ("limit_delay", "alarm_priority")
    )
    if priority and parse_whole(priority) not in range(1, 10):
        raise BadCellError(f"the alarm priority {quoted(priority)} is not from 1 to 9")
    row = replace(
        row,
        low_limit=limits.pop("low_limit", None),
        high_limit=limits.pop("high_limit", None),
        limit_delay=read_seconds(delay, "alarm delay", mark) if delay else None,
        alarm_priority=parse_whole(priority),
    )
    return row, limits
