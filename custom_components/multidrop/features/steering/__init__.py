"""Steering: one way to move any head."""

from typing import override

from homeassistant.core import HomeAssistant

from ...feature import Feature
from .actions import ACTIONS


class SteeringFeature(Feature):
    """The actions of heads."""

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        for action in ACTIONS:
            action.async_register(hass)


FEATURE = SteeringFeature
