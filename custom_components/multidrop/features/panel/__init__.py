"""The panel: a device's own keypad, and a head's joystick command."""

from typing import override

from homeassistant.core import HomeAssistant

from ...feature import Feature
from .actions import ACTIONS


class PanelFeature(Feature):
    """The actions that stand in for an operator's desk."""

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        for action in ACTIONS:
            action.async_register(hass)


FEATURE = PanelFeature
