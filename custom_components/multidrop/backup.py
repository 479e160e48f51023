"""A backup gets whole files, which know when they are restored that they are copies."""

from homeassistant.core import HomeAssistant

from .runtime.stores import stores


async def async_pre_backup(hass: HomeAssistant) -> None:
    """Keep the files still. Commands, and what they store, go on meanwhile."""
    await stores(hass).async_hold(True)


async def async_post_backup(hass: HomeAssistant) -> None:
    """Let the files go."""
    await stores(hass).async_hold(False)
