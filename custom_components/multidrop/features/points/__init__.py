"""Building controls: overrides, point lists, thermostats and fans."""

from typing import Any

from ...actions.action import Action
from . import attributes, overrides
from .alarm_trigger import PointAlarmTrigger
from .override_list import OVERRIDES

ACTIONS: tuple[Action[Any], ...] = (*attributes.ACTIONS, *overrides.ACTIONS)
TRIGGERS = {"point_alarm": PointAlarmTrigger}
LISTS = (OVERRIDES,)
