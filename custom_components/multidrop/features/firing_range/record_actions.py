"""The actions that find, export and delete past runs."""

from base64 import b64encode
from typing import Any

from homeassistant.const import CONF_FILENAME
from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.deeds import deed
from ...actions.fields import whole
from ...actions.rights import Right
from ...capabilities.firing_range.archive import Search
from ...capabilities.firing_range.drills import LANES
from ...capabilities.firing_range.labels import numbers
from ...capabilities.firing_range.results_table import Fired
from ...capabilities.firing_range.run_records import brief, standing_results
from .declaring import ID_FIELD, LANES_FIELD, range_action
from .errors import NoRunsChosenError, TooManyRunsError, UnknownRunError
from .export import file_of, write_file
from .run_control import RunControl

USUAL_RUNS, MOST_RUNS = 100, 1000


def _search(call: ServiceCall) -> Search:
    given = call.data.keys() & {"id", "shooter", "since", "until"}
    return Search(**{key: call.data[key] for key in given})


async def _get_runs(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    data, search = call.data, _search(call)
    page = await runs.history.find(search, data["limit"], data["offset"])
    response: dict[str, Any] = {
        "runs": list(map(brief, page.runs)) if data["brief"] else page.runs,
        "total": page.total,
    }
    if page.damaged:
        response["damaged"] = page.damaged
    if data["standing"]:
        theirs = await runs.history.find(Search(shooter=search.shooter), MOST_RUNS)
        response["standing"] = standing_results(theirs.runs, search.shooter)
    return response


async def _delete_runs(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    if (search := _search(call)) == Search():
        raise NoRunsChosenError
    if not (count := await runs.history.delete(search)) and search.id:
        raise UnknownRunError
    asked = {key: str(call.data[key]) for key in ("id", "until") if key in call.data}
    deed().note(new={"deleted": count, **asked})
    runs.on_change()
    return {"deleted": count}


async def _to_export(runs: RunControl, search: Search) -> Fired:
    if search == Search():
        last = await runs.history.get(None)
        return [(last, lane) for lane in last["lanes"]]
    if (total := (await runs.history.find(search, 0)).total) > MOST_RUNS:
        raise TooManyRunsError(count=total, most=MOST_RUNS)
    found = (await runs.history.find(search, MOST_RUNS)).runs
    if search.id and not found:
        raise UnknownRunError
    return [(run, lane) for run in found[::-1] for lane in search.lanes(run)]


async def _export_results(runs: RunControl, call: ServiceCall) -> ServiceResponse:
    hass, path = call.hass, None
    if filename := call.data.get(CONF_FILENAME):
        deed().require(Right.ADMIN)
    lanes = numbers(call.data.get("lanes"), LANES) or LANES
    fired = [f for f in await _to_export(runs, _search(call)) if f[1]["lane"] in lanes]
    if filename:
        path = await hass.async_add_executor_job(write_file, hass, filename, fired)
    content = await hass.async_add_executor_job(file_of, fired, call.data["format"])
    if call.data["format"] == "csv":
        return {"csv": content.decode("utf-8-sig"), "path": path}
    return {"xlsx": b64encode(content).decode(), "path": path}


_UNTIL = {probatio.Optional("until"): cv.date}
_SEARCH = {
    **ID_FIELD,
    probatio.Optional("shooter"): cv.string,
    probatio.Optional("since"): cv.date,
    **_UNTIL,
}

ACTIONS: tuple[Action[Any], ...] = (
    range_action(
        "get_runs",
        _get_runs,
        {
            **_SEARCH,
            probatio.Optional("limit", default=USUAL_RUNS): probatio.All(
                whole, probatio.Range(1, MOST_RUNS)
            ),
            probatio.Optional("offset", default=0): whole,
            probatio.Optional("brief", default=False): cv.boolean,
            probatio.Optional("standing", default=False): cv.boolean,
        },
        response=SupportsResponse.ONLY,
    ),
    range_action("delete_runs", _delete_runs, ID_FIELD | _UNTIL, needs=Right.ADMIN),
    range_action(
        "export_results",
        _export_results,
        {
            **_SEARCH,
            **LANES_FIELD,
            probatio.Optional("format", default="csv"): probatio.In(("csv", "xlsx")),
            probatio.Optional(CONF_FILENAME): cv.string,
        },
    ),
)
