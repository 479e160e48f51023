"""Who or what gave a command, as an override keeps it."""

from homeassistant.core import Context, HomeAssistant

from ...actions.actors import async_actor
from ...capabilities import Caller


async def async_caller(hass: HomeAssistant, context: Context | None) -> Caller:
    """Return whoever is calling."""
    by = await async_actor(hass, context)
    return Caller(by.name, by.id)
