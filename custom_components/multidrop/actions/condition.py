"""The base of a condition on what its target covers, or with no target on all buses."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Any, ClassVar, cast, override

from homeassistant.const import CONF_OPTIONS, CONF_TARGET
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConditionErrorMessage
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.condition import Condition, ConditionConfig
from homeassistant.helpers.typing import ConfigType
import probatio

from ..const import DOMAIN
from .point_ref import PointRef, aimed_at
from .selection import Selection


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
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        schema = {
            probatio.Optional(CONF_TARGET): cv.TARGET_FIELDS,
            probatio.Optional(CONF_OPTIONS, default=dict): dict(cls.fields),
        }
        return cast(ConfigType, probatio.Schema(schema)(config))


class PointCondition(TargetCondition):
    """Holds if it holds for any point of its target."""

    @abstractmethod
    def points(self, hass: HomeAssistant) -> Iterable[PointRef]:
        """Yield the points of all buses for which it holds."""

    @override
    def _async_check(self, **kwargs: Any) -> bool:
        if any(map(aimed_at(self._hass, self.target), self.points(self._hass))):
            return True
        # A plain "no" would let "not" pass for a point of which nothing is known.
        if unknown := Selection(self._hass, self.target).not_running():
            raise ConditionErrorMessage(DOMAIN, f"{unknown} is not running")
        return False
