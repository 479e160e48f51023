"""All that the range card shows, sent whenever a part of it changes."""

from typing import Any

from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.components import websocket_api
from homeassistant.components.websocket_api import ActiveConnection
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import ATTR_ENTITY_ID, Platform
from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
import probatio

from ...actions.actors import Actor
from ...actions.permissions import SIGNAL_RIGHTS, allows
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.firing_range.exposure import warnings_of
from ...capabilities.firing_range.labels import LABELS
from ...capabilities.firing_range.range_check import FINDING, RangeCheck, known_fault
from ...capabilities.firing_range.ready_courses import READY_COURSES
from ...capabilities.firing_range.roster import LANE_NAMES, ROSTER
from ...capabilities.firing_range.run_records import brief, nameless
from ...capabilities.firing_range.target import RAISED, Target
from ...const import DOMAIN
from ...runtime.feed import Feed, View
from .feature import SIGNAL_CHANGED, RangeFeature
from .run_control import RunControl

INTERVAL = 0.15
_OF_TARGETS = ("running", "lanes", "targets")


def view_of(runs: RunControl, *, operates: bool) -> dict[str, Any]:
    """Return the range, in parts that change at different times.

    Only a user who ``operates`` it gets names.
    """
    control, device, latest = runs.control, runs.device, runs.latest
    began = latest.began if latest else 0
    results = runs.run.results if runs.run else runs.history.last
    results = results and brief(results)
    sizes = (len(control.lane(number)) for number in control.lane_numbers)
    entity_id = control.coordinator.entity_sync.entity_id
    names, targets = LANE_NAMES.get(device), control.range.targets

    def of_target(target: Target) -> dict[str, Any]:
        up, checked = target.last_raise, FINDING.get(target.device)
        by_hand = up and not up.timed and (up.sent_at or 0) >= began
        return {
            "position": target.position,
            "fault": known_fault(target),
            "warnings": warnings_of(target),
            "checked": checked and checked.at,
            # Those of a drill are in its results.
            "counts": {"hits": up.hits, "kills": up.kills} if up and by_hand else None,
        }

    return {
        "lanes": [
            {
                "number": number,
                "name": names.get(number or 0),
                "entity_id": entity_id(device, Platform.SWITCH, f"lane_{number}"),
                "targets": [
                    {
                        "address": target.device.address,
                        "name": target.name,
                        "entity_id": entity_id(target.device, Platform.SWITCH, RAISED),
                        "in_service": target.in_service,
                    }
                    for target in members
                ],
            }
            for number in (*control.lane_numbers, None)
            if (members := [target for target in targets if target.lane == number])
        ],
        "targets": {target.device.address: of_target(target) for target in targets},
        "drills": list(runs.drills),
        "lacking": runs.drills.lacking(max(sizes, default=0), LABELS.get(device)),
        "ready": {key: drill.name for key, drill in READY_COURSES.items()},
        "labels": LABELS.get(device),
        "dead_signals": control.signals.unavailable(),
        "relays": ROSTER.get(device) if operates else (),
        "activity": _of_activity(runs),
        "results": results and (results if operates else nameless(results)),
        "check": latest.results if isinstance(latest, RangeCheck) else None,
        "filed": runs.history.changed_at,
    }


def _of_activity(runs: RunControl) -> dict[str, Any] | None:
    if not (activity := runs.activity):
        return None
    shown = {"phase": activity.phase, "seconds": activity.seconds_left}
    if isinstance(activity, RangeCheck):
        return shown | {"done": len(activity.found), "count": len(activity.targets)}
    run = runs.run
    assert run
    drill = run.plan.drill(run.stage)
    return shown | {
        "drill": drill.name,
        "stage": run.stage,
        "stages": len(run.plan.definition.drill.stages),
        "step": run.step,
        "steps": run.steps,
        "instruction": run.instruction,
    }


@websocket_api.websocket_command(
    {
        probatio.Required("type"): f"{DOMAIN}/subscribe_range",
        probatio.Required(ATTR_ENTITY_ID): cv.entity_id,
    }
)
@callback
def subscribe(
    hass: HomeAssistant, connection: ActiveConnection, msg: dict[str, Any]
) -> None:
    """Send the parts that have changed, to a user who may read the sensor Drill.

    Where that is disabled, the switch Cease fire gives the lanes and their targets.
    """
    if not connection.user.permissions.check_entity(msg[ATTR_ENTITY_ID], POLICY_READ):
        raise Unauthorized(entity_id=msg[ATTR_ENTITY_ID], permission=POLICY_READ)
    sensor = er.async_get(hass).async_get(msg[ATTR_ENTITY_ID])
    entry = sensor and hass.config_entries.async_get_entry(sensor.config_entry_id or "")
    key = sensor.translation_key if sensor and sensor.platform == DOMAIN else None
    if not (entry and key in ("range_drill", "range_cease_fire")):
        connection.send_error(msg["id"], websocket_api.ERR_NOT_FOUND, "No such range.")
        return

    def view() -> View[None]:
        loaded = entry.state is ConfigEntryState.LOADED
        runs = entry.runtime_data.feature(RangeFeature).runs if loaded else None
        ref = PointRef.of_entity_id(hass, msg[ATTR_ENTITY_ID])
        parts: dict[str, Any] = {"running": False}
        if runs and ref and not runs.control.closed:
            operates = allows(Actor.of_user(connection.user), ref, Right.OPERATE)
            parts = view_of(runs, operates=operates) | {"running": True}
        if key != "range_drill":
            parts = {k: v for k, v in parts.items() if k in _OF_TARGETS}
        return View(parts)

    feed = Feed(connection, msg, view, gather_for=INTERVAL)
    feed.on_end(
        async_dispatcher_connect(
            hass, SIGNAL_CHANGED.format(entry.entry_id), feed.changed
        ),
        async_dispatcher_connect(hass, SIGNAL_RIGHTS, feed.changed),
        entry.async_on_state_change(feed.changed),
    )
