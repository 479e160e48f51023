"""XLSX workbooks."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from io import BytesIO
import re
from typing import Any
import warnings
from zipfile import ZipFile

from openpyxl import Workbook, load_workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from ..capabilities import Line
from ..core import InputError
from .delimited import Cell
from .lines import MAX_COLUMNS, MEGABYTE, UnreadableFileError, check_rows, tidy

MAX_UNPACKED = 60 * MEGABYTE
_LAST_ROW = 1_048_576
_FILLED_ROW = re.compile(rb"</(?:\w{1,9}:)?(?:v|is)>")
_ROW_END = re.compile(rb"</(?:\w{1,9}:)?row>")

# It warns of each style and extension that it skips, and we read only values.
warnings.filterwarnings("ignore", category=UserWarning, module=r"openpyxl\.")


class WorkbookTooLargeError(InputError):
    """A workbook is small only because it is compressed."""

    text = (
        "The workbook is too large: it unpacks to more than {limit} MB. Save only the "
        "list, or split it."
    )


def read_workbook(data: bytes) -> list[Line]:
    """Return the rows of every visible sheet. A formula gives its last result."""
    try:
        _check_limits(data)
        with closing(
            load_workbook(
                BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
        ) as book:
            sheets = [s for s in book.worksheets if s.sheet_state == "visible"]
            lines: list[Line] = []
            for sheet in sheets:
                for line in _lines(sheet, sheet.title if len(sheets) > 1 else ""):
                    lines.append(line)
                    check_rows(len(lines))
            return lines
    except InputError:
        raise
    except Exception as error:
        # Damage surfaces as whatever the zip, XML or cell parser happens to raise.
        raise UnreadableFileError(reason="it is not a sound XLSX workbook") from error


def _check_limits(data: bytes) -> None:
    """Refuse from the archive's index and a quick count, before any XML is parsed."""
    with ZipFile(BytesIO(data)) as archive:
        members = archive.infolist()
        if sum(member.file_size for member in members) > MAX_UNPACKED:
            raise WorkbookTooLargeError(limit=MAX_UNPACKED // MEGABYTE)
        count = 0
        for member in members:
            with archive.open(member) as file:
                # With a size, no more is inflated than the index admits to.
                content = file.read(member.file_size + 1)
            if "worksheets/" in member.filename:
                start = 0
                for end in _ROW_END.finditer(content):
                    count += bool(_FILLED_ROW.search(content, start, end.start()))
                    start = end.end()
                    check_rows(count)


def _lines(sheet: Any, title: str) -> Iterator[Line]:
    # Some programs write a wrong size, which would cut the sheet short.
    sheet.reset_dimensions()
    blank = None
    for number, row in enumerate(sheet.iter_rows(max_col=MAX_COLUMNS), 1):
        if number > _LAST_ROW:
            raise UnreadableFileError(reason="it has rows past the end of a sheet")
        # The gaps between rows are all one tuple, and can be a million long.
        if row is blank:
            continue
        filled = [i for i, cell in enumerate(row) if cell.value is not None]
        if not filled:
            blank = row
        elif cells := tidy(map(_text, row[: filled[-1] + 1])):
            yield Line(number, cells, title)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value).replace("_x000D_", "").replace("\r\n", "\n")
    if cell.number_format.endswith("%") and "\\%" not in cell.number_format:
        return f"{value * 100:.15g}%"
    text = f"{value:.15g}"
    # In text, 1.234 could be a thousand. A number cell leaves no such doubt.
    return f"{text}0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", text) else text


def write_workbook(rows: Iterable[Iterable[Cell]], title: str) -> bytes:
    """Return a workbook of one sheet, in which text is never a formula or a date."""
    book = Workbook(write_only=True)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = "A2"
    for row in rows:
        sheet.append([_text_cell(sheet, c) if isinstance(c, str) else c for c in row])
    file = BytesIO()
    book.save(file)
    return file.getvalue()


def _text_cell(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("", text) or None)
    if cell.value:
        cell.data_type = "s"
    cell.number_format = "@"
    return cell
