"""Transfers: opaque data to and from a device, and its own images."""

from typing import override

from homeassistant.core import HomeAssistant

from ...feature import Feature
from .actions import ACTIONS


class TransfersFeature(Feature):
    """The actions of devices that carry data."""

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        for action in ACTIONS:
            action.async_register(hass)


FEATURE = TransfersFeature
