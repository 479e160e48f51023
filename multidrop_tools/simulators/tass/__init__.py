"""TASS mounts, cameras, thermal imagers and DSPs."""

from collections.abc import Sequence

from multidrop_tools.simulators.tass.bus import TassBus
from multidrop_tools.simulators.tass.device import TassDevice, thermal_head

__all__ = ["EXAMPLES", "TassBus", "TassDevice", "example", "thermal_head"]


def example(addresses: Sequence[int]) -> TassBus:
    """Return a bus with a fully equipped head at each address."""
    return TassBus(map(thermal_head, addresses))


EXAMPLES = {"tass": example}
