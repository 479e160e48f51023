"""Simulated Pelco-D and Pelco-P heads."""

from .dome import Dome, Pose
from .receivers import PelcoD, PelcoP

__all__ = ["EXAMPLES", "Dome", "PelcoD", "PelcoP", "Pose"]

EXAMPLES = {"pelco_d": PelcoD, "pelco_p": PelcoP}
