"""A range's roster as people keep it: a list of names, a table, or a grid of relays."""

from collections.abc import Iterator, Sequence
import re
from typing import NamedTuple

from ..capabilities import (
    LONGEST_ROSTER,
    MOST_DETAILS,
    Entrant,
    Line,
    RosterSizeError,
    Shooter,
    squeezed,
)
from ..core import InputError, checked_name
from .records import WideRowError
from .sheet import SheetFile

_SPELLINGS = {
    "name": "names shooter shooters shootername fullname competitor competitorname "
    "firer firername soldier soldiername participant student schütze teilnehmer",
    "last": "lastname surname familyname nachname",
    "first": "firstname givenname givennames forename vorname",
    "middle": "middlename middleinitial mi",
    "relay": "firingorder order durchgang",
    "lane": "firingpoint firinglane point target bahn stand",
    "rank": "grade dienstgrad",
    "id": "idcode badge badgeid dodid service member",
    "unit": "club team company verein einheit",
    "weapon": "firearm gun waffe",
}
_KEYS = {word: key for key, more in _SPELLINGS.items() for word in (key, *more.split())}
_NAME_PARTS = ("first", "middle", "last")
_EXTRA = re.compile(r"[(\[].*|\W(?:no|nr|num|number)\W*$", re.IGNORECASE | re.DOTALL)
_SECTION = re.compile(
    r"\W*(?:relay|firing order|durchgang)\W*(?:no\W*)?(\d{1,4})(?:\W.*)?", re.IGNORECASE
)
_NUMBER = re.compile(r"\D*(\d{1,4})(?:[.,]0+)?\.?")
_NUMBERING = re.compile(r"^(?:\d{1,4}(?:[.)]\s+|[.)]?$)|[-*\N{BULLET}](?:\s+|$))")
_LANE = re.compile(
    r"^(?:lane|bahn)\s*(\d{1,4})(?:[\s:.)\N{EN DASH}-]+|$)", re.IGNORECASE
)
_MOST_SHOWN = 20


class RosterHeadingsError(InputError):
    """A table has columns, and none is known to hold the names."""

    text = (
        'Row {row} of the roster has several columns ("{cells}"), but no row above it '
        "has a heading such as Name, or Last and First. Add one."
    )


class NoShootersError(InputError):
    """There is a header, or a title, and no more."""

    text = "The roster names no shooter."


class RosterTable(NamedTuple):
    """What a roster holds, and how it was read."""

    entrants: list[Entrant]
    columns: dict[str, str]
    """What each heading was read as. One that is not known is kept as itself."""
    not_read: list[str]
    """The first rows that gave no shooter, such as titles."""


def read_roster(text: str) -> RosterTable:
    """Read a pasted roster, or raise an `InputError` that says why not."""
    if len(text) > LONGEST_ROSTER:
        raise RosterSizeError
    sheet, table = SheetFile(text, None, _key_of), RosterTable([], {}, [])
    start = next((line.number for line in sheet.lines if _is_header(line)), 0)
    # Without a header, what stands above "Relay 1" is a title.
    first = next((line for line in sheet.lines if _section(line)), None)
    titles = first.number if first and _section(first) == 1 else 0
    keys: list[str] = []
    header: Line | None = None
    relay = None
    for line in sheet.lines:
        found: list[Entrant] = []
        if line.number == start or (header and _repeats(line, header)):
            header, keys = line, _keys(line)
            table.columns.update(zip(_headings(line), keys, strict=True))
            continue
        if (section := _section(line)) is not None:
            relay = section
            if "relay" not in keys or len(line.cells) == 1:
                continue
        if header:
            found = list(_of_row(line, keys, relay))
        elif not start and line.number > titles:
            found = list(_of_bare_row(line, sheet.delimiter, relay))
        table.entrants.extend(found)
        if not found and len(table.not_read) < _MOST_SHOWN:
            table.not_read.append(" ".join(line.cells)[:100])
    if not table.entrants:
        raise NoShootersError
    return table


