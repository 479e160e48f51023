"""The actions of drills, the roster and the results. Each takes the sensor Drill."""

from collections.abc import Awaitable, Callable
from typing import Any

from homeassistant.const import CONF_FILENAME, CONF_NAME
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.deeds import deed
from ...actions.fields import signed, whole
from ...actions.rights import Right
from .archive import Search
from .drills import LANES, LONGEST_TIME, SCORES, STAGES, Drill, numbers
from .entities import DrillSensor
from .errors import (
    CheckEndedError,
    DrillEndedError,
    EmptyLaneError,
    NoResultsError,
    NoRunsChosenError,
    RefireLanesError,
    TooManyRunsError,
    UnknownRunError,
)
from .export import as_csv, write_file
from .roster import LANE_NAMES, RELAYS, checked, checked_relays, form_relays, named
from .run import Plan
from .run_control import RunControl

USUAL_RUNS, MOST_RUNS = 100, 1000


async def _fire(runs: RunControl, plan: Plan, call: ServiceCall) -> ServiceResponse:
    despite = call.data["ignore_faults"]
    run = runs.start_run(plan, call.data["countdown"], despite_faults=despite)
    if call.data["wait"] and (status := await run.see_through()):
        raise DrillEndedError(name=run.name, status=status)
    return run.results


