"""The words for how a head moves."""

from collections.abc import Mapping
from enum import StrEnum


class Axis(StrEnum):
    """A motor. The positive directions are right, up, in, far and open."""

    PAN = "pan"
    TILT = "tilt"
    ZOOM = "zoom"
    FOCUS = "focus"
    IRIS = "iris"


type Motion = Mapping[Axis, float]
"""The axes that move, each with its share of full speed: from -1 to 1, never 0."""

type Position = Mapping[Axis, int]
"""In the head's own counts."""


def speed_step(speed: float, slowest: int, fastest: int) -> int:
    """Return the protocol's step for a share of full speed, whatever its sign."""
    return slowest + round(min(abs(speed), 1.0) * (fastest - slowest))
