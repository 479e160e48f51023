"""What the plant card lays out: the devices that have points, and how each is doing."""

from collections.abc import Iterator
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.const import ATTR_DEVICE_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
import probatio

from ...capabilities import Overrides, PointId, PointList
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Health, Kind, Point, health_of
from ...runtime.feed import Feed, Row, View
from ...runtime.loaded import running_buses

INTERVAL = 2.0
"""Between two looks. An import changes thousands of entities, and is sent once."""

type _Member = tuple[BusCoordinator, PointList]


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe_plant",
        probatio.Optional(ATTR_DEVICE_ID): str,
    }
)
@callback
def subscribe_plant(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send ``devices`` and ``health``, of one bus or all, as they change."""
    described: dict[PointList, tuple[object, list[Row[None]]]] = {}

    def view() -> View[None]:
        nonlocal described
        before, described, health = described, {}, dict[str, Health]()
        for bus, points in _members(hass, msg.get(ATTR_DEVICE_ID)):
            rows, shown = before.get(points, (None, []))
            if rows is not points.rows:
                device = _describe(bus, points, connection.user)
                shown = (
                    [Row("devices", device["device_id"], device, None)]
                    if device
                    else []
                )
            described[points] = (points.rows, shown)
            health |= {row.key: health_of(points.device) for row in shown}
        groups = {points: shown for points, (_, shown) in described.items()}
        return View({"health": health}, ("devices",), groups)

    @callback
    def entities_changed(_: object) -> None:
        described.clear()

    Feed(connection, msg, view, every=INTERVAL).on_end(
        hass.bus.async_listen(er.EVENT_ENTITY_REGISTRY_UPDATED, entities_changed)
    )


def _members(hass: HomeAssistant, bus_id: str | None) -> Iterator[_Member]:
    for bus in running_buses(hass):
        if bus_id in (None, bus.entity_sync.device_entry(bus.master.bus_device).id):
            for device in bus.master.devices.values():
                if (points := device.capability(PointList)) and not points.names_only:
                    yield bus, points


def _describe(
    bus: BusCoordinator, points: PointList, user: User
) -> dict[str, Any] | None:
    """Return a device with the points that the user may see, unless that is none."""
    device, sync, registry = points.device, bus.entity_sync, er.async_get(bus.hass)
    overrides = device.capability(Overrides)

    def usable(point: Point | None) -> er.RegistryEntry | None:
        if point is None or point.kind is Kind.BUTTON:
            return None
        entry = registry.async_get(sync.entity_id(device, point.kind, point.key) or "")
        if entry is None or entry.disabled:
            return None
        may_read = user.permissions.check_entity(entry.entity_id, POLICY_READ)
        return entry if may_read else None

    shown = []
    for key, point in device.points.items():
        type_, _, number = key.rpartition("_")
        if type_ not in points.types:
            continue
        row = points.rows.get(point_id := PointId(type_, int(number)))
        control = usable(device.points.get(row.control_key)) if row else None
        if not (entry := usable(point) or control):
            continue
        writes = control and not (overrides and overrides.is_how_written(key))
        facts = {
            "key": key,
            "entity_id": entry.entity_id,
            "name": entry.name or entry.original_name or point_id.label,
            "listed_as": row and (row.name or point_id.label),
            "role": row and row.role,
            "states": row and row.states,
            "control": control and control.entity_id,
            "writes": writes,
        }
        shown.append({name: fact for name, fact in facts.items() if fact})
    if not (shown or user.permissions.access_all_entities(POLICY_READ)):
        return None
    return {
        "device_id": sync.device_entry(device).id,
        "bus_id": sync.device_entry(bus.master.bus_device).id,
        "points": shown,
    }
