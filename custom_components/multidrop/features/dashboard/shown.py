"""Reading the points that an open card shows more often, for as long as it is open."""

from collections import defaultdict
from collections.abc import Iterator, Set
from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers.entity_platform import async_get_platforms
from homeassistant.util.hass_dict import HassKey
import probatio

from ...capabilities import PointAges
from ...const import DOMAIN
from ...core import Device, Master, Timer
from ...entity import MultidropEntity

INTERVAL = 2.0
"""Between two events. Entities are looked up anew for each, so a reload loses none."""
MOST_ENTITIES = 2000

_CARDS: HassKey[dict[object, Set[tuple[Device, str]]]] = HassKey(f"{DOMAIN}_shown")


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe_shown",
        probatio.Required("entity_ids"): probatio.All(
            [cv.entity_id], probatio.Length(max=MOST_ENTITIES)
        ),
    }
)
@callback
def subscribe_shown(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Poll these entities' points quickly, and tell how old their values are."""
    may = connection.user.permissions.check_entity
    entity_ids = {e for e in msg["entity_ids"] if may(e, POLICY_READ)}
    cards, timer = hass.data.setdefault(_CARDS, {}), Timer()

    def refresh() -> None:
        timer.start(INTERVAL, refresh)
        points, ages = set(), {}
        for entity in _entities(hass, entity_ids):
            device, keys = entity.coordinator_context
            known = device.capability(PointAges)
            points |= {
                (device, k) for k in keys if not (known and known.is_reported(k))
            }
            if known:
                found = [age for key in keys if (age := known.age(key)) is not None]
                ages[entity.entity_id] = round(max(found), 1) if found else None
        if cards.get(timer) != points:
            cards[timer] = points
            _tell_pollers(hass)
        connection.send_event(msg["id"], {"ages": ages})

    @callback
    def end() -> None:
        timer.cancel()
        del cards[timer]
        _tell_pollers(hass)

    connection.subscriptions[msg["id"]] = end
    connection.send_result(msg["id"])
    refresh()


def _entities(hass: HomeAssistant, entity_ids: Set[str]) -> Iterator[MultidropEntity]:
    for platform in async_get_platforms(hass, DOMAIN):
        for entity_id in platform.entities.keys() & entity_ids:
            if isinstance(entity := platform.entities[entity_id], MultidropEntity):
                yield entity


def _tell_pollers(hass: HomeAssistant) -> None:
    by_bus: dict[Master, set[tuple[Device, str]]] = defaultdict(set)
    for points in hass.data[_CARDS].values():
        for device, key in points:
            by_bus[device.master].add((device, key))
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        master: Master = entry.runtime_data.master
        master.poller.show(by_bus[master])
