"""Which targets of a lane a step means: by their places, or by labels such as 50L."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
import re
from typing import Final

from ...core import InputError, Record, format_numbers, parse_numbers

LABELS: Final = Record[tuple[str, ...]]("target_labels", ())
"""Of the places in every lane, from the lowest address."""
PLACES: Final = range(1, 1000)
LONGEST_LIST = 1000
"""In characters, or in numbers."""

_LABEL = re.compile(r"\w[\w.]{0,11}")
_METRES = re.compile(r"(?<=\d)m(?=[lr]?$)")


class NumberListError(InputError):
    """A list of lanes, stages or places is nested, or too long."""

    text = (
        "Give the numbers as a text such as 1-4, 7 or as one plain list, in at most "
        "{longest} characters."
    )


class TargetLabelError(InputError):
    """A label could not be named in a step."""

    text = (
        '"{label}" cannot be a label. Each has up to 12 letters, digits and points, '
        "and no two are the same."
    )


class LabelIsPlaceError(InputError):
    """A step that names it would raise another target."""

    text = "{label} is also a place in a lane. Type the label as {label}m."


def _text(value: object) -> str:
    items = value if isinstance(value, list | tuple) else [value]
    if len(items) <= LONGEST_LIST and all(
        isinstance(i, int | float | str | None) for i in items
    ):
        text = ",".join(str(item) for item in items if item is not None)
        if len(text) <= LONGEST_LIST:
            return text
    raise NumberListError(longest=LONGEST_LIST)


def numbers(value: object, allowed: range) -> list[int]:
    """Read a number, a list of them, or a text such as ``1-4, 7``."""
    return parse_numbers(_text(value), allowed)


def _items(text: str) -> list[str]:
    return re.findall(r"[^,;+\s]+", text)


def _key(label: str) -> str:
    return _METRES.sub("", label.casefold())


def checked_labels(value: object, places: int) -> tuple[str, ...]:
    """Return the labels for lanes that have up to so many places, or raise."""
    labels: dict[str, str] = {}
    for place, label in enumerate(_items(_text(value)), 1):
        if not _LABEL.fullmatch(label) or _key(label) in labels:
            raise TargetLabelError(label=label[:30])
        if label.isdecimal() and place != int(label) <= places:
            raise LabelIsPlaceError(label=label)
        labels[_key(label)] = label
    return tuple(labels.values())


def checked_targets(value: object) -> str:
    """Return the targets of a step as they are saved, or raise."""
    text = _text(value)
    with suppress(InputError):
        return format_numbers(parse_numbers(text, PLACES))
    for item in _items(text) or [text]:
        if not _LABEL.fullmatch(item):
            parse_numbers(item, PLACES)
        elif item.isdecimal() and not int(item):
            raise TargetLabelError(label=item)
    return ", ".join(_items(text))


def find_places(
    targets: str, size: int, labels: Sequence[str]
) -> tuple[list[int], list[str]]:
    """Return the places that rise in a lane of this size, and what it lacks.

    A lane with fewer targets than labels has none, since any could be the missing one.
    """
    known = {_key(label): n for n, label in enumerate(labels, 1) if size >= len(labels)}
    found, lacking = set[int](), []
    for item in _expanded(targets):
        is_place = item.isdecimal() and int(item) <= size
        if place := int(item) if is_place else known.get(_key(item)):
            found.add(place)
        else:
            lacking.append(item)
    return sorted(found) if targets else list(range(1, size + 1)), lacking


def _expanded(targets: str) -> Iterable[str]:
    for item in _items(targets):
        is_label = _LABEL.fullmatch(item)
        yield from [item] if is_label else map(str, parse_numbers(item, PLACES))
