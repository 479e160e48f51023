"""Lists of numbers as people type them: ``1-20, 35``."""

from collections.abc import Iterable
from itertools import groupby
import re

from .errors import AddressListError, AddressRangeError

_DASH = r"\s*[-\N{EN DASH}]\s*"
_ITEM = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9}))?")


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
