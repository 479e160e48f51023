"""Tables as files. Users' text stays text in them: it is never a formula or a date."""

from collections.abc import Iterable, Mapping
from datetime import datetime
from io import BytesIO
from itertools import zip_longest
from typing import Any

from .delimited import Cell, write_csv

type Rows = Iterable[Iterable[Cell]]

CONTENT_TYPES = {
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
"""By the extensions that `write_table` takes."""


def write_table(rows: Rows, extension: str, title: str) -> bytes:
    """Return a CSV file, or a workbook whose only sheet has this title."""
    return write_csv(rows) if extension == "csv" else write_workbook({title: rows})


def write_workbook(sheets: Mapping[str, Rows]) -> bytes:
    """Return a workbook with a sheet for each title. A time keeps its own zone's hour."""
    # Not at the top, since openpyxl is slow to import and is needed only here.
    from openpyxl import Workbook  # noqa: PLC0415
    from openpyxl.cell import cell as cells  # noqa: PLC0415
    from openpyxl.utils import get_column_letter  # noqa: PLC0415

    def typed(sheet: Any, value: Cell) -> Any:
        if isinstance(value, datetime):
            return value.replace(tzinfo=None)
        if not isinstance(value, str):
            return value
        text = cells.ILLEGAL_CHARACTERS_RE.sub("", value)
        cell = cells.WriteOnlyCell(sheet, text or None)
        if text:
            cell.data_type = "s"
        cell.number_format = "@"
        return cell

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        table = [tuple(row) for row in rows]
        for column, values in enumerate(zip_longest(*table), 1):
            width = min(max(len(str(value or "")) for value in values) + 2, 40)
            sheet.column_dimensions[get_column_letter(column)].width = width
        for row in table:
            sheet.append([typed(sheet, value) for value in row])
    file = BytesIO()
    book.save(file)
    return file.getvalue()
