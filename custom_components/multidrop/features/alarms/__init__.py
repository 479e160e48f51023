"""One alarm list for points, matrix alarms, silent devices and lost buses."""

from . import actions
from .feature import ALARMS
from .notice import SEND_NOTICE
from .trigger import NewAlarmTrigger

__all__ = ["ACTIONS", "LISTS", "TRIGGERS"]

ACTIONS = (*actions.ACTIONS, SEND_NOTICE)
LISTS = (ALARMS,)
TRIGGERS = {"alarm": NewAlarmTrigger}
