"""A video matrix: its monitors, its alarms, and the equipment that hangs on it."""

from typing import Any

from ...actions.action import Action
from . import alarm_actions, logon, peripherals, receivers, switching
from .trigger import AlarmTrigger

ACTIONS: tuple[Action[Any], ...] = (
    *alarm_actions.ACTIONS,
    *logon.ACTIONS,
    *peripherals.ACTIONS,
    *receivers.ACTIONS,
    *switching.ACTIONS,
)
TRIGGERS = {"matrix_alarm": AlarmTrigger}
