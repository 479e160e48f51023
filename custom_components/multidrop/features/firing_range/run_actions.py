"""The actions that start and end runs and checks."""

from collections.abc import Mapping
from typing import Any

from homeassistant.const import CONF_NAME
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
from homeassistant.util import dt as dt_util
from homeassistant.util.ulid import ulid_now
import probatio

from ...actions.action import Action
from ...actions.deeds import deed
from ...actions.fields import whole
from ...actions.rights import Right
from ...capabilities.firing_range.drills import LANES, LONGEST_TIME, STAGES, Definition
from ...capabilities.firing_range.labels import numbers
from ...capabilities.firing_range.plans import Plan, as_refire, line_up
from ...capabilities.firing_range.roster import (
    LANE_NAMES,
    ROSTER,
    Shooter,
    as_listed,
    named,
)
from ...core import checked_name
from .declaring import ID_FIELD, LANES_FIELD, NUMBERS, by_lane, range_action
from .errors import CheckEndedError, DrillEndedError, RefireLanesError
from .run_control import RunControl


def _plan(
    runs: RunControl,
    call: ServiceCall,
    definition: Definition,
    shooters: Mapping[int, Shooter],
) -> Plan:
    data, by = call.data, deed().by
    officer = checked_name(data.get("officer", ""), may_be_empty=True)
    every = range(1, len(definition.stages) + 1)
    return Plan(
        id=ulid_now(),
        started=dt_util.now().isoformat(timespec="seconds"),
        definition=definition,
        shooters=shooters,
        stages=numbers(data.get("stages"), STAGES) or every,
        lane_names=LANE_NAMES.get(runs.device),
        relay=data.get("relay"),
        officer=officer or (by.name if by.user else None),
        for_record=data.get("for_record", False),
    )


async def _fire(runs: RunControl, plan: Plan, call: ServiceCall) -> ServiceResponse:
    despite = call.data["ignore_faults"]
    run = runs.start_run(plan, call.data["countdown"], despite_faults=despite)
    entry = {
        "drill": run.name,
        "lanes": list(plan.shooters),
        "run": plan.id,
        "for_record": plan.for_record,
        "alibi": call.data.get("alibi"),
        "ignore_faults": despite,
    }
    deed().note(new={key: value for key, value in entry.items() if value})
    deed().record()
    if call.data["wait"] and (status := await run.see_through()):
        raise DrillEndedError(name=run.name, status=status)
    return run.results


async def _run_drill(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    data = call.data
    definition, names = runs.drills.definition(data[CONF_NAME]), named(data["shooters"])
    for lane in names:
        runs.targets_of(lane)
    shooters = line_up(
        ROSTER.get(runs.device),
        data.get("relay"),
        names,
        numbers(data.get("lanes"), LANES),
        runs.control.lane_numbers or [1],
    )
    return await _fire(runs, _plan(runs, call, definition, shooters), call)


async def _rerun_lane(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    data = call.data
    lanes = numbers(data["lane"], LANES)
    shooter = checked_name(data.get("shooter", ""), may_be_empty=True)
    if not lanes or (shooter and len(lanes) > 1):
        raise RefireLanesError
    chosen = await runs.history.get(data.get("id"))
    family = await runs.history.family(chosen)
    shooters = dict.fromkeys(lanes, as_listed(ROSTER.get(runs.device), shooter or None))
    plan = _plan(runs, call, Definition.parse(chosen["definition"]), shooters)
    return await _fire(runs, as_refire(plan, family, chosen, alibi=data["alibi"]), call)


async def _next_stage(runs: RunControl, call: ServiceCall) -> None:
    runs.start_next_stage(despite_faults=call.data["ignore_faults"])


async def _check_range(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    lanes = numbers(call.data.get("lanes"), LANES)
    check = runs.start_check(lanes, call.data["countdown"])
    deed().note(new={"lanes": sorted(lanes)} if lanes else None)
    deed().record()
    if call.data["wait"] and (status := await check.see_through()):
        raise CheckEndedError(status=status)
    return check.results


_FAULTS = {probatio.Optional("ignore_faults", default=False): cv.boolean}
_OFFICER = {probatio.Optional("officer"): cv.string}
_TIMING = {
    probatio.Optional("countdown", default=0): probatio.All(
        whole, probatio.Range(0, LONGEST_TIME)
    ),
    probatio.Optional("wait", default=True): cv.boolean,
}

ACTIONS: tuple[Action[Any], ...] = (
    range_action(
        "run_drill",
        _run_drill,
        {
            probatio.Required(CONF_NAME): cv.string,
            **LANES_FIELD,
            probatio.Optional("shooters", default=dict): by_lane("shooter"),
            probatio.Optional("relay"): whole,
            probatio.Optional("for_record", default=False): cv.boolean,
            **_OFFICER,
            **_TIMING,
            **_FAULTS,
        },
        raises_targets=True,
    ),
    range_action(
        "rerun_lane",
        _rerun_lane,
        {
            probatio.Required("lane"): NUMBERS,
            probatio.Optional("shooter"): cv.string,
            probatio.Optional("stages"): NUMBERS,
            probatio.Optional("alibi", default=False): cv.boolean,
            **_OFFICER,
            **ID_FIELD,
            **_TIMING,
            **_FAULTS,
        },
        raises_targets=True,
    ),
    range_action(
        "next_stage",
        _next_stage,
        _FAULTS,
        raises_targets=True,
        response=SupportsResponse.NONE,
    ),
    range_action(
        "check_range", _check_range, LANES_FIELD | _TIMING, raises_targets=True
    ),
    range_action(
        "cancel_drill",
        lambda runs, _: runs.cancel(),
        {},
        response=SupportsResponse.NONE,
        needs=Right.STOP,
        one_range=False,
    ),
)
