"""What a camera's state tells dashboards and automations of its head."""

from collections.abc import Iterator
from typing import Any

from homeassistant.helpers import entity_registry as er

from ...capabilities.heads.holds import AlarmCall
from ...capabilities.heads.scale import TURNING
from ...core import Axis
from ...entity import MultidropEntity
from .head_control import HeadControl
from .site import site_of

UNRECORDED = frozenset(
    {"axes", "has_home", "preset_range", "presets", "patrols", "held_until"}
    | {"spare_preset", "can_centre", "zooms_by_distance", "alarm_at"}
    | {"free_preset", "reports_position", "alarm_priority", "last_move"}
    | {"keyboard_number", "accessories", "menu_keys", "kept_positions"}
)


def head_attributes(camera: MultidropEntity, control: HeadControl) -> dict[str, Any]:
    """Return the attributes of a head's camera."""
    head, record, moves = control.head, control.record, control.auto_moves
    hold, patrol, stored = moves.holds.top, moves.patrol, record.stored
    ended = None if patrol else record.patrols.get(stored.last_patrol or "")
    menu = head.accessories.menu
    return {
        "axes": [axis.value for axis in Axis if axis in head.axes],
        "has_home": head.has_home,
        "reports_position": head.travel.keys() >= set(TURNING),
        "can_centre": control.can_centre,
        "kept_positions": len(record.positions),
        "zooms_by_distance": Axis.ZOOM in head.travel,
        "keyboard_number": site_of(camera.hass).number_of(camera.unique_id or ""),
        "accessories": list(_accessories(camera, control)),
        "menu_keys": [key.value for key in menu if menu[key] in head.device.points],
        "preset_range": [head.presets[0], head.presets[-1]] if head.presets else None,
        "spare_preset": record.settings.spare_preset,
        "free_preset": record.free_preset,
        "presets": [{"number": n, "name": name} for n, name in record.presets.items()],
        "preset": moves.preset,
        "last_move": moves.last_move,
        "patrols": [each.name for each in record.patrols.values()],
        "patrol": patrol and patrol.name,
        "ended_patrol": ended and ended.name,
        "held_by": hold.claim.kind if hold else patrol and "patrol",
        "held_by_user": hold and hold.claim.user_id,
        "held_by_name": hold and hold.claim.caller,
        "held_until": hold and hold.until and hold.until.isoformat(),
        "hold_priority": hold and hold.claim.rank,
        **alarm_attributes(moves.alarm),
        "alarm_waits": bool(moves.holds.waiting),
        "alarm_missed": moves.alarm_missed,
    }


def alarm_attributes(alarm: AlarmCall | None) -> dict[str, Any]:
    """Return those of the last alarm that asked for a camera."""
    return {
        "alarm_at": alarm and alarm.at.isoformat(),
        "alarm_priority": alarm and alarm.rank,
    }


def _accessories(
    camera: MultidropEntity, control: HeadControl
) -> Iterator[dict[str, str | None]]:
    device, entities = camera.device, camera.coordinator.entity_sync
    for kind, key in control.head.accessories:
        point = device.points.get(key)
        if point and (entity_id := entities.entity_id(device, point.kind, key)):
            name = er.async_get(camera.hass).entities[entity_id].name
            # Only its name says that an auxiliary is wired, and to what.
            if name or kind != "auxiliary":
                yield {"kind": kind, "entity_id": entity_id, "name": name}
