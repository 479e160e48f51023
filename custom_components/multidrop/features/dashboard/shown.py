"""Reading the points that an open card shows more often, for as long as it is open."""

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
from ...core import Device
from ...entity import MultidropEntity
from ...runtime.feed import Feed, View

INTERVAL = 2.0
"""Between two looks. Points are looked up anew for each, so a reload loses none."""
MOST_ENTITIES = 2000

type Points = Set[tuple[Device, str]]

_CARDS: HassKey[dict[object, Points]] = HassKey(f"{DOMAIN}_shown")


class InView:
    """The points of one card or head end. They are read even if they have no entity."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Start with none."""
        self._cards = hass.data.setdefault(_CARDS, {})

    def show(self, points: Points = frozenset()) -> None:
        """Take the points that are shown now. With none, the card has left."""
        before = self._cards.pop(self, frozenset())
        points = {(d, key) for d, key in points if not _is_reported(d, key)}
        if points:
            self._cards[self] = points
        for device, key in points - before:
            device.watch(key)
        for device, key in before - points:
            device.unwatch(key)
        for master in {device.master for device, _ in before ^ points}:
            every = (point for shown in self._cards.values() for point in shown)
            master.poller.show({point for point in every if point[0].master is master})


def _is_reported(device: Device, key: str) -> bool:
    return bool((ages := device.capability(PointAges)) and ages.is_reported(key))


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
    """Poll these entities' points quickly."""
    may = connection.user.permissions.check_entity
    entity_ids = {e for e in msg["entity_ids"] if may(e, POLICY_READ)}
    in_view = InView(hass)

    def view() -> View[None]:
        in_view.show(set(_points(hass, entity_ids)))
        return View()

    Feed(connection, msg, view, every=INTERVAL).on_end(in_view.show)


def _points(hass: HomeAssistant, entity_ids: Set[str]) -> Iterator[tuple[Device, str]]:
    for platform in async_get_platforms(hass, DOMAIN):
        for entity_id in platform.entities.keys() & entity_ids:
            if isinstance(entity := platform.entities[entity_id], MultidropEntity):
                device, keys = entity.coordinator_context
                yield from ((device, key) for key in keys)
