"""The dashboard cards, and the websocket commands that they need."""

from typing import override

from homeassistant.core import HomeAssistant

from . import commands, serving
from .traffic import TrafficFeeds


class DashboardFeature(TrafficFeeds):
    """Serves the cards, and answers them."""

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        commands.async_register(hass)
        serving.async_register(hass)


FEATURE = DashboardFeature
