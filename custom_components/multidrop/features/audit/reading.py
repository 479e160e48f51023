"""``multidrop.get_audit``, and the feed of its card."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta
from heapq import nlargest
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.util import dt as dt_util
import probatio

from ...actions.actors import Actor, async_actor
from ...actions.audit import SIGNAL_AUDIT, Audit, described
from ...actions.fields import whole
from ...actions.permissions import SIGNAL_RIGHTS, allows
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...actions.selection import Selection
from ...actions.site_action import SiteAction
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import InputError
from ...core.audit import Entry, Search, id_at
from ...runtime.feed import Feed, View
from ...runtime.loaded import running_buses
from ...runtime.translate import translated_errors

PAGE = 100
LONGEST_PAGE = 1000


class NoTrailError(InputError):
    """The caller operates no bus."""

    text = "Only the operators of a bus may read its audit trail."


def _moment(value: Any) -> date:
    """Return a day, or a time. One with no zone is local."""
    with suppress(ValueError):
        return date.fromisoformat(str(value))
    moment: datetime = cv.datetime(value)
    return moment if moment.tzinfo else moment.replace(tzinfo=dt_util.DEFAULT_TIME_ZONE)


FILTERS: dict[Any, Any] = {
    **cv.ENTITY_SERVICE_FIELDS,
    probatio.Optional("by"): cv.string,
    probatio.Optional("since"): _moment,
    probatio.Optional("until"): _moment,
}
_PAGING = {
    probatio.Optional("limit", default=PAGE): probatio.All(
        whole, probatio.Range(1, LONGEST_PAGE)
    ),
    probatio.Optional("before"): probatio.All(
        probatio.Coerce(int), probatio.Range(0, Search.before)
    ),
}


def _id_of(moment: date, *, last: bool = False) -> int:
    """Return the id at a time, at the start of a day, or after the ``last`` of either."""
    if isinstance(moment, datetime):
        return id_at(moment.timestamp() + last)
    day = min(moment, date.max - timedelta(days=2)) + timedelta(days=last)
    return id_at(dt_util.start_of_local_day(day).timestamp())


class Reader:
    """What some filters find, on the buses that an actor operates."""

    def __init__(
        self, hass: HomeAssistant, by: Actor, filters: Mapping[str, Any]
    ) -> None:
        """Raise if the actor may read no trail."""
        self._hass = hass
        self._buses = readable_buses(hass, by)
        if not self._buses and by.user and not by.user.is_admin:
            raise NoTrailError
        self._chosen = Selection(hass, filters)
        self._search = Search(who=filters.get("by"))
        if since := filters.get("since"):
            self._search = replace(self._search, first=_id_of(since))
        if until := filters.get("until"):
            self._search = replace(self._search, before=_id_of(until, last=True))

    async def async_page(self, limit: int, before: int | None = None) -> list[Entry]:
        """Return the newest entries, or those that are older than the id ``before``."""
        search, found = self._search, []
        if before is not None:
            search = replace(search, before=min(before, search.before))
        for bus in self._buses:
            own = self._narrowed(bus, search)
            found += await bus.feature(Audit).trail.find(own, limit)
        return nlargest(limit, found, key=lambda entry: entry.id)

    async def async_people(self) -> list[str]:
        """Return everyone who has an entry, whatever the filters."""
        found = {n for b in self._buses for n in await b.feature(Audit).trail.people()}
        return sorted(found, key=str.casefold)

    def _narrowed(self, bus: BusCoordinator, search: Search) -> Search:
        """A bus stands for its devices, and a camera's entities for that camera."""
        chosen, hass = self._chosen, self._hass
        whole_bus = PointRef.of_bus(bus).device_id in chosen.given.device_ids
        if chosen.is_empty or chosen.everything or whole_bus:
            return search
        registry, devices = er.async_get(hass), chosen.device_ids
        entity_ids = chosen.named | {
            entity_id
            for entity_id in chosen.implied
            if (entry := registry.async_get(entity_id))
            and not (entry.device_id in devices and _is_whole(hass, entry.device_id))
        }
        refs = (PointRef.of_entity_id(hass, entity_id) for entity_id in entity_ids)
        points = {(ref.device_id, ref.key) for ref in refs if ref and ref.bus is bus}
        return replace(search, devices=devices, points=points)


def _is_whole(hass: HomeAssistant, device_id: str | None) -> bool:
    return isinstance(dr.async_get(hass).async_get(device_id or ""), dr.DeviceEntry)


def readable_buses(hass: HomeAssistant, by: Actor) -> list[BusCoordinator]:
    """Return the running buses whose trails an actor may read."""
    buses = running_buses(hass)
    return [bus for bus in buses if allows(by, PointRef.of_bus(bus), Right.OPERATE)]


def time_of(entry: Entry) -> datetime:
    """Return when an entry was made."""
    return datetime.fromtimestamp(entry.at, UTC)


async def _async_get(call: ServiceCall) -> ServiceResponse:
    by, limit = await async_actor(call.hass, call.context), call.data["limit"]
    with translated_errors():
        reader = Reader(call.hass, by, call.data)
        found = await reader.async_page(limit + 1, call.data.get("before"))
        people = await reader.async_people()
    response: dict[str, Any] = {
        "entries": [
            {"id": e.id, "at": time_of(e).isoformat(timespec="seconds"), **described(e)}
            for e in found[:limit]
        ],
        "more": len(found) > limit,
        "people": people,
    }
    return response


@websocket_api.websocket_command(
    {probatio.Required("type"): f"{DOMAIN}/subscribe_audit"}
)
@callback
def _subscribe(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Tell a card when it has to read again."""

    def view() -> View[None]:
        buses = readable_buses(hass, Actor.of_user(connection.user))
        latest = {b.config_entry.entry_id: b.feature(Audit).latest for b in buses}
        return View({"latest": latest})

    feed = Feed(connection, msg, view, gather_for=1, every=5)
    for signal in (SIGNAL_AUDIT, SIGNAL_RIGHTS):
        feed.on_end(async_dispatcher_connect(hass, signal, feed.changed))


GET_AUDIT = SiteAction(
    name="get_audit",
    fields=FILTERS | _PAGING,
    run=_async_get,
    response=SupportsResponse.ONLY,
    set_up=lambda hass: websocket_api.async_register_command(hass, _subscribe),
)
