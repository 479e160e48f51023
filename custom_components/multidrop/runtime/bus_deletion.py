"""Deleting a bus. Home Assistant has unloaded it by then, with no warning."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE, CONF_PROTOCOL
from homeassistant.core import HomeAssistant
from homeassistant.exceptions import ConfigEntryError

from ..const import DOMAIN
from ..core import Master, Store
from ..core.errors import LinkDownError
from .feature import Feature
from .owed_repairs import show_disabled, show_left
from .plugins import async_get_registry
from .stores import stores
from .subentries import config_of


async def async_delete_bus(
    hass: HomeAssistant, entry: ConfigEntry, features: Sequence[type[Feature]]
) -> None:
    """Pay what is owed, let the features save what they must, and delete the files."""
    show_disabled(hass, entry)
    with suppress(ConfigEntryError):
        async with stores(hass).opened(entry, features) as store:
            await _async_pay(hass, entry, store)
            for feature in features:
                await feature.async_bus_deleted(hass, entry, store)
    await stores(hass).async_delete(entry)


async def _async_pay(hass: HomeAssistant, entry: ConfigEntry, store: Store) -> None:
    """Open the port once more, if anything is owed."""
    if not (plugin := (await async_get_registry(hass)).get(entry.data[CONF_PROTOCOL])):
        return
    port = entry.data[CONF_DEVICE]
    master = Master(port, plugin, {**entry.options, **entry.data}, store)
    master.bus_device.name = entry.title
    devices = [
        master.bus_device,
        *map(master.add, map(config_of, entry.subentries.values())),
        *master.invite_retired(),
    ]
    for device in devices:
        device.retire()
    others = hass.config_entries.async_loaded_entries(DOMAIN)
    taken = entry.disabled_by or any(e.data[CONF_DEVICE] == port for e in others)
    running = None
    if any(any(device.owed.values()) for device in devices) and not taken:
        running = asyncio.create_task(master.bus.run())
    else:
        master.bus.gate.refuse(LinkDownError)
    try:
        await master.close()
    finally:
        show_left(hass, entry, devices)
        if running:
            running.cancel()
            await asyncio.wait([running])
