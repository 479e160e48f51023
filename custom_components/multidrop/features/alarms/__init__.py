"""One alarm list for points, matrix alarms, silent devices and lost buses."""

from typing import Any

from ...actions.action import Action
from ...actions.site_action import SiteAction
from . import actions
from .feature import ALARMS
from .notice import SEND_NOTICE
from .trigger import NewAlarmTrigger

__all__ = ["ACTIONS", "LISTS", "TRIGGERS"]

ACTIONS: tuple[Action[Any] | SiteAction, ...] = (*actions.ACTIONS, SEND_NOTICE)
LISTS = (ALARMS,)
TRIGGERS = {"alarm": NewAlarmTrigger}
