"""The protocols: our own, and those that other integrations bring."""

import logging
from types import ModuleType

from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import CONF_PROTOCOL, EVENT_COMPONENT_LOADED
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers.integration_platform import LazyIntegrationPlatforms
from homeassistant.setup import EventComponentLoaded
from homeassistant.util.hass_dict import HassKey

from ..const import DOMAIN
from ..core.plugin import Registry
from ..protocols import BUILT_IN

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


@callback
def async_start_buses_when_their_protocols_load(hass: HomeAssistant) -> None:
    """Spare a bus the wait for its next retry.

    An integration that depends on Multidrop always loads after its buses were tried.
    """

    async def loaded(_: Event[EventComponentLoaded]) -> None:
        for entry in hass.config_entries.async_entries(DOMAIN):
            if entry.state is not ConfigEntryState.SETUP_RETRY:
                continue
            if entry.data[CONF_PROTOCOL] in await async_get_registry(hass):
                hass.config_entries.async_schedule_reload(entry.entry_id)

    hass.bus.async_listen(EVENT_COMPONENT_LOADED, loaded)
