"""A range of pop-up targets: lanes, drills, scores and the cease fire."""

from . import actions
from .triggers import HitTrigger, KillTrigger

ACTIONS = actions.ACTIONS
TRIGGERS = {"hit": HitTrigger, "kill": KillTrigger}
