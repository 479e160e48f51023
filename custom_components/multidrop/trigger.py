"""The triggers of all features."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.trigger import Trigger

from .features import FEATURES


async def async_get_triggers(hass: HomeAssistant) -> dict[str, type[Trigger]]:
    """Return the triggers by their names."""
    return {name: kind for f in FEATURES for name, kind in f.triggers.items()}
