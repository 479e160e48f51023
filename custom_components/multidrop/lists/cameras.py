"""A guard room's two tables: the sheet of its cameras, and its alarm table."""

from collections.abc import Collection, Mapping
import re
from urllib.parse import urlsplit

from ..capabilities import filled
from ..core import InputError, check_range, parse_whole
from .points.cells import is_flag, read_flag
from .records import Records, Row, read_table

MOST_ROWS = 5_000
HIDDEN = "***"

SHEET: Mapping[str, Collection[str]] = {
    "camera": ["entity", "camera entity"],
    "bus": ["line"],
    "address": [],
    "name": ["camera name"],
    "area": ["room"],
    "keyboard number": ["keyboard"],
    "picture": ["stream", "stream url", "stream address"],
    "still": ["still url", "still address", "snapshot"],
    "username": ["user"],
    "password": [],
    "presets": ["preset", "preset names"],
    "spare preset": ["spare"],
    "onvif": ["onvif share", "share", "shared"],
    "recorder": ["recorder name"],
    "autotracking": [],
}
ALARM_TABLE: Mapping[str, Collection[str]] = {
    "alarm": ["alarm input", "sensor"],
    "when": [],
    "matrix": [],
    "camera": ["cam"],
    "node": ["camera node"],
    "preset": ["position", "preset name"],
    "monitor": ["mon"],
    "input": ["matrix input"],
    "hold": ["hold s", "hold seconds", "hold time", "hold time s"],
    "priority": ["prio"],
}

_PRESET = re.compile(r"\s*([0-9]{1,9})\s*[=:](.*)", re.DOTALL)
_NEXT_PRESET = re.compile(r"[;\n]|[,|](?=\s*[0-9]{1,9}\s*=)")
_PLAIN_PATH = re.compile(
    r"""(?: [/?&=._-] | [0-9]{1,4}(?![0-9])
    | streaming | stream | channels? | ch | camera | cam | video | live | main | subtype
    | sub | realmonitor | preview | profile | media | axis | amp | isapi | onvif | cgi
    | bin | mjpe?g | jpe?g | mpeg | image | snapshot | still | picture | sdp | av | h
    )*+""",
    re.IGNORECASE | re.VERBOSE,
)
"""An encoder may take a password anywhere in its address, so only known words show."""


class RowCountError(InputError):
    """The table is longer than any site needs."""

    text = "The table may have {most} rows, but would have {count}."


class NotWholeError(InputError):
    """Rounding would reach a camera that nobody named."""

    text = 'The {what} must be a whole number in plain digits, but it is "{text}".'


class NotYesOrNoError(InputError):
    """A cell that switches something says neither."""

    text = 'The column {what} takes yes or no, but it has "{text}".'


class PresetCellError(InputError):
    """A preset lacks its number."""

    text = 'Write presets as "1=Gate; 2=Yard". "{text}" has no number before it.'


def read_cameras(data: bytes, encoding: str | None = None) -> Records:
    """Return the rows of a camera sheet."""
    return _used(read_table(data, SHEET, [("camera", "address")], encoding))


def read_alarm_table(data: bytes, encoding: str | None = None) -> Records:
    """Return the rows of an alarm table."""
    return _used(read_table(data, ALARM_TABLE, ["alarm", "camera"], encoding))


def _used(records: Records) -> Records:
    rows = [
        Row(line, {key: text and filled(text) for key, text in cells.items()})
        for line, cells in records.rows
        # A spreadsheet's error, such as #REF!, must not pass for a comment.
        if not re.match(r"#(?![A-Z/0]+[!?]?$)(?![0-9])", line.cells[0])
    ]
    rows = [row for row in rows if any(row.cells.values())]
    if len(rows) > MOST_ROWS:
        raise RowCountError(most=MOST_ROWS, count=len(rows))
    return records._replace(rows=rows)


def number_in(
    cells: Mapping[str, str], key: str, allowed: range | None = None
) -> int | None:
    """Return the whole number in a cell, or None if that is empty."""
    if not (text := cells.get(key, "")):
        return None
    bare = re.sub(r"(?<=[0-9]) ?s$", "", text) if key == "hold" else text
    if (number := parse_whole(bare, grouped=True)) is None:
        raise NotWholeError(what=key, text=text[:40])
    if allowed:
        check_range(f"the {key}", number, allowed[0], allowed[-1])
    return number


def flag_in(cells: Mapping[str, str], key: str) -> bool:
    """Return whether a cell says yes. An empty one says no."""
    if not is_flag(text := cells[key] or "no"):
        raise NotYesOrNoError(what=key, text=text[:40])
    return read_flag(text, key)


def presets_in(cell: str) -> list[tuple[int, str]]:
    """Return the numbers and names in ``1=Gate; 2=Yard``."""
    presets = []
    for part in filter(str.strip, _NEXT_PRESET.split(cell.replace(";;", "\0"))):
        part = part.replace("\0", ";")  # noqa: PLW2901
        if not (match := _PRESET.fullmatch(part)):
            raise PresetCellError(text=part.strip()[:40])
        presets.append((int(match[1]), match[2]))
    return presets


def presets_cell(presets: Mapping[int, str]) -> str:
    """Return what `presets_in` reads. A semicolon in a name is doubled."""
    names = sorted(presets.items())
    return "; ".join(f"{number}={name.replace(';', ';;')}" for number, name in names)


def address_cell(address: str) -> str:
    """Return an address without its login, and with no path that might hold one."""
    if not address:
        return ""
    parts = urlsplit(address)
    start = f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}"
    rest = address.partition(parts.netloc)[2]
    if "@" in rest:
        # A password with a slash in it has passed for the host.
        return f"{parts.scheme}://{HIDDEN}"
    return start + (rest if _PLAIN_PATH.fullmatch(rest) else f"/{HIDDEN}")
