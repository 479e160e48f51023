"""The base of a condition on what its target covers, or with no target on all buses."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any, ClassVar, override

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConditionErrorMessage
from homeassistant.helpers.condition import Condition, ConditionConfig
from homeassistant.helpers.typing import ConfigType

from ..const import DOMAIN
from .point_ref import PointRef
from .selection import Selection, checked_config, without_all


class TargetCondition(Condition):
    """A condition with a target and options."""

    fields: ClassVar[Mapping[Any, Any]] = MappingProxyType({})
    """The schema of its options."""

    def __init__(self, hass: HomeAssistant, config: ConditionConfig) -> None:
        """Take a validated configuration."""
        super().__init__(hass, config)
        self.options, self.target = config.options or {}, config.target or {}

    @classmethod
    @override
    async def async_validate_complete_config(
        cls, hass: HomeAssistant, complete_config: ConfigType
    ) -> ConfigType:
        config = without_all(complete_config)
        return await super().async_validate_complete_config(hass, config)

    @classmethod
    @override
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        return checked_config(config, cls.fields)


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
