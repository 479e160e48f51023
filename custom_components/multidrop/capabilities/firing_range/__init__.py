"""Pop-up targets, and the range that they stand on."""

from .firing_range import FiringRange, OneByOne
from .target import (
    HIT,
    KILL,
    RAISED,
    Target,
    TargetCommand,
    TargetPosition,
    TargetReport,
)

__all__ = [
    "HIT",
    "KILL",
    "RAISED",
    "FiringRange",
    "OneByOne",
    "Target",
    "TargetCommand",
    "TargetPosition",
    "TargetReport",
]
