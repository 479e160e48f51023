"""The base of a condition on what its target covers, or with no target on all buses."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import Any, override

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConditionErrorMessage
from homeassistant.helpers.condition import Condition, ConditionConfig

from ..const import DOMAIN
from .point_ref import PointRef
from .selection import Selection
from .target_config import TargetConfig


class TargetCondition(TargetConfig, Condition):
    """A condition with a target and options."""

    def __init__(self, hass: HomeAssistant, config: ConditionConfig) -> None:
        """Take a validated configuration."""
        super().__init__(hass, config)
        self.options, self.target = config.options or {}, config.target or {}


class PointCondition(TargetCondition):
    """Holds if it holds for any point of its target."""

    @abstractmethod
    def points(self, hass: HomeAssistant) -> Iterable[PointRef]:
        """Yield the points of all buses for which it holds."""

    @override
    def _async_check(self, **kwargs: Any) -> bool:
        chosen = Selection(self._hass, self.target)
        if any(map(chosen.covers, self.points(self._hass))):
            return True
        # A plain "no" would let "not" pass for a point of which nothing is known.
        if unknown := chosen.not_running():
            raise ConditionErrorMessage(DOMAIN, f"{unknown} is not running")
        return False
