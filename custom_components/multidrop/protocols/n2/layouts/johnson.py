"""Johnson Controls' own files: DDL and DMO models, and HVAC PRO's PRN print.

We know them only from fragments, so nothing in them is made writable, and every
line that is not understood is listed.
"""

from collections.abc import Callable, Iterator
import csv
from functools import partial
import re

from ....capabilities import Layout, Listed, ListFile, quoted
from .types import TYPES

_MODEL_POINT = re.compile(
    r'^[ \t]*(CS(?:[AB][IOD]|MS))[ \t]+"([^"\n]*)"[ \t]*,(.*)',
    re.IGNORECASE | re.MULTILINE,
)
_PRINT_POINT = re.compile(
    rf"^[ \t\f]+(?:{'|'.join(TYPES)}) {{3,}}[0-9]+ {{3,}}[^\s,;]",
    re.IGNORECASE | re.MULTILINE,
)
_PRINT_HEAD = re.compile(r"Device (?:Group|Name) *:")
_REFERENCE = re.compile(rf"(?:{'|'.join(TYPES)})[ -]?[0-9]+", re.IGNORECASE)
_LONGEST_LINE = 2000

type _Cells = dict[str, str] | str | None
"""A point's cells, or why its line is skipped, or None for a comment."""


def _read(cells_of: Callable[[str], _Cells], file: ListFile) -> Iterator[Listed]:
    for number, raw in enumerate(file.text.split("\n"), 1):
        if (line := raw[:_LONGEST_LINE].strip()) and (cells := cells_of(line)):
            if isinstance(cells, str):
                yield Listed(str(number), {"name": line}, skipped=cells)
            else:
                yield Listed(str(number), cells)


def _model_cells(line: str) -> _Cells:
    """Read a line such as ``CSAI "AI2",N,N,"NAME","Deg F"``."""
    if not (match := _MODEL_POINT.match(line)):
        return None if line.startswith("*") else "it is not a point"
    keyword, reference, rest = match.groups()
    if not _REFERENCE.fullmatch(reference):
        return f"{quoted(reference)} is not N2 Open, but perhaps a DX-9100's"
    # What follows the last quotation mark is a remark. The two flags are not known.
    (fields,) = csv.reader([rest[: rest.rfind('"') + 1]], skipinitialspace=True)
    if len(fields) < 3:
        return "it has no name"
    name, *more = (text.strip() for text in fields[2:])
    cells = {"type": reference, "name": name}
    if keyword.upper().startswith("CSB") and len(more) == 2 and all(more):
        cells["states"] = f"0 = {more[0]}\n1 = {more[1]}"
    elif keyword.upper().startswith("CSA") and len(more) == 1:
        cells["unit"] = more[0]
    return cells


def _print_cells(line: str) -> _Cells:
    """Read type, number, long name, short name, perhaps a value, and the unit."""
    if _PRINT_HEAD.match(line) or not re.search(r"[^\W_]", line):
        return None
    fields = re.split(r"\s{3,}", line)
    if not (4 <= len(fields) <= 6 and _REFERENCE.fullmatch("".join(fields[:2]))):
        return "it is not a point"
    cells = {"type": fields[0], "number": fields[1], "name": fields[2]}
    if len(fields) > 4 and not re.fullmatch(r"[-+]?[0-9.,][-+0-9.,eE]*", fields[-1]):
        cells["unit"] = fields[-1]
    return cells


MODEL = Layout(
    "johnson_model",
    lambda file: _MODEL_POINT.search(file.text),
    partial(_read, _model_cells),
    (".ddl", ".dmo"),
    unconfirmed=True,
)
PRINT = Layout(
    "johnson_print",
    lambda file: _PRINT_POINT.search(file.text),
    partial(_read, _print_cells),
    (".prn",),
    unconfirmed=True,
)
