"""What a protocol tells the reader of point lists: its words, and its makers' files."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
import re
from typing import NamedTuple, Protocol
import unicodedata

_BLANKS = frozenset({"", "-", "--", "---", "\u2013", "\u2014", "n/a"})


class Line(NamedTuple):
    """A row of a file that is not empty."""

    number: int
    """Counted from 1, as a spreadsheet shows it."""
    cells: tuple[str, ...]
    """Without padding, and without the empty cells at the end."""
    sheet: str = ""
    """Empty unless the workbook has several sheets."""
    width: int = 0
    """How many cells a row of a text file has, with the empty ones."""

    @property
    def place(self) -> str:
        """Its number, and its sheet if that matters, for messages."""
        return f"{self.number} of {self.sheet}" if self.sheet else str(self.number)

    def cell(self, column: int | None) -> str:
        """Return the text in a column, which may be missing."""
        return "" if column is None or column >= len(self.cells) else self.cells[column]


class ListFile(Protocol):
    """A file as a `Layout` sees it."""

    text: str
    """Empty for a workbook."""

    @property
    def lines(self) -> Sequence[Line]:
        """Its rows as a table."""


class Listed(NamedTuple):
    """What a `Layout` makes of one line."""

    place: str
    cells: Mapping[str, str]
    """Texts as a table would have them, by field: ``type``, ``name``, ``unit``..."""
    skipped: str = ""
    """Why it is left out."""
    problem: str = ""
    """Why the file cannot be imported with it."""
    unsupported: str = ""
    """What the device at its ``address`` is, if that speaks another dialect."""


class Layout(NamedTuple):
    """A kind of file that is no plain table."""

    name: str
    fits: Callable[[ListFile], object]
    read: Callable[[ListFile], Iterable[Listed]]
    suffixes: tuple[str, ...] = ()
    unconfirmed: bool = False


class PointType(NamedTuple):
    """What a list may say of the points of one type."""

    spellings: Sequence[str] = ()
    """Other words for it, as `squeezed` gives them."""
    states: range | None = None
    """The numbers of its states, if it has so few that a list may only name them."""
    commands: Sequence[str] = ("write", "override", "pulse")
    largest_signed: int | None = None
    """If set, a list may say that it is unsigned, and a higher maximum implies that."""
    holds_limits: bool = False
    """Whether its device can keep alarm limits for it."""

    @property
    def binary(self) -> bool:
        """Whether it is on or off."""
        return self.states == range(2)


@dataclass(frozen=True, slots=True, kw_only=True, eq=False)
class ListFormat:
    """How the lists of one protocol are written."""

    types: Mapping[str, PointType] = field(default_factory=dict)
    headings: Mapping[str, str] = field(default_factory=dict)
    """The field of each heading that only this protocol has, as `squeezed` gives it."""
    own_name: re.Pattern[str] | None = None
    """Finds the protocol's name in a heading in lower case. Such a column wins."""
    other_names: re.Pattern[str] | None = None
    """Finds the names of other protocols, whose columns are not read."""
    layouts: Sequence[Layout] = ()
    """Tried in turn, before a file is taken for a table."""
    profiles: Path | None = None
    """A folder with the lists of known models, as CSV files."""

    def type_of(self, kind: str) -> PointType:
        """Return what a list may say of a type."""
        return self.types.get(kind, PointType())


def squeezed(text: str) -> str:
    """Return only the letters and digits, in lower case: how words are compared."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def filled(text: str) -> str:
    """Return a cell's text, or nothing for a dash or the like."""
    return "" if text.casefold() in _BLANKS else text


def quoted(text: str) -> str:
    """Return the start of a cell, for a message."""
    text = " ".join(text.split())
    return f'"{text}"' if len(text) <= 40 else f'"{text[:40]}..."'
