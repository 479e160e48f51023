"""Telling cards what their user may do. They only hide buttons: a `Deed` decides."""

from typing import Any

from homeassistant.auth import EVENT_USER_UPDATED
from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
import probatio

from ...actions.actors import Actor
from ...actions.permissions import right_on
from ...actions.rights import Right
from ...const import DOMAIN
from ...runtime.feed import Feed, View


def _on_buses(hass: HomeAssistant, user: User) -> dict[str | None, Right]:
    by, entries = Actor.of_user(user), hass.config_entries.async_entries(DOMAIN)
    return {entry.entry_id: right_on(entry, by) for entry in entries}


def _on_entities(hass: HomeAssistant, user: User, ids: list[str]) -> dict[str, Right]:
    """Also for a bus that is not running."""
    registry, buses = er.async_get(hass), _on_buses(hass, user)

    def right(entity_id: str) -> Right:
        if not user.permissions.check_entity(entity_id, POLICY_CONTROL):
            return Right.NONE
        entry = registry.async_get(entity_id)
        return buses.get(entry.config_entry_id if entry else None, Right.SUPERVISE)

    return {entity_id: right(entity_id) for entity_id in ids}


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/read_only",
        probatio.Required("entity_ids"): cv.entity_ids,
    }
)
@callback
def read_only(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Say which entities the user may not operate."""
    rights = _on_entities(hass, connection.user, msg["entity_ids"]).items()
    connection.send_result(msg["id"], [e for e, has in rights if has < Right.OPERATE])


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe_rights",
        probatio.Optional("entity_ids", default=list): cv.entity_ids,
    }
)
@callback
def subscribe_rights(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Follow the user's right on these entities, and the buses that are for others."""
    user = connection.user

    def view() -> View[None]:
        rights = _on_entities(hass, user, msg["entity_ids"])
        buses = _on_buses(hass, user).items()
        return View(
            {
                "rights": {e: right.name.lower() for e, right in rights.items()},
                "closed": [entry_id for entry_id, has in buses if has < Right.OPERATE],
                "controls": user.permissions.access_all_entities(POLICY_CONTROL),
            }
        )

    feed = Feed(connection, msg, view)
    feed.on_end(
        async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, feed.changed),
        hass.bus.async_listen(EVENT_USER_UPDATED, feed.changed),
    )
