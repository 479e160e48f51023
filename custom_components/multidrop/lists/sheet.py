"""Any uploaded table as rows of text, and its columns by their headings."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property

from ..capabilities import Line, squeezed
from ..core import InputError
from .delimited import read_csv
from .encoding import ASSUMED, decode, is_unicode
from .lines import EmptyFileError, check_size
from .workbook import is_workbook, read_workbook


class NoHeaderError(InputError):
    """No row names the columns that are needed."""

    text = "The file has no header row with these columns: {columns}."


def needs_encoding(data: bytes) -> bool:
    """Return whether a file is text that is not Unicode."""
    binary = (
        is_workbook(data) or data.startswith(b"%PDF") or b"\0" in data.rstrip(b"\0")
    )
    return not (binary or is_unicode(data))


class SheetFile:
    """A text file or a workbook, whatever its name says."""

    def __init__(self, data: bytes, encoding: str | None = None) -> None:
        """Take its bytes, and the encoding that it has unless it is Unicode."""
        check_size(len(data))
        self.data = data
        self.encoding = (encoding or ASSUMED) if needs_encoding(data) else None
        """The encoding that it was read in, if it is not Unicode."""
        self.text = "" if is_workbook(data) else decode(data, self.encoding)

    @cached_property
    def lines(self) -> list[Line]:
        """The rows that are not empty."""
        data = self.data
        lines = read_workbook(data) if is_workbook(data) else read_csv(self.text)
        if not lines:
            raise EmptyFileError
        return lines


def read_sheet(data: bytes, encoding: str | None = None) -> list[Line]:
    """Return the rows of a file that are not empty, or raise why not."""
    return SheetFile(data, encoding).lines


def read_records(
    lines: Iterable[Line],
    headings: Mapping[str, Iterable[str]],
    required: Collection[str],
) -> Iterator[tuple[Line, dict[str, str]]]:
    """Yield each row under a header, with its text for every key of ``headings``.

    A header is a row that has each ``required`` column, headed by its key or by one
    of its spellings. Titles above it are passed over, and it may come again.
    """
    keys = {squeezed(s): key for key, more in headings.items() for s in (key, *more)}
    columns: dict[str, int] = {}
    sheet = None
    for line in lines:
        found: dict[str, int] = {}
        for column, cell in enumerate(line.cells):
            if key := keys.get(squeezed(cell)):
                found.setdefault(key, column)
        if found and all(key in found for key in required):
            columns, sheet = found, line.sheet
        elif line.sheet == sheet:
            yield line, {key: line.cell(columns.get(key)) for key in headings}
    if sheet is None:
        raise NoHeaderError(columns=", ".join(required))
