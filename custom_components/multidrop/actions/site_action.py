"""Actions that command no equipment, and so resolve no target."""

from collections.abc import Callable, Coroutine, Mapping
from dataclasses import dataclass
from typing import Any

from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
import probatio

from ..const import DOMAIN


@dataclass(frozen=True, kw_only=True)
class SiteAction:
    """Any user may call it, so it gives away only what its caller may see."""

    name: str
    fields: Mapping[Any, Any]
    run: Callable[[ServiceCall], Coroutine[Any, Any, ServiceResponse]]
    response: SupportsResponse = SupportsResponse.NONE
    set_up: Callable[[HomeAssistant], None] = lambda _: None
    """What else it needs, once."""

    @callback
    def async_register(self, hass: HomeAssistant) -> None:
        """Register the action."""
        schema = probatio.Schema(dict(self.fields))
        hass.services.async_register(DOMAIN, self.name, self.run, schema, self.response)
        self.set_up(hass)
