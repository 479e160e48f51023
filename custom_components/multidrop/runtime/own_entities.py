"""Telling each bus of its own entities, or its set-up would grow with the others."""

from collections.abc import Callable

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Event, HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.util.signal_type import SignalTypeFormat

from ..const import DOMAIN

type _Change = Event[er.EventEntityRegistryUpdatedData]

_SIGNAL: SignalTypeFormat[_Change] = SignalTypeFormat(f"{DOMAIN}_entity_{{}}")


@callback
def async_route_entity_changes(hass: HomeAssistant) -> None:
    """Listen to the registry, once for all buses."""

    @callback
    def changed(event: _Change) -> None:
        entry = er.async_get(hass).async_get(event.data["entity_id"])
        if entry and entry.platform == DOMAIN:
            async_dispatcher_send(hass, _SIGNAL.format(entry.config_entry_id), event)

    hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, changed)


@callback
def async_follow_own_entities(
    hass: HomeAssistant, entry: ConfigEntry, changed: Callable[[_Change], None]
) -> None:
    """Call back when an entity of a bus is registered or changed, until it unloads."""
    signal = _SIGNAL.format(entry.entry_id)
    entry.async_on_unload(async_dispatcher_connect(hass, signal, changed))
