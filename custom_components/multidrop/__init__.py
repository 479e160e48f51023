"""Multidrop: old serial buses in Home Assistant."""

from homeassistant.const import CONF_PROTOCOL, Platform
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryNotReady
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.typing import ConfigType

from .const import DOMAIN
from .coordinator import BusCoordinator, MultidropConfigEntry
from .core import Kind
from .features import FEATURES, async_register_features
from .runtime.blueprints import async_install_blueprints
from .runtime.bus_deletion import async_delete_bus
from .runtime.own_entities import async_route_entity_changes
from .runtime.plugins import (
    async_get_registry,
    async_start_buses_when_their_protocols_load,
)
from .runtime.stores import stores
from .runtime.voice import withdraw_unasked

CONFIG_SCHEMA = cv.config_entry_only_config_schema(DOMAIN)

PLATFORMS = sorted({*map(Platform, Kind), Platform.CLIMATE, Platform.FAN})
_WITH_DEADBANDS = 2


async def async_setup(hass: HomeAssistant, config: ConfigType) -> bool:
    """Register the actions, once for all buses."""
    async_route_entity_changes(hass)
    async_register_features(hass)
    async_install_blueprints(hass)
    async_start_buses_when_their_protocols_load(hass)
    return True


async def async_migrate_entry(hass: HomeAssistant, entry: MultidropConfigEntry) -> bool:
    """Bring a bus from before 0.3 up to date. A trunk goes on showing each change."""
    if entry.minor_version < _WITH_DEADBANDS:
        withdraw_unasked(hass, entry)
        was = {"unit_deadbands": False} if entry.data[CONF_PROTOCOL] == "n2" else {}
        hass.config_entries.async_update_entry(
            entry, options=was | entry.options, minor_version=_WITH_DEADBANDS
        )
    return True


async def async_setup_entry(hass: HomeAssistant, entry: MultidropConfigEntry) -> bool:
    """Set up a bus from what is stored, without waiting for its port."""
    store = await stores(hass).async_open_bus(entry, FEATURES)
    entry.async_on_unload(lambda: stores(hass).async_release(entry))
    protocol = entry.data[CONF_PROTOCOL]
    if (plugin := (await async_get_registry(hass)).get(protocol)) is None:
        raise ConfigEntryNotReady(
            translation_domain=DOMAIN,
            translation_key="protocol_not_loaded",
            translation_placeholders={"protocol": protocol},
        )
    entry.runtime_data = BusCoordinator(hass, entry, plugin, store, FEATURES)
    await entry.runtime_data.async_start(PLATFORMS)
    return True


async def async_unload_entry(hass: HomeAssistant, entry: MultidropConfigEntry) -> bool:
    """Stop what is moving, and close the port."""
    await entry.runtime_data.async_shutdown()
    return await hass.config_entries.async_unload_platforms(entry, PLATFORMS)


async def async_remove_entry(hass: HomeAssistant, entry: MultidropConfigEntry) -> None:
    """Pay what a bus still owes, and remove what was stored for it."""
    await async_delete_bus(hass, entry, FEATURES)


async def async_remove_config_entry_device(
    hass: HomeAssistant, entry: MultidropConfigEntry, device: dr.AnyDeviceEntry
) -> bool:
    """Remove a device from its own page. The bus and a device's parts stay."""
    for subentry in entry.subentries.values():
        if (DOMAIN, f"{entry.entry_id}-{subentry.unique_id}") in device.identifiers:
            return hass.config_entries.async_remove_subentry(
                entry, subentry.subentry_id
            )
    return False
