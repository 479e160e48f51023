"""What any bus has: its health, silent devices, raw frames and commissioning."""

from typing import Any

from ...actions.action import Action
from . import commissioning
from .raw_frames import SEND
from .silence_trigger import SilenceTrigger

ACTIONS: tuple[Action[Any], ...] = (*commissioning.ACTIONS, SEND)
TRIGGERS = {"device_silent": SilenceTrigger}
