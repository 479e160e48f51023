"""Reading and writing the tables that users keep in files, with no Home Assistant.

All of it blocks, so the integration runs it in an executor.
"""

from .encoding import EncodingNeededError, WrongEncodingError
from .records import NoHeaderError, Records, Row, read_table
from .sheet import read_sheet
from .writing import CONTENT_TYPES, Cell, write_csv, write_table, write_workbook

__all__ = [
    "CONTENT_TYPES",
    "Cell",
    "EncodingNeededError",
    "NoHeaderError",
    "Records",
    "Row",
    "WrongEncodingError",
    "read_sheet",
    "read_table",
    "write_csv",
    "write_table",
    "write_workbook",
]
