"""The names of presets and patrols. A former name goes on working."""

from collections.abc import Iterable, Mapping

from ...core.names import checked_name, folded, one_line
from .errors import BadHeadNameError

LONGEST_NAME = 64
MOST_FORMER_NAMES = 256
_STATES = ("unknown", "unavailable")
"""A select could not show a preset with such a name."""


def tidy(name: object) -> str:
    """Return a name as a message quotes it. One that is far too long is cut short."""
    return one_line(name)[: 2 * LONGEST_NAME]


def checked_label(text: str, taken: Iterable[str]) -> str:
    """Return the name of a preset or a patrol as it is stored, or raise."""
    name = checked_name(text, longest=LONGEST_NAME, taken=taken)
    if name.isdecimal() or name in _STATES:
        raise BadHeadNameError(name=name)
    return name


def by_name[K](names: Mapping[K, str]) -> dict[str, K]:
    """Return what each name stands for, in lower case."""
    return {folded(name): key for key, name in names.items()}


def successors[K](before: Mapping[K, str], after: Mapping[K, str]) -> dict[K, K]:
    """Return what became of each key in an edit. One that was deleted is left out.

    It follows its name to another key. Or it stays, under a name that is new.
    """
    old, new = by_name(before), by_name(after)
    renamed = {
        key: key for name, key in new.items() if key in before and name not in old
    }
    return renamed | {key: new[name] for name, key in old.items() if name in new}


def former_names[K](
    former: Mapping[str, K], before: Mapping[K, str], after: Mapping[K, str]
) -> dict[str, K]:
    """Return the former names after an edit. A name that is in use again is none."""
    current, became = by_name(after), successors(before, after)
    kept = [
        (name, became[key])
        for name, key in {**former, **by_name(before)}.items()
        if key in became and name not in current
    ]
    return dict(kept[-MOST_FORMER_NAMES:])
