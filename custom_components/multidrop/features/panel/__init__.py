"""The panel: a device's own keypad, and a head's joystick command."""

from ...feature import Feature
from .actions import ACTIONS


class PanelFeature(Feature):
    """The actions that stand in for an operator's desk."""

    actions = ACTIONS


FEATURE = PanelFeature
