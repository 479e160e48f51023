"""A range of pop-up targets: lanes, drills, scores and the cease fire."""

from types import MappingProxyType

from .actions import ACTIONS
from .keeper import TowerKeeper
from .steps import RangeSteps
from .triggers import HitTrigger, KillTrigger


class FiringRangeFeature(TowerKeeper):
    """The actions, triggers and forms of a range."""

    actions = ACTIONS
    triggers = MappingProxyType({"hit": HitTrigger, "kill": KillTrigger})
    bus_steps = RangeSteps


FEATURE = FiringRangeFeature
