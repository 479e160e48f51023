"""CSV and its kin, as spreadsheets write and read them."""

from collections.abc import Callable, Iterable, Iterator
import csv
from datetime import date
from io import StringIO
import re

from ..capabilities import Line
from .lines import MAX_COLUMNS, UnreadableFileError, check_rows, tidy

type Cell = str | int | float | date | None
type IsHeading = Callable[[str], object]

_DELIMITERS = "\t;,|"
_SAMPLE = 1 << 13
_LONG_LINE = re.compile(r"^.{65536}", re.MULTILINE)
_FORMULA = re.compile(r"['\s]*[=+\-@\uff1d\uff0b\uff0d\uff20]")
_FORCED_TEXT = re.compile(r'="([^"]*)"')


def write_csv(rows: Iterable[Iterable[Cell]], delimiter: str = ",") -> bytes:
    """Return a file that Excel opens as UTF-8, and in which no text is a formula.

    Text that could be one gets an apostrophe in front, which `read_csv` takes off.
    """
    file = StringIO()
    csv.writer(file, delimiter=delimiter).writerows(map(_guarded, row) for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _guarded(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _unguarded(text: str) -> str:
    if text.startswith("'") and _FORMULA.match(text):
        return text[1:]
    if text.startswith("=") and (forced := _FORCED_TEXT.fullmatch(text)):
        return forced[1]
    return text


def delimiter_of(text: str, is_heading: IsHeading) -> str:
    """Return the sign that gives a row the most headings, or else divides most rows."""

    def merit(sign: str) -> tuple[int, int]:
        sample = StringIO(text[:_SAMPLE])
        rows = list(csv.reader(sample, delimiter=sign, skipinitialspace=True))
        headings, width = max(
            ((sum(bool(is_heading(c.strip())) for c in row), len(row)) for row in rows),
            default=(0, 0),
        )
        # Under a lone heading, "Family, Given" is one cell.
        return headings, sum(len(row) > 1 for row in rows) if width > 1 else 0

    return max(_DELIMITERS, key=merit)


def read_csv(text: str, delimiter: str) -> list[Line]:
    """Return the rows of a text that are not empty."""
    if long := _LONG_LINE.search(text):
        number = text.count("\n", 0, long.start()) + 1
        raise UnreadableFileError(reason=f"line {number} is too long for a row")
    rows = []
    for number, cells in enumerate(_rows(f"{text}\n", delimiter), 1):
        if any(cells):
            rows.append((number, cells[:MAX_COLUMNS]))
            check_rows(len(rows))
    lines = (
        Line(number, tidy(map(_unguarded, cells)), width=len(cells))
        for number, cells in rows
    )
    return [line for line in lines if line.cells]


def _rows(text: str, delimiter: str) -> Iterator[list[str]]:
    file, start = StringIO(text), 0
    try:
        for cells in csv.reader(file, delimiter=delimiter, skipinitialspace=True):
            # Text after a closing quote is harmless, but an open quote swallows rows.
            if "\n" in "".join(cells):
                row = [text[start : file.tell()]]
                next(
                    csv.reader(
                        row, delimiter=delimiter, skipinitialspace=True, strict=True
                    )
                )
            start = file.tell()
            yield cells
    except csv.Error as error:
        number = text.count("\n", 0, start) + 1
        reason = f"a quotation mark in line {number} is not closed"
        raise UnreadableFileError(reason=reason) from error
