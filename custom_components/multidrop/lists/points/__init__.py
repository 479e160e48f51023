"""Point lists: which layout a file has, and the rows that it gives.

`table` or a protocol's layout finds the cells of each point, `rows` gives them their
meaning, and `result` collects the rows with all that there is to say about them.
"""

import re

from ...capabilities import Layout
from ...core import parse_whole
from ..lines import check_rows
from ..sheet import SheetFile
from .headings import read_heading
from .result import Collector, PointFile
from .table import Table
from .vocabulary import Vocabulary


class MakersFile:
    """A file in one of the protocol's own layouts."""

    def __init__(self, file: SheetFile, layout: Layout, vocabulary: Vocabulary) -> None:
        """Take a file that fits the layout."""
        self._file, self._layout, self._vocabulary = file, layout, vocabulary
        self.layout, self.encoding = layout.name, file.encoding

    def read(self, *, first: int = 1) -> PointFile:
        """Return its rows. ``first`` is the number that it counts points from."""
        collector = Collector(self._vocabulary, first, ".", self.encoding)
        collector.file.unconfirmed = self._layout.unconfirmed
        for count, listed in enumerate(self._layout.read(self._file)):
            check_rows(count)
            name = listed.cells.get("name", "")
            if listed.unsupported:
                if address := parse_whole(listed.cells["address"]):
                    collector.file.unsupported[address] = listed.unsupported
            elif listed.skipped:
                collector.skip(listed.place, listed.skipped, name)
            elif listed.problem:
                collector.refuse(listed.place, listed.problem, name)
            else:
                collector.add(listed.place, listed.cells)
        return collector.finish()


def open_list(
    data: bytes, vocabulary: Vocabulary, encoding: str | None = None
) -> Table | MakersFile:
    """Recognise a file by its content, or raise an `InputError` if it is no list."""
    list_format = vocabulary.list_format
    file = SheetFile(data, encoding, lambda cell: read_heading(cell, list_format).field)
    for layout in list_format.layouts:
        if layout.fits(file):
            return MakersFile(file, layout, vocabulary)
    return Table(file.lines, vocabulary, _likely_mark(file), file.encoding)


def _likely_mark(file: SheetFile) -> str | None:
    """Spreadsheets divide cells by semicolons where the comma is the decimal mark."""
    if file.delimiter == ";" and not re.search(r"[0-9]\.[0-9]{3}(?![0-9])", file.text):
        return ","
    return "." if file.delimiter == "," else None
