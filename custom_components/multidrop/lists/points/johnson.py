"""Johnson Controls' own files: DDL and DMO models, and HVAC PRO's PRN print.

We know them only from fragments, so nothing in them is made writable, and every
line that is not understood is listed.
"""

from abc import abstractmethod
import csv
from itertools import islice
import re
from typing import override

from ..lines import MAX_ROWS, check_rows, tidy
from .numbers import NUMBER, BadCellError, quoted
from .result import Collector, PointFile, Source
from .rows import LONGEST_CELL
from .vocabulary import N2, Vocabulary

_MODEL_POINT = re.compile(
    r'^[ \t]*(CS(?:[AB][IOD]|MS))[ \t]+"([^"\n]*)"[ \t]*,(.*)',
    re.IGNORECASE | re.MULTILINE,
)
_PRINT_POINT = re.compile(
    rf"^[ \t\f]+(?:{'|'.join(N2.types)}) {{3,}}[0-9]+ {{3,}}[^\s,;]",
    re.IGNORECASE | re.MULTILINE,
)
_PRINT_HEAD = re.compile(r"Device (?:Group|Name) *:")
_REFERENCE = re.compile(rf"(?:{'|'.join(N2.types)})[ -]?[0-9]+", re.IGNORECASE)


def is_model(text: str) -> bool:
    """Return whether a text has a point line of a DDL or DMO model."""
    return bool(_MODEL_POINT.search(text))


def is_print(text: str) -> bool:
    """Return whether a text has a point line of a PRN file."""
    return bool(_PRINT_POINT.search(text))


class _TextFile(Source):
    """A file with one point to a line, and no device address."""

    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        """Take the text of a file."""
        lines = (
            (n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip()
        )
        self._lines = list(islice(lines, MAX_ROWS + 2))
        check_rows(len(self._lines))
        self._vocabulary = vocabulary

    @abstractmethod
    def _cells(self, line: str) -> dict[str, str] | None:
        """Return a point's cells, None for a comment, or raise why it is skipped."""

    @override
    def read(self, *, first: int = 1) -> PointFile:
        collector = Collector(self._vocabulary, first, ".")
        collector.file.unconfirmed = True
        for number, raw in self._lines:
            line = "".join(tidy([raw[:LONGEST_CELL]]))
            try:
                if cells := self._cells(line):
                    collector.add(str(number), cells)
            except BadCellError as reason:
                collector.skip(str(number), str(reason), line)
        return collector.finish()


class ModelFile(_TextFile):
    """Has lines such as ``CSAI "AI2",N,N,"NAME","Deg F"``."""

    layout = "johnson_model"

    @override
    def _cells(self, line: str) -> dict[str, str] | None:
        if line.startswith("*"):
            return None
        if not (match := _MODEL_POINT.match(line)):
            raise BadCellError("it is not a point")
        keyword, reference, rest = match.groups()
        if not _REFERENCE.fullmatch(reference):
            raise BadCellError(
                f"{quoted(reference)} is not N2 Open, but perhaps a DX-9100's"
            )
        # What follows the last quotation mark is a remark. The two flags are not known.
        (fields,) = csv.reader([rest[: rest.rfind('"') + 1]], skipinitialspace=True)
        if len(fields) < 3:
            raise BadCellError("it has no name")
        name, *more = (text.strip() for text in fields[2:])
        cells = {"type": reference, "name": name}
        if keyword.upper().startswith("CSB") and len(more) == 2 and all(more):
            cells["states"] = f"0 = {more[0]}\n1 = {more[1]}"
        elif keyword.upper().startswith("CSA") and len(more) == 1:
            cells["unit"] = more[0]
        return cells


class PrintFile(_TextFile):
    """Has type, number, long name, short name, perhaps a value, and the unit."""

    layout = "johnson_print"

    @override
    def _cells(self, line: str) -> dict[str, str] | None:
        if _PRINT_HEAD.match(line) or not re.search(r"[^\W_]", line):
            return None
        fields = re.split(r"\s{3,}", line)
        if not (4 <= len(fields) <= 6 and _REFERENCE.fullmatch("".join(fields[:2]))):
            raise BadCellError("it is not a point")
        cells = {"type": fields[0], "number": fields[1], "name": fields[2]}
        if len(fields) > 4 and not re.fullmatch(NUMBER, fields[-1]):
            cells["unit"] = fields[-1]
        return cells
