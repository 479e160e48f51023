"""Pop-up targets, and the range that they stand on."""

from .events import HIT, KILL, DrillFinished, Shot
from .firing_range import FiringRange, OneByOne
from .roster import LONGEST_ROSTER, MOST_DETAILS, Entrant, RosterSizeError, Shooter
from .target import (
    RAISED,
    Target,
    TargetCommand,
    TargetPosition,
    TargetReport,
)
from .target_setup import TargetMode, TargetSetup

__all__ = [
    "HIT",
    "KILL",
    "LONGEST_ROSTER",
    "MOST_DETAILS",
    "RAISED",
    "DrillFinished",
    "Entrant",
    "FiringRange",
    "OneByOne",
    "RosterSizeError",
    "Shooter",
    "Shot",
    "Target",
    "TargetCommand",
    "TargetMode",
    "TargetPosition",
    "TargetReport",
    "TargetSetup",
]
