"""Commissioning: changes that can cut a device off, or overwrite what it keeps."""

from typing import override

from homeassistant.core import HomeAssistant

from ...feature import Feature
from .actions import ACTIONS


class CommissioningFeature(Feature):
    """Actions for admins, on one named device, and never a button."""

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        for action in ACTIONS:
            action.async_register(hass)


FEATURE = CommissioningFeature
