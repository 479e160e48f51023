"""Any uploaded table as rows of text, and its columns by their headings."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property

from ..capabilities import Line, squeezed
from ..core import InputError
from .delimited import read_csv
from .encoding import decode
from .lines import EmptyFileError, check_size


class NoHeaderError(InputError):
    """No row names the columns that are needed."""

    text = "The file has no header row with these columns: {columns}."


class SheetFile:
    """A text file or a workbook, whatever its name says."""

    def __init__(self, data: bytes) -> None:
        """Take its bytes, or raise why they cannot be read."""
        check_size(len(data))
        self._workbook = data if data.startswith(b"PK\x03\x04") else None
        self.text = "" if self._workbook else decode(data)

    @cached_property
    def lines(self) -> list[Line]:
        """The rows that are not empty."""
        if self._workbook:
            from .workbook import read_workbook  # noqa: PLC0415 - slow to import

            lines = read_workbook(self._workbook)
        else:
            lines = read_csv(self.text)
        if not lines:
            raise EmptyFileError
        return lines


def read_sheet(data: bytes) -> list[Line]:
    """Return the rows of a file that are not empty, or raise why not."""
    return SheetFile(data).lines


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
