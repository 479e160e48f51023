"""A video matrix: its monitors, what it stores, and the equipment that hangs on it."""

from typing import override

from homeassistant.core import HomeAssistant

from ...feature import Feature
from . import peripherals, receivers, switching


class VideoMatrixFeature(Feature):
    """The actions of a matrix."""

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        for action in (*switching.ACTIONS, *receivers.ACTIONS, *peripherals.ACTIONS):
            action.async_register(hass)


FEATURE = VideoMatrixFeature
