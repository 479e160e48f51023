"""The websocket commands of the cards. The joystick's is with steering."""

from typing import Any

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
import probatio

from ...const import DOMAIN
from ...coordinator import BusCoordinator, MultidropConfigEntry
from ...core.master import BUS_ADDRESS
from ..points.lists.naming import name_point
from .found import subscribe_points
from .health import report
from .plant import subscribe_plant
from .rights import read_only, subscribe_rights
from .shown import subscribe_shown
from .traffic import TrafficFeeds


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the commands."""
    for command in (
        _health,
        _traffic,
        read_only,
        subscribe_rights,
        subscribe_plant,
        subscribe_points,
        name_point,
        subscribe_shown,
    ):
        websocket_api.async_register_command(hass, command)


def _bus(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> BusCoordinator | None:
    """Return the bus, or answer with an error. A raised one would fill the log."""
    device = dr.async_get(hass).async_get(msg[ATTR_DEVICE_ID])
    entry: MultidropConfigEntry
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        if device and (DOMAIN, f"{entry.entry_id}-{BUS_ADDRESS}") in device.identifiers:
            return entry.runtime_data
    connection.send_error(
        msg["id"],
        websocket_api.ERR_NOT_FOUND,
        "This bus is not running. Look for it under Settings, Devices & services.",
    )
    return None


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/health",
        probatio.Required(ATTR_DEVICE_ID): str,
    }
)
@callback
def _health(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    if bus := _bus(hass, connection, msg):
        connection.send_result(msg["id"], report(bus, connection.user))


@websocket_api.require_admin
@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe_traffic",
        probatio.Required(ATTR_DEVICE_ID): str,
    }
)
@callback
def _traffic(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    if bus := _bus(hass, connection, msg):
        bus.feature(TrafficFeeds).watch(connection, msg)
