"""The devices' side of each protocol, behind a port, paced like a real wire.

Each folder here is a protocol, and names its example sites in ``EXAMPLES``.
Simulators share no code with the integration, so that they cannot share a
mistake with it.
"""

from collections.abc import Callable, Sequence

from multidrop_tools.simulators import bsc, n2, pccon, pelco, pits, tass, vt
from multidrop_tools.simulators.simulator import Simulator

type Example = Callable[[Sequence[int]], Simulator]
"""Builds a bus with a typical device at each of these addresses."""


def examples() -> dict[str, Example]:
    """Return the example of each protocol, by the protocol's key."""
    return {
        **bsc.EXAMPLES,
        **n2.EXAMPLES,
        **pccon.EXAMPLES,
        **pelco.EXAMPLES,
        **pits.EXAMPLES,
        **tass.EXAMPLES,
        **vt.EXAMPLES,
    }
