"""Validating a trigger or a condition, which has options and may have a target."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, ClassVar, cast

from homeassistant.const import (
    ATTR_ENTITY_ID,
    CONF_OPTIONS,
    CONF_TARGET,
    ENTITY_MATCH_ALL,
)
from homeassistant.core import HomeAssistant
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.typing import ConfigType
import probatio

_EVERYTHING = [{ATTR_ENTITY_ID: e} for e in (ENTITY_MATCH_ALL, [ENTITY_MATCH_ALL])]


class TargetConfig:
    """Goes before Home Assistant's `Trigger` or `Condition` among a class's bases."""

    fields: ClassVar[Mapping[Any, Any]] = MappingProxyType({})
    """The schema of its options."""

    @classmethod
    async def async_validate_complete_config(
        cls, hass: HomeAssistant, complete_config: ConfigType
    ) -> ConfigType:
        """Take ``entity_id: all`` as no target, which the editor would show in red."""
        config = {
            key: value
            for key, value in complete_config.items()
            if key != CONF_TARGET or value not in _EVERYTHING
        }
        base: Any = super()
        return cast(ConfigType, await base.async_validate_complete_config(hass, config))

    @classmethod
    async def async_validate_config(
        cls, hass: HomeAssistant, config: ConfigType
    ) -> ConfigType:
        """Check the target and the options."""
        schema = {
            probatio.Optional(CONF_TARGET): cv.TARGET_FIELDS,
            probatio.Optional(CONF_OPTIONS, default=dict): dict(cls.fields),
        }
        return cast(ConfigType, probatio.Schema(schema)(config))
