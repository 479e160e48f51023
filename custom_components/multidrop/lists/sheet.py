"""Any uploaded table as rows of text, and its columns by their headings."""

from collections.abc import Collection, Iterable, Iterator, Mapping
import re
import unicodedata

from ..core import InputError
from .delimited import read_csv
from .encoding import decode
from .lines import EmptyFileError, Line, check_size


class NoHeaderError(InputError):
    """No row names the columns that are needed."""

    text = "The file has no header row with these columns: {columns}."


def is_workbook(data: bytes) -> bool:
    """Return whether a file is packed as XLSX is, whatever its name says."""
    return data.startswith(b"PK\x03\x04")


def read_sheet(data: bytes) -> list[Line]:
    """Return the rows of a CSV or XLSX file that are not empty, or raise why not."""
    check_size(len(data))
    if is_workbook(data):
        from .workbook import read_workbook  # noqa: PLC0415 - slow to import

        lines = read_workbook(data)
    else:
        lines = read_csv(decode(data))
    if not lines:
        raise EmptyFileError
    return lines


def squeezed(text: str) -> str:
    """Return only the letters and digits, in lower case: how headings are compared."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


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
