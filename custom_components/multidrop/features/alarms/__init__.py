"""One alarm list for points, matrix alarms, silent devices and lost buses."""

from .actions import ACTIONS
from .feature import ALARMS
from .trigger import NewAlarmTrigger

__all__ = ["ACTIONS", "LISTS", "TRIGGERS"]

LISTS = (ALARMS,)
TRIGGERS = {"alarm": NewAlarmTrigger}
