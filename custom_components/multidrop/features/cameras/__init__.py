"""Cameras: steering any head, its presets and patrols, and its picture."""

from typing import Any

from ...actions.action import Action
from . import actions, head_setup, panel, patterns, transfers
from .picture.action import LINK_PICTURE

ACTIONS: tuple[Action[Any], ...] = (
    *actions.ACTIONS,
    *head_setup.ACTIONS,
    *panel.ACTIONS,
    *patterns.ACTIONS,
    *transfers.ACTIONS,
    LINK_PICTURE,
)
