"""Who may, and who did: the lists of users of a bus, and reading its audit trail."""

from homeassistant.core import HomeAssistant, callback

from . import reading
from .download import DownloadView


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register what reads the trails of all buses."""
    reading.async_register(hass)
    hass.http.register_view(DownloadView)