def _key_of(cell: str) -> str | None:
    return _KEYS.get(squeezed(_EXTRA.sub("", cell[:100])))


def _is_grid(line: Line) -> bool:
    """Return whether it heads a column for each relay."""
    relays = sum(bool(_SECTION.fullmatch(cell)) for cell in line.cells)
    return relays > 1 or (relays == 1 and _key_of(line.cells[0]) == "lane")


def _section(line: Line) -> int | None:
    """Return the relay that it begins."""
    match = _SECTION.fullmatch(line.cells[0])
    return int(match[1]) if match and not _is_grid(line) else None


def _is_header(line: Line) -> bool:
    names = {"name", "last"}.intersection(map(_key_of, line.cells))
    return _is_grid(line) or bool(names and not any(map(str.isdecimal, line.cells)))


def _repeats(line: Line, header: Line) -> bool:
    """A row of shooters may hold one word that is also a heading."""
    known = set(filter(None, map(_key_of, line.cells)))
    same = list(map(squeezed, line.cells)) == list(map(squeezed, header.cells))
    return same or (_is_header(line) and (len(known) > 1 or _is_grid(line)))


def _headings(header: Line) -> list[str]:
    """Return a text for each column, of which no two are the same."""
    headings: list[str] = []
    for number, cell in enumerate(header.cells, 1):
        text = checked_name(cell, may_be_empty=True)
        headings.append(text if text not in ("", *headings) else f"Column {number}")
    return headings


def _keys(header: Line) -> list[str]:
    keys, grid = _headings(header), _is_grid(header)
    if len(keys) > MOST_DETAILS + len(_NAME_PARTS) + 2:
        raise RosterSizeError
    # Of Lane and Target, the first gives the lane wherever it stands.
    plainest = sorted(
        range(len(keys)), key=lambda n: squeezed(keys[n]) not in _SPELLINGS
    )
    for column in plainest:
        if grid and (section := _SECTION.fullmatch(keys[column])):
            keys[column] = f"relay {int(section[1])}"
        elif (key := _key_of(keys[column])) and key not in keys:
            keys[column] = key
    if "first" in keys and "last" not in keys and "name" in keys:
        keys[keys.index("name")] = "last"
    if grid and "lane" not in keys and not header.cells[0]:
        keys[0] = "lane"
    return keys


def _number(cell: str | None, otherwise: int | None = None) -> int | None:
    """Return 0, which is no place, for a cell that has no number."""
    if cell is None:
        return otherwise
    return int(match[1]) if (match := _NUMBER.fullmatch(cell)) else 0


def _of_row(line: Line, keys: Sequence[str], section: int | None) -> Iterator[Entrant]:
    if len(line.cells) > len(keys):
        raise WideRowError(row=line.place)
    row = {k: checked_name(line.cell(n), may_be_empty=True) for n, k in enumerate(keys)}
    lane, relay = (
        _number(row.pop("lane", None)),
        _number(row.pop("relay", None), section),
    )
    if not row.keys() & {"name", "last"}:
        for key, name in row.items():
            if name and key.startswith("relay "):
                yield Entrant(Shooter(name), _number(key), lane)
        return
    parts = () if "name" in row else [row.pop(key, "") for key in _NAME_PARTS]
    if name := checked_name(row.pop("name", " ".join(parts)), may_be_empty=True):
        details = {key: cell for key, cell in row.items() if cell}
        yield Entrant(Shooter(name, details), relay, lane)


def _of_bare_row(line: Line, delimiter: str, relay: int | None) -> Iterator[Entrant]:
    """Without a header a comma divides nothing, since "Family, Given" is one name."""
    lane = _LANE.match(line.cells[0])
    first = (_LANE if lane else _NUMBERING).sub("", line.cells[0])
    cells = list(filter(None, (first, *line.cells[1:])))
    if len(cells) > (2 if delimiter == "," else 1):
        raise RosterHeadingsError(row=line.place, cells=", ".join(cells)[:60])
    if name := checked_name(", ".join(cells), may_be_empty=True):
        yield Entrant(Shooter(name), relay, int(lane[1]) if lane else None)
