"""Simulated Pelco-D and Pelco-P heads, and a keyboard."""

from collections.abc import Callable, Sequence

from multidrop_tools.simulators.pelco.dome import Dome, Pose
from multidrop_tools.simulators.pelco.keyboard import Keyboard
from multidrop_tools.simulators.pelco.receivers import PelcoD, PelcoP
from multidrop_tools.simulators.simulator import Simulator

__all__ = ["EXAMPLES", "Dome", "Keyboard", "PelcoD", "PelcoP", "Pose"]


def _example_d(cameras: Sequence[int]) -> PelcoD:
    """Return domes of which those with even numbers report their position."""
    domes = PelcoD(cameras)
    for camera, dome in domes.heads.items():
        dome.wired_back = camera % 2 == 0
    return domes


EXAMPLES: dict[str, Callable[[Sequence[int]], Simulator]] = {
    "pelco_d": _example_d,
    "pelco_p": PelcoP,
    "pelco_keyboard": Keyboard,
}
