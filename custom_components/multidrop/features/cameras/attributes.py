"""What a camera's state tells dashboards and automations of its head."""

from typing import Any

from ...core import Axis
from .head_control import HeadControl
from .scale import TURNING

UNRECORDED = frozenset(
    {"axes", "has_home", "preset_range", "presets", "patrols", "held_until"}
    | {"spare_preset", "can_centre", "zooms_by_distance", "alarm_at"}
    | {"free_preset", "reports_position", "alarm_priority"}
)


def head_attributes(control: HeadControl) -> dict[str, Any]:
    """Return the attributes of a head's camera."""
    head, record, moves = control.head, control.record, control.auto_moves
    hold, patrol, stored = moves.holds.top, moves.patrol, record.stored
    ended = None if patrol else stored.patrols.get(stored.last_patrol or "")
    return {
        "axes": [axis.value for axis in Axis if axis in head.axes],
        "has_home": head.has_home,
        "reports_position": head.travel.keys() >= set(TURNING),
        "can_centre": control.can_centre,
        "zooms_by_distance": Axis.ZOOM in head.travel,
        "preset_range": [head.presets[0], head.presets[-1]] if head.presets else None,
        "spare_preset": record.settings.spare_preset,
        "free_preset": record.free_preset,
        "presets": [{"number": n, "name": name} for n, name in record.presets.items()],
        "preset": moves.preset,
        "patrols": [each.name for each in stored.patrols.values()],
        "patrol": patrol and patrol.name,
        "ended_patrol": ended and ended.name,
        "held_by": hold.claim.kind if hold else patrol and "patrol",
        "held_by_user": hold and hold.claim.user_id,
        "held_by_name": hold and hold.claim.caller,
        "held_until": hold and hold.until and hold.until.isoformat(),
        "hold_priority": hold and hold.claim.rank,
        "alarm_at": moves.alarm_at and moves.alarm_at.isoformat(),
        "alarm_priority": moves.alarm_priority,
    }
