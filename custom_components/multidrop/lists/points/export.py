"""Writing rows as a table that reads back the same."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...capabilities import DIFFERENTIAL, LIMITS, PointId, PointRow, PointType
from ..delimited import Cell
from .differences import is_difference
from .headings import NAME_FIELDS
from .limits import DeviceLimits
from .result import About
from .units import find_unit, state_classes
from .vocabulary import Vocabulary

_HEADER = (
    *("Address", "Type", "Number", "Name", "Present value", "Unit"),
    *("Device name", "Area", "Labels", "Served by"),
    *("States", "Writable", "Command", "Min", "Max", "Role", "Scale", "Unsigned"),
    *("Device class", "State class", "Deadband", "Poll rate"),
    *("Alarm below", "Alarm above", "Alarm delay", "Alarm priority"),
    *("Low alarm", "Low warning", "High warning", "High alarm", "Differential"),
)


class Exported(NamedTuple):
    """All that a file says of one device."""

    address: int
    rows: Sequence[PointRow]
    about: About = About()
    values: Mapping[PointId, Cell] = {}
    limits: Mapping[PointId, DeviceLimits] = {}


def as_table(
    devices: Iterable[Exported], vocabulary: Vocabulary
) -> Iterator[tuple[Cell, ...]]:
    """Yield the header, then each point. A device's name is in its first row only."""
    width = len(NAME_FIELDS if vocabulary.names_only else _HEADER)
    yield _HEADER[:width]
    for device in devices:
        about: tuple[Cell, ...] = device.about
        if not device.rows and not vocabulary.names_only:
            yield (device.address, *[None] * 5, *about, *[None] * width)[:width]
        for row in device.rows:
            limits = device.limits.get(row.id, {})
            yield (
                *(device.address, row.type.upper(), row.number, row.name),
                *(device.values.get(row.id), row.unit, *about),
                *_meaning(row, vocabulary.list_format.type_of(row.type)).values(),
                *(short(limits.get(name)) for name in (*LIMITS, DIFFERENTIAL)),
            )[:width]
            about = About()


def short(number: float | None) -> float | None:
    """Return a whole number without its decimals."""
    return int(number) if number is not None and number % 1 == 0 else number


def cells_of(row: PointRow, kind: PointType) -> dict[str, str]:
    """Return the cells of a row that are not empty, by field."""
    cells = {"name": row.name, "unit": row.unit, **_meaning(row, kind)}
    return {field: str(cell) for field, cell in cells.items() if cell not in (None, "")}


def _meaning(row: PointRow, kind: PointType) -> dict[str, Cell]:
    # Left empty, the limits or the states would decide whether it is unsigned.
    undecided = kind.largest_signed and (row.maximum is not None or row.states)
    device_class, state_class = _classes(row)
    return {
        "states": "; ".join(f"{number} = {text}" for number, text in row.states),
        "writable": "yes" if row.writable else None,
        "command": row.command,
        "minimum": short(row.minimum),
        "maximum": short(row.maximum),
        "role": row.role,
        "scale": None if row.scale == 1 else short(row.scale),
        "unsigned": "yes" if row.unsigned else "no" if undecided else None,
        "device_class": device_class,
        "state_class": state_class,
        "deadband": short(row.deadband),
        "poll": short(row.poll_interval),
        "low_limit": short(row.low_limit),
        "high_limit": short(row.high_limit),
        "limit_delay": short(row.limit_delay),
        "alarm_priority": row.alarm_priority,
    }


def _classes(row: PointRow) -> tuple[str | None, str | None]:
    """Leave out what the unit implies, so that a new unit brings its own."""
    unit = find_unit(row.unit or "")
    if row.device_class != (unit.device_class if unit else None) or is_difference(row):
        return row.device_class, row.state_class
    usual = row.unit and row.state_class == state_classes(row.device_class)[0]
    return None, None if usual else row.state_class


def summary(row: PointRow) -> str:
    """Return all but a row's point and name in a few words."""
    states = ", ".join(f"{number} = {text}" for number, text in row.states)
    parts = (
        row.unit,
        *_classes(row),
        row.scale != 1 and f"scale {short(row.scale)}",
        row.unsigned and "unsigned",
        states,
        row.minimum is not None and f"from {short(row.minimum)}",
        row.maximum is not None and f"up to {short(row.maximum)}",
        row.deadband is not None and f"deadband {short(row.deadband)}",
        row.poll_interval and f"every {short(row.poll_interval)} s",
        row.writable and (f"writable by {row.command}" if row.command else "writable"),
        row.role and f"role {row.role}",
        row.low_limit is not None and f"alarm below {short(row.low_limit)}",
        row.high_limit is not None and f"alarm above {short(row.high_limit)}",
        row.limit_delay is not None and f"after {short(row.limit_delay)} s",
        row.alarm_priority and f"priority {row.alarm_priority}",
    )
    return "; ".join(part for part in parts if isinstance(part, str) and part)


def described(row: PointRow | None) -> str:
    """Return a row's name and its `summary`."""
    if row is None:
        return "none"
    return f"{row.name} ({details})".strip() if (details := summary(row)) else row.name
