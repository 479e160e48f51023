"""Writing rows as a table that reads back the same."""

from collections.abc import Iterable, Iterator

from ...capabilities import PointRow, PointType
from ..delimited import Cell
from .headings import NAME_FIELDS
from .vocabulary import Vocabulary

_HEADER = (
    *("Address", "Type", "Number", "Name", "Unit", "Device class", "State class"),
    *("Scale", "Unsigned", "States", "Writable", "Command", "Min", "Max"),
    *("Deadband", "Poll rate", "Role"),
)


def as_table(
    rows: Iterable[tuple[int, PointRow]], vocabulary: Vocabulary
) -> Iterator[tuple[Cell, ...]]:
    """Yield the header, then the cells of each row with its device's address."""
    width = len(NAME_FIELDS if vocabulary.names_only else _HEADER)
    yield _HEADER[:width]
    for address, row in rows:
        meaning = _meaning(row, vocabulary.list_format.type_of(row.type))
        yield (address, row.type.upper(), row.number, row.name, *meaning)[:width]


def short(number: float | None) -> float | None:
    """Return a whole number without its decimals."""
    return int(number) if number is not None and number % 1 == 0 else number


def _meaning(row: PointRow, kind: PointType) -> tuple[Cell, ...]:
    # Left empty, the limits or the states would decide whether it is unsigned.
    undecided = kind.largest_signed and (row.maximum is not None or row.states)
    return (
        row.unit,
        row.device_class,
        row.state_class,
        None if row.scale == 1 else short(row.scale),
        "yes" if row.unsigned else "no" if undecided else None,
        "; ".join(f"{number} = {text}" for number, text in row.states),
        "yes" if row.writable else None,
        row.command,
        *map(short, (row.minimum, row.maximum, row.deadband, row.poll_interval)),
        row.role,
    )


def summary(row: PointRow) -> str:
    """Return all but a row's point and name in a few words."""
    states = ", ".join(f"{number} = {text}" for number, text in row.states)
    parts = (
        row.unit,
        row.device_class,
        row.scale != 1 and f"scale {short(row.scale)}",
        row.unsigned and "unsigned",
        states,
        row.minimum is not None and f"from {short(row.minimum)}",
        row.maximum is not None and f"up to {short(row.maximum)}",
        row.deadband is not None and f"deadband {short(row.deadband)}",
        row.poll_interval and f"every {short(row.poll_interval)} s",
        row.writable and (f"writable by {row.command}" if row.command else "writable"),
        row.role and f"role {row.role}",
    )
    return "; ".join(part for part in parts if isinstance(part, str) and part)
