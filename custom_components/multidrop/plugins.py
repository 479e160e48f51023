"""The protocols: our own, and those that other integrations bring."""

import logging
from types import ModuleType

from homeassistant.core import HomeAssistant
from homeassistant.helpers.integration_platform import LazyIntegrationPlatforms
from homeassistant.util.hass_dict import HassKey

from .const import DOMAIN
from .core.plugin import Registry
from .protocols import BUILT_IN

_LOGGER = logging.getLogger(__name__)

_DATA: HassKey[tuple[Registry, LazyIntegrationPlatforms[bool]]] = HassKey(DOMAIN)


async def async_get_registry(hass: HomeAssistant) -> Registry:
    """Return the protocols, with the ``PLUGINS`` of each loaded ``multidrop.py``."""
    if _DATA not in hass.data:
        registry = Registry(BUILT_IN)

        def register(_hass: HomeAssistant, domain: str, platform: ModuleType) -> bool:
            try:
                for plugin in platform.PLUGINS:
                    registry.add(plugin)
            except (AttributeError, ValueError) as error:
                _LOGGER.error("Cannot use the protocols of %s: %s", domain, error)
            return True

        hass.data[_DATA] = registry, LazyIntegrationPlatforms(hass, DOMAIN, register)
    registry, platforms = hass.data[_DATA]
    await platforms.async_get_platforms()
    return registry