async def _run_drill(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    data = call.data
    lanes, shooters = numbers(data.get("lanes"), LANES), named(data["shooters"])
    plan = runs.plan(data[CONF_NAME], lanes, shooters, data.get("relay"))
    return await _fire(runs, plan, call)


async def _rerun_lane(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    data = call.data
    lanes, shooter = numbers(data["lane"], LANES), checked(data.get("shooter", ""))
    if not lanes or (shooter and len(lanes) > 1):
        raise RefireLanesError
    plan = await runs.plan_refire(
        data.get("id"),
        dict.fromkeys(lanes, shooter or None),
        numbers(data.get("stages"), STAGES),
    )
    return await _fire(runs, plan, call)


async def _next_stage(runs: RunControl, call: ServiceCall) -> None:
    runs.start_next_stage(despite_faults=call.data["ignore_faults"])


async def _check_range(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    lanes = numbers(call.data.get("lanes"), LANES)
    check = runs.start_check(lanes, call.data["countdown"])
    if call.data["wait"] and (status := await check.see_through()):
        raise CheckEndedError(status=status)
    return check.results


async def _save_roster(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    data, control, device = call.data, runs.control, runs.device
    relays, names = data.get("relays", RELAYS.get(device)), LANE_NAMES.get(device)
    if "lane_names" in data and (names := named(data["lane_names"])) != LANE_NAMES.get(
        device
    ):
        deed().require(Right.SUPERVISE)
    if "text" in data:
        lanes = numbers(data.get("lanes"), LANES) or control.lane_numbers or [1]
        if empty := next(
            (lane for lane in lanes if lane not in control.lane_numbers), None
        ):
            raise EmptyLaneError(lane=empty)
        relays = form_relays(data["text"], lanes)
    RELAYS.set(device, relays := checked_relays(relays))
    LANE_NAMES.set(device, names)
    runs.on_change()
    await device.saved()
    return {"relays": RELAYS.encode(relays)}


def _search(call: ServiceCall) -> Search:
    given = call.data.keys() & {"id", "shooter", "since", "until"}
    return Search(**{key: call.data[key] for key in given})


async def _get_runs(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    limit, skip = call.data["limit"], call.data["offset"]
    found, total = await runs.history.find(_search(call), limit, skip)
    return {"runs": [*found], "total": total}


async def _delete_runs(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    if (search := _search(call)) == Search():
        raise NoRunsChosenError
    if not (count := await runs.history.delete(search)) and search.id:
        raise UnknownRunError
    runs.on_change()
    return {"deleted": count}


async def _export_results(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    hass, search, path = call.hass, _search(call), None
    filename = call.data.get(CONF_FILENAME)
    if filename:
        deed().require(Right.ADMIN)
    if search != Search():
        found, total = await runs.history.find(search, MOST_RUNS)
        if total > MOST_RUNS:
            raise TooManyRunsError(count=total, most=MOST_RUNS)
        if search.id and not found:
            raise UnknownRunError
        lanes = [(run, lane) for run in found[::-1] for lane in search.lanes(run)]
    elif last := runs.history.last:
        lanes = [(last, lane) for lane in last["lanes"]]
    else:
        raise NoResultsError
    content = await hass.async_add_executor_job(as_csv, lanes)
    if filename:
        path = await hass.async_add_executor_job(write_file, hass, filename, content)
    return {"csv": content.decode("utf-8-sig"), "path": path}


def _action(
    name: str,
    run: Callable[[RunControl, ServiceCall], Awaitable[ServiceResponse]],
    fields: dict[Any, Any],
    *,
    raises_targets: bool = False,
    response: SupportsResponse = SupportsResponse.OPTIONAL,
    needs: Right = Right.OPERATE,
) -> Action[RunControl]:
    return Action(
        name=name,
        fields=fields,
        subject=lambda ref: e.runs if (e := ref.entity_as(DrillSensor)) else None,
        run=lambda runs, _, call: run(runs, call),
        even_if_silent=lambda _: not raises_targets,
        one_device=raises_targets or response is not SupportsResponse.NONE,
        response=response,
        needs=needs,
        private_fields=("shooter", "shooters", "text", "relays"),
    )


LANE_NUMBER = probatio.All(signed, probatio.Range(LANES[0], LANES[-1]))


def _by_lane(field: str) -> Callable[[Any], Any]:
    """Return the check of names by lane, or of the rows that the automation editor makes."""
    rows = probatio.Schema(
        [{probatio.Required("lane"): LANE_NUMBER, probatio.Required(field): cv.string}]
    )

    def check(value: Any) -> Any:
        if not isinstance(value, list):
            return probatio.Schema({LANE_NUMBER: cv.string})(value)
        by_lane = {row["lane"]: row[field] for row in rows(value)}
        if len(by_lane) < len(value):
            raise probatio.Invalid(f"a lane has more than one {field}")
        return by_lane

    return check


_NONE = SupportsResponse.NONE
_NUMBERS = probatio.Any(int, str, list, whole)
_NAME = {probatio.Required(CONF_NAME): cv.string}
_LANES = {probatio.Optional("lanes"): _NUMBERS}
_FAULTS = {probatio.Optional("ignore_faults", default=False): cv.boolean}
_TIMING = {
    probatio.Optional("countdown", default=0): probatio.All(
        whole, probatio.Range(0, LONGEST_TIME)
    ),
    probatio.Optional("wait", default=True): cv.boolean,
}
_ID = {probatio.Optional("id"): probatio.All(cv.string, probatio.Length(min=1))}
_UNTIL = {probatio.Optional("until"): cv.date}
_SEARCH = {
    **_ID,
    probatio.Optional("shooter"): cv.string,
    probatio.Optional("since"): cv.date,
    **_UNTIL,
}

ACTIONS: tuple[Action[Any], ...] = (
    _action(
        "run_drill",
        _run_drill,
        {
            **_NAME,
            **_LANES,
            probatio.Optional("shooters", default=dict): _by_lane("shooter"),
            probatio.Optional("relay"): whole,
            **_TIMING,
            **_FAULTS,
        },
        raises_targets=True,
    ),
    _action(
        "rerun_lane",
        _rerun_lane,
        {
            probatio.Required("lane"): _NUMBERS,
            probatio.Optional("shooter"): cv.string,
            probatio.Optional("stages"): _NUMBERS,
            **_ID,
            **_TIMING,
            **_FAULTS,
        },
        raises_targets=True,
    ),
    _action("next_stage", _next_stage, _FAULTS, raises_targets=True, response=_NONE),
    _action("check_range", _check_range, _LANES | _TIMING, raises_targets=True),
    _action("cancel_drill", lambda runs, _: runs.cancel(), {}, response=_NONE),
    _action(
        "save_drill",
        lambda runs, call: runs.drills.save(Drill.parse(call.data)),
        {
            **_NAME,
            probatio.Optional("steps"): probatio.All(cv.ensure_list, [dict]),
            probatio.Optional("stages"): probatio.All(cv.ensure_list, [cv.string]),
            probatio.Optional("random_order"): cv.boolean,
            probatio.Optional("score_by"): probatio.In(SCORES),
            probatio.Optional("pass_mark"): whole,
        },
        response=_NONE,
        needs=Right.SUPERVISE,
    ),
    _action(
        "delete_drill",
        lambda runs, call: runs.drills.delete(call.data[CONF_NAME]),
        _NAME,
        response=_NONE,
        needs=Right.SUPERVISE,
    ),
    _action(
        "save_roster",
        _save_roster,
        {
            probatio.Exclusive("text", "roster"): cv.string,
            probatio.Exclusive("relays", "roster"): [_by_lane("shooter")],
            **_LANES,
            probatio.Optional("lane_names"): _by_lane("name"),
        },
    ),
    _action(
        "get_runs",
        _get_runs,
        {
            **_SEARCH,
            probatio.Optional("limit", default=USUAL_RUNS): probatio.All(
                whole, probatio.Range(1, MOST_RUNS)
            ),
            probatio.Optional("offset", default=0): whole,
        },
        response=SupportsResponse.ONLY,
    ),
    _action("delete_runs", _delete_runs, _ID | _UNTIL, needs=Right.ADMIN),
    _action(
        "export_results",
        _export_results,
        {**_SEARCH, probatio.Optional(CONF_FILENAME): cv.string},
    ),
)
