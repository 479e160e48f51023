"""Whole numbers as people type them, alone or in lists such as ``1-20, 35``."""

from collections.abc import Iterable
from itertools import groupby
import re

from .errors import AddressListError, AddressRangeError

_DASH = r"\s*[-\N{EN DASH}]\s*"
_ITEM = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")
_FULL_WIDTH = {0xFEE0 + ord(sign): sign for sign in "0123456789.,+"}
_WHOLE = re.compile(r"['\u2019]?\+?([0-9]{1,9})(?:[.,]0{1,2})?")
_GROUPED = re.compile(r"([1-9][0-9]?)(?:[,.](?!000)|['\s])([0-9]{3})")
"""Not 1.000, which could be one or a thousand."""


def parse_whole(value: object, *, grouped: bool = False) -> int | None:
    """Return a count such as ``7``, ``007`` or a spreadsheet's ``7.0``, if it is one.

    Nothing is rounded: 1.5 would reach a device that nobody named. With ``grouped``,
    ``1,024`` is a thousand and twenty-four.
    """
    text = str(value).strip().translate(_FULL_WIDTH)
    match = _WHOLE.fullmatch(text) or (grouped and _GROUPED.fullmatch(text))
    return int("".join(match.groups())) if match else None


def whole_numbers(values: Iterable[object]) -> list[int]:
    """Return those that are whole numbers, in rising order."""
    return sorted(n for n in map(parse_whole, values) if n is not None)


def parse_numbers(text: str, allowed: range) -> list[int]:
    """Return the numbers in rising order, each once, or raise an `InputError`."""
    numbers: set[int] = set()
    for part in re.findall(r"[^,;\s]+", re.sub(_DASH, "-", text)):
        if not (match := _ITEM.fullmatch(part)):
            raise AddressListError(part=part)
        first, last = int(match[1]), int(match[2] or match[1])
        if first > last:
            raise AddressListError(part=part)
        if first not in allowed or last not in allowed:
            raise AddressRangeError(part=part, minimum=allowed[0], maximum=allowed[-1])
        numbers.update(range(first, last + 1))
    if text.strip() and not numbers:
        raise AddressListError(part=text.strip())
    return sorted(numbers)


def format_numbers(numbers: Iterable[int]) -> str:
    """Return the shortest list that `parse_numbers` reads as these numbers."""
    parts = []
    for _, run in groupby(enumerate(sorted(set(numbers))), lambda p: p[1] - p[0]):
        first, *rest = (number for _, number in run)
        parts.append(f"{first}-{rest[-1]}" if rest else str(first))
    return ", ".join(parts)
