"""Checking a port that a user has picked."""

from collections.abc import Iterable
import os
from urllib.parse import urlsplit

from homeassistant.components import usb
from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_DEVICE
from homeassistant.core import HomeAssistant

from ..const import DOMAIN
from ..core import InputError, Plugin
from ..core.link.port import (
    PortInvalidError,
    as_port,
    is_network,
    printable,
    proxy_name,
)
from .forms import bus_name

LONGEST_PORT = 1000


class AlreadyConfiguredError(InputError):
    """Another bus has this port."""

    text = (
        '{port} is already set up as the bus "{bus}". To add devices to it, choose '
        "Add device on that bus."
    )


def default_title(hass: HomeAssistant, plugin: Plugin, port: str) -> str:
    """Return the name of a bus that the user has not renamed."""
    place = printable(port).partition("?")[0].rstrip("/").rpartition("/")[2]
    if proxy := proxy_name(port):
        # The path of an ESPHome port is the id of its device's config entry.
        device = hass.config_entries.async_get_entry(place)
        place = f"{device.title if device else place}, {proxy}"
    return f"{plugin.name} on {place}"


async def async_free_port(
    hass: HomeAssistant, typed: str, *, by: ConfigEntry | None = None
) -> str:
    """Return the lasting name of a port that no other bus has, or raise."""
    if len(typed) > LONGEST_PORT:
        raise PortInvalidError(port=f"A text of {len(typed)} characters")
    if not (port := as_port(typed)) or "\0" in port:
        raise PortInvalidError(port=repr(typed))
    for entry in hass.config_entries.async_entries(DOMAIN, include_ignore=False):
        # An entry from a newer release may keep its port elsewhere.
        theirs = None if entry is by else entry.data.get(CONF_DEVICE)
        if theirs and await async_same(hass, port, theirs):
            raise AlreadyConfiguredError(port=printable(port), bus=bus_name(entry))
    if is_network(port):
        return port
    return await hass.async_add_executor_job(usb.get_serial_by_id, port)


async def async_same(hass: HomeAssistant, *ports: str) -> bool:
    """Return whether these are names of one port."""
    return await hass.async_add_executor_job(_same, ports)


def _same(ports: Iterable[str]) -> bool:
    return len(set(map(_identity, ports))) == 1


def _identity(port: str) -> object:
    if not is_network(port):
        return os.path.realpath(port)
    try:
        url = urlsplit(port)
        return (
            url.hostname,
            url.port,
            url.path.rstrip("/"),
            url.query.removeprefix("speak_first"),
        )
    except ValueError:
        return port
