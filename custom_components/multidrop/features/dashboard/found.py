"""All points of the device that is open on the plant card, with or without an entity."""

from collections.abc import Mapping, Sequence
from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant, callback
import probatio

from ...actions.actors import Actor
from ...actions.permissions import allows
from ...actions.point_ref import PointRef, may
from ...actions.rights import Right
from ...capabilities import Listening, PointAges, PointList, PointRow, PointSearch, Role
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...lists.points.export import cells_of
from ...runtime.feed import Feed, Row, View
from ..points.lists.download import template
from ..points.lists.naming import find_list, id_of, like_lists, point_of
from .shown import INTERVAL, InView

_LISTS = ("points",)


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe_points",
        probatio.Required(ATTR_DEVICE_ID): str,
        probatio.Optional("read_all", default=False): bool,
        probatio.Optional("naming"): str,
    }
)
@callback
def subscribe_points(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the points, and read those that no entity shows, or all.

    With the key of a point in ``naming``, also send the devices that could share its row.
    """
    in_view = InView(hass)

    def view() -> View[None]:
        if not (found := find_list(hass, msg[ATTR_DEVICE_ID])):
            in_view.show()
            return View({"may_name": False}, _LISTS)
        bus, points = found
        device, user = points.device, connection.user
        listening = bus.master.bus_device.capability(Listening)
        uses = listening.uses(device.address) if listening else {}
        rows = [
            _row(points, row, uses)
            for row in template(points)
            if may(user, POLICY_READ, PointRef(bus, device, row.id.key))
        ]
        in_view.show(
            {
                (device, row.key)
                for row in rows
                if msg["read_all"] or _needs_reading(bus, points, row)
            }
        )
        ages, search = device.capability(PointAges), device.capability(PointSearch)
        may_name = allows(Actor.of_user(user), PointRef(bus, device), Right.SUPERVISE)
        parts = {
            "ages": {
                row.key: round(age)
                for row in rows
                if ages
                and "spare" not in row.data
                and (age := ages.age(row.key)) is not None
            },
            "tried": search and search.percent,
            "may_name": may_name,
            "roles": list(Role),
            "naming": msg.get("naming"),
            "like": _like(bus, points, msg.get("naming", "")) if may_name else [],
        }
        return View(parts, _LISTS, {None: rows})

    Feed(connection, msg, view, every=INTERVAL).on_end(in_view.show)


def _row(
    points: PointList, row: PointRow, uses: Mapping[str, Sequence[str]]
) -> Row[None]:
    key, kind = row.id.key, points.list_format.type_of(row.type)
    value = points.device.reading(key).value
    facts = {
        "key": key,
        "label": row.id.label,
        "cells": row.id in points.rows and cells_of(row, kind),
        "binary": kind.binary,
        # Its device answers every number, and this one looks unused.
        "spare": key not in points.device.points and not (value or key in uses),
        "old_master": uses.get(key),
    }
    data = {name: fact for name, fact in facts.items() if fact} | {"value": value}
    return Row(
        "points", key, data, None, (list(points.types).index(row.type), row.number)
    )


def _needs_reading(bus: BusCoordinator, points: PointList, row: Row[None]) -> bool:
    """An entity's point is read quickly only while it is scrolled into view."""
    if row.key not in points.device.points:
        return not row.data.get("spare") or row.data["value"] is None
    entry = PointRef(bus, points.device, row.key).entry
    return entry is None or entry.disabled


def _like(bus: BusCoordinator, points: PointList, key: str) -> list[dict[str, Any]]:
    if not (key and (point := point_of(points, key))):
        return []
    own = points.rows.get(point)
    return [
        {
            "device_id": id_of(bus, other.device),
            "differs": (row := other.rows.get(point)) not in (None, own),
            "listed_as": row.name if row else "",
        }
        for other in like_lists(bus, points, point)
    ]
