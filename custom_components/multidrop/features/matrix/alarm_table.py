"""The table that says what each alarm shows, from a file and as it is stored."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
import re
from typing import Any

from ...core import Device, InputError
from ...lists.sheet import read_records, read_sheet
from ..cameras.holds import HIGHEST_PRIORITY, LOWEST_PRIORITY

MEMORY_KEY = "alarm_table"
LONGEST_HOLD = 86_400
MOST_ROWS = 5_000


def _spellings(*words: str) -> list[str]:
    return [
        f"{word} {end}" for word in words for end in ("", "no", "nr", "number", "id")
    ]


HEADINGS = {
    "alarm": _spellings("alarm", "alarm input"),
    "camera": _spellings("camera", "cam"),
    "preset": [*_spellings("preset", "position"), "preset name"],
    "monitor": _spellings("monitor", "mon"),
    "node": _spellings("camera node"),
    "hold": ["hold s", "hold seconds", "hold time", "hold time s"],
    "priority": ["prio"],
}
# Spreadsheets add ".0" and a thousands separator. "1.000" could be either.
_WHOLE = re.compile(
    r"([0-9]{1,9})(?:[.,]0{1,2})?|([1-9][0-9]?)(?:[,.](?!000)|['\s])([0-9]{3})"
)


class AlarmRowError(InputError):
    """A row cannot be used, so nothing of the table is."""

    text = "Row {row}: {problem} Nothing was changed."


class AlarmRowCountError(InputError):
    """The table is empty, or longer than any matrix needs."""

    text = "The table must have 1 to {most} rows under its header, but has {count}."


@dataclass(frozen=True, slots=True, kw_only=True)
class Response:
    """One row. An alarm may have several."""

    alarm: int
    camera: int
    preset: str | None = None
    """A number or a name."""
    monitor: int | None = None
    node: int | None = None
    """The camera's, if it is not the alarm's."""
    hold: int | None = None
    priority: int | None = None

    def as_dict(self) -> dict[str, Any]:
        """Return what the row gives, for storing."""
        return {key: value for key, value in asdict(self).items() if value is not None}


def stored_table(device: Device) -> list[Response]:
    """Return the rows for a device's alarms."""
    return [Response(**row) for row in device.memory.get(MEMORY_KEY, ())]


def store_table(device: Device, rows: Iterable[Response]) -> None:
    """Put these rows in place of all that there were."""
    device.remember(MEMORY_KEY, [row.as_dict() for row in rows] or None)


def read_table(data: bytes) -> dict[Response, str]:
    """Return the different rows of a file, each with its place in it."""
    rows: dict[Response, str] = {}
    for line, cells in read_records(read_sheet(data), HEADINGS, ("alarm", "camera")):
        # A spreadsheet's error, such as #REF!, must not pass for a comment.
        comment = line.cells[0].startswith("#") and not _WHOLE.fullmatch(
            cells["camera"]
        )
        if comment or not any(cells.values()):
            continue
        try:
            rows.setdefault(_response(cells), line.place)
        except ValueError as problem:
            raise AlarmRowError(row=line.place, problem=problem) from None
    if not 0 < len(rows) <= MOST_ROWS:
        raise AlarmRowCountError(most=MOST_ROWS, count=len(rows))
    return rows


def _response(cells: Mapping[str, str]) -> Response:
    texts = {**cells, "hold": re.sub(r"(?<=[0-9])\s*s$", "", cells["hold"])}
    preset = " ".join(texts.pop("preset").split())
    numbers = {key: _whole(key, text) for key, text in texts.items() if text}
    if missing := [key for key in ("alarm", "camera") if key not in numbers]:
        raise ValueError(f"it has no {missing[0]}.")
    if not preset and "monitor" not in numbers:
        raise ValueError("it has neither a preset nor a monitor.")
    for key, low, high in (
        ("hold", 0, LONGEST_HOLD),
        ("priority", LOWEST_PRIORITY, HIGHEST_PRIORITY),
    ):
        if not low <= numbers.get(key, low) <= high:
            raise ValueError(
                f"the {key} must be from {low} to {high}, but it is {numbers[key]}."
            )
    if _WHOLE.fullmatch(preset):
        preset = str(_whole("preset", preset))
    return Response(preset=preset or None, **numbers)


def _whole(key: str, text: str) -> int:
    if not (match := _WHOLE.fullmatch(text)):
        raise ValueError(
            f'the {key} must be a whole number in plain digits, but it is "{text[:40]}".'
        )
    return int(match[1] or match[2] + match[3])
