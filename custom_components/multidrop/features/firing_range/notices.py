"""Telling every user of an error that has no caller to be raised to."""

import logging

from homeassistant.components import persistent_notification
from homeassistant.config_entries import ConfigEntry
from homeassistant.core import HomeAssistant

from ...const import DOMAIN
from ...core import MultidropError
from ...runtime.markdown import plain

_LOGGER = logging.getLogger(__name__)


def notify(
    hass: HomeAssistant,
    entry: ConfigEntry,
    error: MultidropError,
    level: int = logging.ERROR,
) -> None:
    """Log it, and show a notification. Only an administrator would see a repair."""
    error.about(entry.title)
    _LOGGER.log(level, "%s: %s", entry.title, error)
    persistent_notification.async_create(
        hass, plain(str(error)), entry.title, f"{DOMAIN}-{entry.entry_id}-{error.key}"
    )
