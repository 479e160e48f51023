"""A range of pop-up targets: lanes, drills, scores and the cease fire."""

from homeassistant.components import websocket_api
from homeassistant.config_entries import (
    SIGNAL_CONFIG_ENTRY_CHANGED,
    ConfigEntry,
    ConfigEntryChange,
)
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers.dispatcher import async_dispatcher_connect

from ...const import DOMAIN
from . import actions, drill_actions, view
from .archive import Archive
from .cease_fire import cease_fires
from .history import archive_path
from .triggers import HitTrigger, KillTrigger

ACTIONS = (*actions.ACTIONS, *drill_actions.ACTIONS)
TRIGGERS = {"hit": HitTrigger, "kill": KillTrigger}


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register what exists once for all ranges."""
    watching = cease_fires(hass)
    websocket_api.async_register_command(hass, view.subscribe)

    @callback
    def entry_changed(change: ConfigEntryChange, entry: ConfigEntry) -> None:
        if change is ConfigEntryChange.REMOVED and entry.domain == DOMAIN:
            watching.forget(entry)
            archive = Archive(archive_path(hass, entry.entry_id))
            hass.async_add_executor_job(archive.remove)

    async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, entry_changed)
