"""Naming one point from the plant card, on one device or on many that are like it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant
import probatio

from ....actions.actors import Actor
from ....actions.deeds import Deed
from ....actions.point_ref import PointRef
from ....actions.rights import Right
from ....capabilities import PointId, PointList, PointRow, PointSearch
from ....capabilities.points.point_list import store_row
from ....const import DOMAIN
from ....coordinator import BusCoordinator
from ....core import Device, InputError, MultidropError
from ....lists.points.editing import EDITABLE, edited
from ....lists.points.rows import LONGEST_CELL
from ....runtime.loaded import running_buses
from ..list_audit import record_list
from .plan import check_size, lists_of

WHAT = "name_point"


class PointGoneError(InputError):
    """The screen shows a point that is not there now."""

    text = "The point or its device has gone, so nothing was changed."


class NotAlikeError(InputError):
    """The screen shows a device as like another, and it no longer is."""

    text = "A ticked device is no longer like {device}, so nothing was changed."


def find_list(
    hass: HomeAssistant, device_id: str
) -> tuple[BusCoordinator, PointList] | None:
    """Return the list of a running device, with its bus."""
    for bus in running_buses(hass):
        for device in bus.master.devices.values():
            points = device.capability(PointList)
            if points and not points.names_only and id_of(bus, device) == device_id:
                return bus, points
    return None


def id_of(bus: BusCoordinator, device: Device) -> str:
    """Return a device's id in the registry."""
    return bus.entity_sync.device_entry(device).id


def point_of(points: PointList, key: str) -> PointId | None:
    """Return the point with this key, if the device has it or its list names it."""
    return next((p for p in (*points.rows, *points.known()) if p.key == key), None)


def like_lists(
    bus: BusCoordinator, points: PointList, point: PointId
) -> Iterator[PointList]:
    """Yield the lists of the other devices that are like this one, and have a point."""
    own = points.device.capability(PointSearch)
    for other in lists_of(bus).values():
        search = other.device.capability(PointSearch)
        if (
            own
            and search
            and search is not own
            and search.has(point)
            and own.is_like(search)
        ):
            yield other


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/{WHAT}",
        probatio.Required(ATTR_DEVICE_ID): str,
        probatio.Required("key"): str,
        probatio.Required("cells"): {
            probatio.In(EDITABLE): probatio.All(str, probatio.Length(max=LONGEST_CELL))
        },
        probatio.Optional("also", default=list): [str],
    }
)
@websocket_api.async_response
async def name_point(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Change the cells that were typed, and give the whole row ``also`` to others."""
    by = Actor.of_user(connection.user, connection.context(msg))
    try:
        bus, lists, point = _chosen(hass, msg)
        for points in lists:
            Deed(by, PointRef(bus, points.device), WHAT).require(Right.SUPERVISE)
        remarks = await _async_name(by, bus, lists, point, msg["cells"])
    except MultidropError as error:
        # A raised error would fill the log with slips of the keyboard.
        connection.send_error(msg["id"], error.key, str(error))
    else:
        connection.send_result(msg["id"], {"remarks": remarks})


def _chosen(
    hass: HomeAssistant, msg: Mapping[str, Any]
) -> tuple[BusCoordinator, list[PointList], PointId]:
    found = find_list(hass, msg[ATTR_DEVICE_ID])
    if not (found and (point := point_of(found[1], msg["key"]))):
        raise PointGoneError
    bus, points = found
    like = {id_of(bus, each.device): each for each in like_lists(bus, points, point)}
    if set(msg["also"]) - like.keys():
        raise NotAlikeError(device=points.device.name)
    return bus, [points, *(like[i] for i in like if i in msg["also"])], point


async def _async_name(
    by: Actor,
    bus: BusCoordinator,
    lists: Sequence[PointList],
    point: PointId,
    typed: Mapping[str, str],
) -> list[str]:
    own = lists[0]
    kind = own.list_format.type_of(point.type)
    row, remarks = edited(point, kind, own.rows.get(point), typed)
    changes = {points: _changes(points, point, row) for points in lists}
    check_size(
        bus,
        {
            int(points.device.address): {
                p: r for p, r in {**points.rows, **changed}.items() if r
            }
            for points, changed in changes.items()
        },
    )
    async with bus.master.bus_device.all_or_nothing():
        for points, changed in changes.items():
            for each in changed.items():
                store_row(points.device, *each)
    for points in lists:
        before = points.rows
        points.take_up()
        record_list(by, bus, points.device, WHAT, before, points.rows)
    return remarks


def _changes(
    points: PointList, point: PointId, row: PointRow | None
) -> dict[PointId, PointRow | None]:
    """Return the new row, and the one that gives up its role to it."""
    role = row and row.role
    others = (old for old in points.rows.values() if role and old.role == role)
    return {old.id: replace(old, role=None) for old in others} | {point: row}
