"""The actions that save drills and the roster."""

from typing import Any

from homeassistant.const import CONF_NAME
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.deeds import deed
from ...actions.fields import whole
from ...actions.rights import Right
from ...capabilities.firing_range.drill_file import read_drills
from ...capabilities.firing_range.drills import LANES, SCORES, Drill
from ...capabilities.firing_range.labels import LABELS, checked_labels, numbers
from ...capabilities.firing_range.ready_courses import READY_COURSES
from ...capabilities.firing_range.roster import (
    LANE_NAMES,
    ROSTER,
    form_relays,
    named,
    rearranged,
)
from ...lists.roster import read_roster
from .declaring import LANES_FIELD, by_lane, range_action
from .errors import DrillSourceError
from .run_control import RunControl

_OF_A_DRILL = {
    CONF_NAME: cv.string,
    "steps": probatio.All(cv.ensure_list, [dict]),
    "stages": probatio.All(cv.ensure_list, [cv.string]),
    "random_order": cv.boolean,
    "score_by": probatio.In(SCORES),
    "pass_mark": whole,
    "ratings": dict,
    "pass_each_stage": cv.boolean,
    "target_settings": dict,
    "go_on": cv.boolean,
    "alibis": cv.boolean,
    "instruction": cv.string,
    "notes": cv.string,
}


def _outline(drill: Drill | None) -> dict[str, Any] | None:
    """Return a drill for the audit trail, which has no room for 200 steps."""
    if not drill:
        return None
    whole_drill = drill.as_dict() | {"steps": len(drill.steps), "notes": None}
    return {key: value for key, value in whole_drill.items() if value}


async def _save_drill(runs: RunControl, call: ServiceCall) -> None:
    data = call.data
    typed = {key: data[key] for key in _OF_A_DRILL if key in data}
    if [bool(typed), "file" in data, "ready" in data].count(True) != 1:
        raise DrillSourceError
    if typed:
        drill, old_name = Drill.parse(typed), data.get("old_name")
        before = runs.drills.find(drill.name if old_name is None else old_name)
        deed().note(old=_outline(before), new=_outline(drill))
        if before not in (None, drill):
            deed().require(Right.SUPERVISE)
        await runs.drills.save(drill, old_name)
        return
    if "ready" in data:
        drills = [READY_COURSES[data["ready"]]]
    else:
        drills = await call.hass.async_add_executor_job(read_drills, data["file"])
    deed().note(new=[drill.name for drill in drills])
    await runs.drills.add(drills)


async def _delete_drill(runs: RunControl, call: ServiceCall) -> None:
    deed().note(old=_outline(runs.drills.get(call.data[CONF_NAME])), new=None)
    await runs.drills.delete(call.data[CONF_NAME])


async def _save_roster(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    data, control, device = call.data, runs.control, runs.device
    table = None
    if "text" in data:
        lanes = numbers(data.get("lanes"), LANES) or control.lane_numbers or [1]
        for lane in lanes:
            runs.targets_of(lane)
        table = await call.hass.async_add_executor_job(read_roster, data["text"])
        relays = await call.hass.async_add_executor_job(
            form_relays, table.entrants, lanes
        )
    elif "relays" in data:
        relays = rearranged(data["relays"], ROSTER.get(device))
    else:
        relays = ROSTER.get(device)
    before = names, labels = LANE_NAMES.get(device), LABELS.get(device)
    if "lane_names" in data:
        names = named(data["lane_names"])
    if "target_labels" in data:
        places = max((len(control.lane(n)) for n in control.lane_numbers), default=0)
        labels = checked_labels(data["target_labels"], places)
    entry = {key: data[key] for key in ("lane_names", "target_labels") if key in data}
    deed().note(new={"shooters": sum(map(len, relays)), **entry})
    if (names, labels) != before:
        deed().require(Right.SUPERVISE)
    if data["preview"]:
        deed().skip()
    else:
        try:
            async with device.all_or_nothing():
                ROSTER.set(device, relays)
                LANE_NAMES.set(device, names)
                LABELS.set(device, labels)
        finally:
            runs.on_change()
        await device.store.erase()
    return {
        "relays": [{str(n): s.name for n, s in relay.items()} for relay in relays],
        "roster": ROSTER.encode(relays),
        "columns": dict(table.columns) if table else {},
        "not_read": [*table.not_read] if table else [],
    }


ACTIONS: tuple[Action[Any], ...] = (
    range_action(
        "save_drill",
        _save_drill,
        {
            **{probatio.Optional(key): check for key, check in _OF_A_DRILL.items()},
            probatio.Optional("old_name"): cv.string,
            probatio.Optional("ready"): probatio.In(READY_COURSES),
            probatio.Optional("file"): cv.string,
        },
        response=SupportsResponse.NONE,
        needs=Right.ADD,
        one_range=False,
    ),
    range_action(
        "delete_drill",
        _delete_drill,
        {probatio.Required(CONF_NAME): cv.string},
        response=SupportsResponse.NONE,
        needs=Right.SUPERVISE,
        one_range=False,
    ),
    range_action(
        "save_roster",
        _save_roster,
        {
            probatio.Exclusive("text", "roster"): cv.string,
            probatio.Exclusive("relays", "roster"): [by_lane("shooter")],
            **LANES_FIELD,
            probatio.Optional("lane_names"): by_lane("name"),
            probatio.Optional("target_labels"): probatio.Any(list, cv.string),
            probatio.Optional("preview", default=False): cv.boolean,
        },
    ),
)
