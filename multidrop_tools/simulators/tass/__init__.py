"""TASS mounts, cameras, thermal imagers and DSPs."""

from collections.abc import Sequence

from .bus import TassBus
from .device import TassDevice, thermal_head

__all__ = ["EXAMPLES", "TassBus", "TassDevice", "example", "thermal_head"]


def example(addresses: Sequence[int]) -> TassBus:
    """Return a bus with a fully equipped head at each address."""
    return TassBus(map(thermal_head, addresses))


EXAMPLES = {"tass": example}
