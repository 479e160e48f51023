"""Drills in a file, which ranges share: JSON with a list ``drills``."""

import json

from ...core import InputError, folded
from .drills import Drill
from .saved_drills import MOST_DRILLS

LONGEST_FILE = 2_000_000


class DrillFileError(InputError):
    """The text is no file of drills."""

    text = (
        "This is not a file of drills: {reason}. Use one that the range card has saved, "
        "with up to {most} drills in {longest} characters."
    )


def read_drills(text: str) -> list[Drill]:
    """Return the drills of a file, or raise an `InputError`."""

    def error(reason: str) -> InputError:
        return DrillFileError(reason=reason, most=MOST_DRILLS, longest=LONGEST_FILE)

    if len(text) > LONGEST_FILE:
        raise error("it is too long")
    try:
        whole = json.loads(text.removeprefix("\N{BYTE ORDER MARK}"))
    except json.JSONDecodeError as cause:
        raise error(f"line {cause.lineno} is no JSON") from cause
    except (RecursionError, ValueError) as cause:
        raise error("it is no JSON") from cause
    listed = whole.get("drills") if isinstance(whole, dict) else None
    if not (isinstance(listed, list) and 0 < len(listed) <= MOST_DRILLS):
        raise error("it lists no drills, or too many")
    if not all(isinstance(d, dict) and isinstance(d.get("name"), str) for d in listed):
        raise error("a drill has no name")
    drills = list(map(Drill.parse, listed))
    if len({folded(drill.name) for drill in drills}) < len(drills):
        raise error("two drills have one name")
    return drills
