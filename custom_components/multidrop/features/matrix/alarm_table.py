"""The table that says what each alarm shows, from a file and as it is stored."""

from collections.abc import Mapping
from dataclasses import dataclass
import re

from ...capabilities.heads.holds import HIGHEST_PRIORITY, LOWEST_PRIORITY
from ...core import InputError, Record, parse_whole
from ...lists import read_table as read_rows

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


ALARM_TABLE = Record[tuple[Response, ...]](
    "alarm_table", (), sparse=True, row_id=("alarm", "camera")
)


def read_table(data: bytes) -> dict[Response, str]:
    """Return the different rows of a file, each with its place in it."""
    rows: dict[Response, str] = {}
    for line, cells in read_rows(data, HEADINGS, ("alarm", "camera")).rows:
        # A spreadsheet's error, such as #REF!, must not pass for a comment.
        camera = parse_whole(cells["camera"], grouped=True)
        comment = line.cells[0].startswith("#") and camera is None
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
    if (number := parse_whole(preset, grouped=True)) is not None:
        preset = str(number)
    return Response(preset=preset or None, **numbers)


def _whole(key: str, text: str) -> int:
    if (number := parse_whole(text, grouped=True)) is None:
        raise ValueError(
            f'the {key} must be a whole number in plain digits, but it is "{text[:40]}".'
        )
    return number
