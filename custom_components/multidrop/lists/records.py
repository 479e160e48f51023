"""The rows of a table, with their cells by heading."""

from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache
import re
from typing import NamedTuple

from ..capabilities import Line, squeezed
from ..core import InputError
from .sheet import read_sheet

_REMARK = re.compile(r"[(\[].*", re.DOTALL)
_NUMBER_OF = re.compile(r"[\W_](?:no|nr|num|number|id)\W*$", re.IGNORECASE)


class NoHeaderError(InputError):
    """No row names the columns that are needed."""

    text = "The file has no header row with these columns: {columns}."


class WideRowError(InputError):
    """A cell holds the sign that divides the cells, so the others have moved."""

    text = (
        "Row {row} has more cells than the header. Put double quotes around a cell "
        "that has a comma or a semicolon in it."
    )


class Row(NamedTuple):
    """A row under a header."""

    line: Line
    cells: dict[str, str]
    """Its text for every key, which is empty where the table lacks the column."""

    @property
    def place(self) -> str:
        """Its number, and its sheet if that matters, for messages."""
        return self.line.place


class Records(NamedTuple):
    """What a table holds."""

    rows: list[Row]
    keys: set[str]
    """Those that it has a column for."""
    unread: list[str]
    """The headings of its other columns, which may be misspelt."""


def read_table(
    source: bytes | str,
    headings: Mapping[str, Iterable[str]],
    required: Collection[str | tuple[str, ...]],
    encoding: str | None = None,
) -> Records:
    """Read a file or a pasted text, or raise an `InputError` that says why not.

    A header is a row that has each ``required`` column, or one of each tuple, headed by
    its key or by one of its spellings. Titles above it are passed over, and it may come
    again. A row that begins with ``#`` may be a comment, so it may have any width.
    """
    keys = {squeezed(s): key for key, more in headings.items() for s in (key, *more)}
    needs = [(each,) if isinstance(each, str) else each for each in required]

    @lru_cache(maxsize=1024)
    def key_of(cell: str) -> str | None:
        bare = _REMARK.sub("", cell[:100])
        forms = map(squeezed, (cell[:100], bare, _NUMBER_OF.sub("", bare)))
        return next((keys[form] for form in forms if form in keys), None)

    rows, found, unread = [], set[str](), dict[str, None]()
    header: Line | None = None
    columns: dict[str, int] = {}
    for line in read_sheet(source, encoding, key_of):
        named: dict[str, int] = {}
        if header and header.sheet != line.sheet:
            header = None
        for column, cell in enumerate(line.cells):
            # "Shooter (reserve)" is a name once the header has been seen.
            seen = header is not None and cell not in header.cells
            if key := keys.get(squeezed(cell)) if seen else key_of(cell):
                named.setdefault(key, column)
        if named and all(named.keys() & set(need) for need in needs):
            header, columns = line, named
            found |= named.keys()
            others = (c for i, c in enumerate(line.cells) if i not in named.values())
            unread |= dict.fromkeys(filter(None, others))
        elif header:
            if 0 < header.width < len(line.cells) and line.cells[0][:1] != "#":
                raise WideRowError(row=line.place)
            rows.append(Row(line, {k: line.cell(columns.get(k)) for k in headings}))
    if not found:
        raise NoHeaderError(columns=", ".join(" or ".join(need) for need in needs))
    return Records(rows, found, list(unread))
