"""Point lists: which layout a file has, and the rows that it gives.

A layout's module finds the cells of each point, `rows` gives them their meaning,
and `result` collects the rows with all that there is to say about them.
"""

import re

from ..delimited import delimiter_of
from ..encoding import decode
from ..lines import check_size
from ..sheet import is_workbook, read_sheet
from .fieldserver import FieldServerFile, is_fieldserver
from .johnson import ModelFile, PrintFile, is_model, is_print
from .result import Source
from .table import Table
from .vocabulary import N2, Vocabulary


def open_list(data: bytes, vocabulary: Vocabulary = N2) -> Source:
    """Recognise a file by its content, or raise an `InputError` if it is no list."""
    check_size(len(data))
    text = "" if is_workbook(data) else decode(data)
    if is_model(text):
        return ModelFile(text, vocabulary)
    if is_print(text):
        return PrintFile(text, vocabulary)
    lines = read_sheet(data)
    if is_fieldserver(lines):
        return FieldServerFile(lines, vocabulary)
    return Table(lines, vocabulary, _likely_mark(text))


def _likely_mark(text: str) -> str | None:
    """Spreadsheets divide cells by semicolons where the comma is the decimal mark."""
    delimiter = text and delimiter_of(text)
    if delimiter == ";" and not re.search(r"[0-9]\.[0-9]{3}(?![0-9])", text):
        return ","
    return "." if delimiter == "," else None
