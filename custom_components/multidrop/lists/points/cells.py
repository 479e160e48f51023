"""Cells that hold more than a number: states, ranges, times, and yes or no."""

from collections import Counter
from collections.abc import Iterator
import re
from typing import NamedTuple

from ...capabilities import quoted, squeezed
from .numbers import NUMBER, BadCellError, plain_signs, read_number
from .units import Unit, find_unit

type States = tuple[tuple[int, str], ...]

_DIVIDERS = " \n\t,;|/"
_NUMBERED = [
    re.compile(rf"(?:^|(?<=[\s,;|/]))(-?[0-9]{{1,5}})\s*{sign}")
    for sign in ("=", ":", r"[-\u2013](?=\s*[^\W\d])")
]
_TEXT_FIRST = re.compile(r"([^=,;|\n]+)=\s*(-?[0-9]{1,5})(?:[\s,;|/]+|$)")
_RANGE = re.compile(
    rf"({NUMBER})([^0-9]{{0,12}}?)(?:to|-|:|\.\.\.?|…|~)\s*({NUMBER})(.*)",
    re.IGNORECASE,
)
_YES = frozenset(
    [
        "yes",
        "y",
        "true",
        "t",
        "1",
        "x",
        "ja",
        "j",
        "oui",
        "si",
        "sí",
        "wahr",
        "vrai",
        *"✓✔♦",
    ]
)
_NO = frozenset(["no", "n", "false", "f", "0", "nein", "non", "falsch", "faux"])
_READ_WRITE = frozenset(
    ["rw", "wr", "w", "wo", "readwrite", "write", "writeonly", "writable"]
)
_READ_ONLY = frozenset(["r", "ro", "read", "readonly"])
_SECONDS = {"ms": 0.001, "s": 1, "min": 60, "h": 3600, "d": 86400}


class Limits(NamedTuple):
    """A range, and the unit that stands in it."""

    minimum: float
    maximum: float
    unit: Unit | None


def numbered_states(text: str, *, loosely: bool = False) -> States:
    """Return the states in ``1 = On 0 = Off``, however they are divided, or none.

    ``loosely`` also takes ``0 - Off``, which elsewhere could be a range to ``Span``.
    """
    for pattern in _NUMBERED if loosely else _NUMBERED[:2]:
        before, *parts = pattern.split(text)
        if parts and not before:
            return _checked(list(zip(map(int, parts[::2]), parts[1::2], strict=True)))
    if "=" in text and not _TEXT_FIRST.sub("", text):
        return _checked([(int(n), name) for name, n in _TEXT_FIRST.findall(text)])
    return ()


def listed_states(text: str, dividers: str = "/") -> States:
    """Return the states in ``Off/On``, counted from 0, or none."""
    for divider in dividers:
        if divider in text and "=" not in text:
            return _checked(list(enumerate(text.split(divider))))
    return ()


def _checked(pairs: list[tuple[int, str]]) -> States:
    states: dict[int, str] = {}
    for number, raw in pairs:
        if number in states:
            raise BadCellError(f"state {number} has two texts")
        if not (text := " ".join(raw.strip(_DIVIDERS).split())):
            raise BadCellError(f"state {number} has no text")
        states[number] = text
    # A text is chosen to command its state, so each must be the only one.
    counts = Counter(states.values())
    return tuple(
        (number, text if counts[text] == 1 else f"{text} ({number})")
        for number, text in sorted(states.items())
    )


def ranges(text: str, mark: str | None) -> Iterator[Limits]:
    """Yield each range in ``40 to 90°F (4.5 to 32°C)``. One with a word in it is none."""
    text = re.sub(rf"^(?:±|\+/-)\s*({NUMBER})", r"-\1 to \1", plain_signs(text))
    first, *others = re.split(r"\((?=\s*[-+]?[0-9])", text)
    for part in (first, *(other.rstrip(") ") for other in others)):
        if not (match := _RANGE.fullmatch(part.strip())):
            return
        words = {word.strip() for word in (match[2], match[4])} - {""}
        units = set(map(find_unit, words))
        if None in units or len(units) > 1:
            return
        low, high = (read_number(match[i], "limit", mark) for i in (1, 3))
        yield Limits(low, high, next(iter(units), None))


def is_flag(text: str) -> bool:
    """Return whether a cell says yes or no."""
    return text.casefold() in _YES | _NO


def read_flag(text: str, what: str) -> bool:
    """Return whether a cell says yes."""
    if not is_flag(text):
        raise BadCellError(f"{what} is {quoted(text)}, but must be yes or no")
    return text.casefold() in _YES


def read_writable(text: str) -> bool:
    """Return whether a cell says yes, or ``R/W``."""
    if (word := squeezed(text)) in _READ_WRITE | _READ_ONLY:
        return word in _READ_WRITE
    return read_flag(text, "writable")


def read_seconds(text: str, what: str, mark: str | None) -> float:
    """Return the seconds in ``10``, ``5s`` or ``2 min``."""
    if match := re.fullmatch(rf"({NUMBER})\s*(.*)", plain_signs(text)):
        unit = find_unit({"": "s", "m": "min"}.get(match[2], match[2]))
        if unit and unit.symbol in _SECONDS:
            seconds = read_number(match[1], what, mark) * _SECONDS[unit.symbol]
            if not 0 <= seconds <= _SECONDS["d"]:
                raise BadCellError(f"the {what} must be from 0 seconds to a day")
            return seconds
    raise BadCellError(f"the {what} {quoted(text)} is not a time such as 10 or 2 min")


def read_scale(text: str, mark: str | None) -> float:
    """Return the factor in ``0.1``, ``x0.1`` or ``1/10``."""
    match = re.fullmatch(
        rf"[xX*\xd7]? ?({NUMBER})?(?: ?/ ?({NUMBER}))?", plain_signs(text)
    )
    if not (match and any(match.groups())):
        raise BadCellError(f"the scale {quoted(text)} is not a number")
    factor, divisor = (read_number(n, "scale", mark) for n in match.groups("1"))
    if not (factor and divisor and 1e-12 <= abs(factor / divisor) <= 1e12):
        raise BadCellError(f"the scale {quoted(text)} cannot be used")
    return factor / divisor
