"""Building controls: overrides, point lists, thermostats and fans."""

from typing import Any

from ...actions.action import Action
from . import attributes, overrides, reset_loops, schedules
from .alarm_trigger import PointAlarmTrigger
from .override_list import OVERRIDES

ACTIONS: tuple[Action[Any], ...] = (
    *attributes.ACTIONS,
    *overrides.ACTIONS,
    *reset_loops.ACTIONS,
    *schedules.ACTIONS,
)
TRIGGERS = {"point_alarm": PointAlarmTrigger}
LISTS = (OVERRIDES,)
