"""CSV and its kin, as spreadsheets write and read them."""

from collections.abc import Iterable, Iterator
import csv
from io import StringIO
import re

from ..capabilities import Line
from .lines import MAX_COLUMNS, UnreadableFileError, check_rows, tidy

type Cell = str | int | float | None

_DELIMITERS = ",;\t|"
_SAMPLE = 1 << 13
_LONGEST_LINE = 1 << 16
_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)
_FORMULA = re.compile(r"['\s]*[=+\-@\uff1d\uff0b\uff0d\uff20]")
_FORCED_TEXT = re.compile(r'="([^"]*)"')


def write_csv(rows: Iterable[Iterable[Cell]]) -> bytes:
    """Return a file that Excel opens as UTF-8, and in which no text is a formula.

    Text that could be one gets an apostrophe in front, which `read_csv` takes off.
    """
    file = StringIO()
    csv.writer(file).writerows(map(_guarded, row) for row in rows)
    return file.getvalue().encode("utf-8-sig")


def _guarded(cell: Cell) -> Cell:
    return f"'{cell}" if isinstance(cell, str) and _FORMULA.match(cell) else cell


def _unguarded(text: str) -> str:
    if text.startswith("'") and _FORMULA.match(text):
        return text[1:]
    if text.startswith("=") and (forced := _FORCED_TEXT.fullmatch(text)):
        return forced[1]
    return text


def delimiter_of(text: str) -> str:
    """Return what divides the cells of a text."""
    if not (hint := _HINT.match(text)):
        sample = re.sub(r'"[^"]*"', "", text[:_SAMPLE])
        try:
            return csv.Sniffer().sniff(sample, _DELIMITERS).delimiter
        except csv.Error:
            # It wants rows of one length, which titles and sections are not.
            return max(_DELIMITERS, key=sample.count)
    if hint[1] not in _DELIMITERS:
        raise UnreadableFileError(reason=f"its cells are divided by {hint[1]!r}")
    return hint[1]


def read_csv(text: str) -> list[Line]:
    """Return the rows of a text, whichever delimiter it has."""
    delimiter = delimiter_of(text)
    if hint := _HINT.match(text):
        text = text[hint.end() :]
    records = []
    for number, cells in enumerate(_records(text, delimiter), 1):
        if any(cells):
            records.append((number, cells[:MAX_COLUMNS]))
            check_rows(len(records))
    lines = (
        Line(number, tidy(map(_unguarded, cells)), width=len(cells))
        for number, cells in records
    )
    return [line for line in lines if line.cells]


def _records(text: str, delimiter: str) -> Iterator[list[str]]:
    taken: list[str] = []

    def feed() -> Iterator[str]:
        for number, line in enumerate(StringIO(text), 1):
            if len(line) > _LONGEST_LINE:
                raise UnreadableFileError(reason=f"line {number} is too long for a row")
            taken.append(line)
            yield line

    reader = csv.reader(feed(), delimiter=delimiter, skipinitialspace=True, strict=True)
    while True:
        taken.clear()
        try:
            yield next(reader)
        except StopIteration:
            return
        except csv.Error as error:
            # Text after a closing quote is harmless, but an open quote swallows rows.
            if len(taken) > 1 or taken[0].count('"') % 2:
                first = reader.line_num - len(taken) + 1
                reason = f"a quotation mark in line {first} is not closed"
                raise UnreadableFileError(reason=reason) from error
            yield next(csv.reader(taken, delimiter=delimiter, skipinitialspace=True))
