"""A range of pop-up targets: lanes, drills, scores and the cease fire."""

from types import MappingProxyType
from typing import override

from homeassistant.core import HomeAssistant

from .actions import ACTIONS
from .keeper import TowerKeeper
from .steps import RangeSteps
from .triggers import HitTrigger, KillTrigger


class FiringRangeFeature(TowerKeeper):
    """The actions, triggers and forms of a range."""

    triggers = MappingProxyType({"hit": HitTrigger, "kill": KillTrigger})
    bus_steps = RangeSteps

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        for action in ACTIONS:
            action.async_register(hass)


FEATURE = FiringRangeFeature
