"""Numbers as people type them, with either decimal mark."""

from collections.abc import Iterable
import math
import re

from ...capabilities import quoted
from .units import find_unit

NUMBER = (
    r"[-+]?(?:[0-9]+(?:[.,'][0-9]+| [0-9]{3}(?![0-9]))*|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
)
_PLAIN = str.maketrans(
    dict.fromkeys("\u2212\u2010\u2011\u2013\u2014", "-")
    | dict.fromkeys("\xa0\u202f\u2009\n", " ")
    | {"\u2019": "'"}
    | {chr(0xFEE0 + ord(sign)): sign for sign in "0123456789.,+-"}  # Full width.
)
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(
    r"([-+]?[1-9][0-9]{0,2}([., '])[0-9]{3}(?:\2[0-9]{3})*)(?:(?!\2)[.,]([0-9]+))?"
)
_SURELY_DECIMAL = re.compile(
    r"(?<![0-9.,])(?:0([.,])[0-9]+|[0-9]+([.,])(?:[0-9]{1,2}|[0-9]{4,}))(?![0-9.,=])"
)


class BadCellError(ValueError):
    """A cell cannot be understood. The message goes after the number of its row."""


def plain_signs(text: str) -> str:
    """Return text with a typesetter's dashes, spaces and digits as a keyboard's."""
    return text.translate(_PLAIN)


def decimal_mark(cells: Iterable[str], otherwise: str | None) -> str | None:
    """Return the mark that a file's numbers show that it uses, if they agree."""
    marks = {a or b for cell in cells for a, b in _SURELY_DECIMAL.findall(cell)}
    if len(marks) > 1:
        return None
    return marks.pop() if marks else otherwise


def read_number(text: str, what: str, mark: str | None) -> float:
    """Return a finite number. ``mark`` settles whether 1,234 is a thousand."""
    digits = plain_signs(text).strip()
    if not re.fullmatch(NUMBER, digits):
        raise BadCellError(f"the {what} {quoted(text)} is not a number")
    either = _EITHER.fullmatch(digits)
    if either and mark is None:
        whole = re.sub("[.,]", "", digits)
        raise BadCellError(
            f"the {what} {quoted(text)} may or may not have decimals. Write {whole} "
            f"or {digits}0"
        )
    is_decimal = either and mark and mark in digits
    if not is_decimal and (grouped := _GROUPED.fullmatch(digits)):
        digits = f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"
    try:
        value = float(digits.replace(",", "."))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise BadCellError(f"the {what} {quoted(text)} is not a number")
    return value


def read_amount(text: str, what: str, mark: str | None, unit: str | None) -> float:
    """Return a number that may have its point's unit after it, as ``80%`` has."""
    match = re.fullmatch(rf"({NUMBER}) ?([^0-9 .,].*)", plain_signs(text).strip())
    if match and ((own := find_unit(match[2])) or match[2] == unit):
        if unit and own and own.symbol != unit:
            raise BadCellError(f"the {what} {quoted(text)} is not in {unit}")
        text = match[1]
    return read_number(text, what, mark)
