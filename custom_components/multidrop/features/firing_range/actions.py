"""The actions of a range."""

from collections import defaultdict
from collections.abc import Awaitable, Callable
from pathlib import Path
from typing import Any, override

from homeassistant.const import CONF_FILENAME, CONF_NAME
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
)
from homeassistant.exceptions import Unauthorized
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.fields import signed, whole
from ...capabilities.target import RAISED, Target
from ...core import InputError
from ...entity import MultidropEntity
from .drills import LANES, SCORES, Drill, numbers
from .entities import DrillSensor, LaneSwitch, method
from .errors import NoResultsError
from .feature import control_of
from .range_control import RangeControl
from .scores import as_csv

type Targets = tuple[Target, ...]


class ResultsPathError(InputError):
    """The results may not be written there."""

    text = (
        "Results cannot be saved as {path}. Use a name that ends in .csv, in the "
        "media folder or in a folder of allowlist_external_dirs."
    )


class ResultsNotSavedError(InputError):
    """The file could not be written."""

    text = "Results could not be saved as {path}: {reason}."


class TogetherAction(Action[Targets]):
    """Acts on all the chosen targets of a bus at once."""

    @override
    async def async_resolve(self, call: ServiceCall) -> dict[Targets, MultidropEntity]:
        by_bus: dict[object, dict[Target, MultidropEntity]] = defaultdict(dict)
        for targets, entity in (await super().async_resolve(call)).items():
            for target in targets:
                by_bus[entity.coordinator].setdefault(target, entity)
        return {tuple(some): next(iter(some.values())) for some in by_bus.values()}


def _targets(entity: MultidropEntity) -> Targets | None:
    if isinstance(entity, LaneSwitch):
        return tuple(entity.targets) or None
    return tuple(entity.device.capabilities(Target)) if entity.key == RAISED else None


async def _raise_targets(
    targets: Targets, entity: MultidropEntity, call: ServiceCall
) -> ServiceResponse:
    return method(await control_of(entity.coordinator).raise_targets(targets))


async def _lower_targets(
    targets: Targets, entity: MultidropEntity, call: ServiceCall
) -> None:
    await control_of(entity.coordinator).lower_targets(targets)


async def _run_drill(control: RangeControl, call: ServiceCall) -> ServiceResponse:
    lanes = numbers(call.data.get("lanes"), LANES)
    drill = control.drill(call.data[CONF_NAME])
    return await control.run_drill(drill, lanes, call.data["shooters"])


async def _rerun_lane(control: RangeControl, call: ServiceCall) -> ServiceResponse:
    return await control.rerun_lane(call.data["lane"], call.data.get("shooter"))


async def _cancel_drill(control: RangeControl, call: ServiceCall) -> None:
    await control.cancel_drill()


async def _save_drill(control: RangeControl, call: ServiceCall) -> None:
    control.save(Drill.parse(call.data))


async def _delete_drill(control: RangeControl, call: ServiceCall) -> None:
    control.delete(call.data[CONF_NAME])


async def _export_results(control: RangeControl, call: ServiceCall) -> ServiceResponse:
    if control.results is None:
        raise NoResultsError
    hass, content, path = call.hass, as_csv(control.results), None
    if filename := call.data.get(CONF_FILENAME):
        if user_id := call.context.user_id:
            user = await hass.auth.async_get_user(user_id)
            if not (user and user.is_admin):
                raise Unauthorized(call.context)
        path = await hass.async_add_executor_job(_write, hass, filename, content)
    return {"csv": content.decode("utf-8-sig"), "path": path}


def _write(hass: HomeAssistant, filename: str, content: bytes) -> str:
    media = next(iter(hass.config.media_dirs.values()), hass.config.path("media"))
    path = Path(media, filename)
    if path.suffix.lower() != ".csv" or not hass.config.is_allowed_path(str(path)):
        raise ResultsPathError(path=path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        raise ResultsNotSavedError(path=path, reason=error.strerror) from error
    return str(path)


def _drill_action(
    name: str,
    run: Callable[[RangeControl, ServiceCall], Awaitable[ServiceResponse]],
    fields: dict[Any, Any],
    *,
    raises_targets: bool = False,
    returns: bool = False,
) -> Action[RangeControl]:
    return Action(
        name=name,
        fields=fields,
        subject=lambda e: e.control if isinstance(e, DrillSensor) else None,
        run=lambda control, _, call: run(control, call),
        even_if_silent=lambda _: not raises_targets,
        one_device=returns,
        response=SupportsResponse.OPTIONAL if returns else SupportsResponse.NONE,
    )


LANE_NUMBER = probatio.All(signed, probatio.Range(LANES[0], LANES[-1]))
_NAME = {probatio.Required(CONF_NAME): cv.string}
_SHOOTER_ROWS = probatio.Schema(
    [{probatio.Required("lane"): LANE_NUMBER, probatio.Required("shooter"): cv.string}]
)


def _shooters(value: Any) -> Any:
    """Take names by lane, or the rows that the automation editor makes."""
    if not isinstance(value, list):
        return probatio.Schema({LANE_NUMBER: cv.string})(value)
    by_lane = {row["lane"]: row["shooter"] for row in _SHOOTER_ROWS(value)}
    if len(by_lane) < len(value):
        raise probatio.Invalid("a lane has more than one shooter")
    return by_lane


ACTIONS: tuple[Action[Any], ...] = (
    TogetherAction(
        name="raise_targets",
        subject=_targets,
        run=_raise_targets,
        # Silent targets are named in its error, and do not hold back the others.
        even_if_silent=lambda _: True,
        response=SupportsResponse.OPTIONAL,
    ),
    TogetherAction(
        name="lower_targets",
        subject=_targets,
        run=_lower_targets,
        even_if_silent=lambda _: True,
    ),
    _drill_action(
        "run_drill",
        _run_drill,
        {
            **_NAME,
            probatio.Optional("lanes"): probatio.Any(int, str, list),
            probatio.Optional("shooters", default=dict): _shooters,
        },
        raises_targets=True,
        returns=True,
    ),
    _drill_action(
        "rerun_lane",
        _rerun_lane,
        {
            probatio.Required("lane"): LANE_NUMBER,
            probatio.Optional("shooter"): cv.string,
        },
        raises_targets=True,
        returns=True,
    ),
    _drill_action("cancel_drill", _cancel_drill, {}),
    _drill_action(
        "save_drill",
        _save_drill,
        {
            **_NAME,
            probatio.Required("steps"): probatio.All(cv.ensure_list, [dict]),
            probatio.Optional("random_order"): cv.boolean,
            probatio.Optional("score_by"): probatio.In(SCORES),
            probatio.Optional("pass_mark"): whole,
        },
    ),
    _drill_action("delete_drill", _delete_drill, _NAME),
    _drill_action(
        "export_results",
        _export_results,
        {probatio.Optional(CONF_FILENAME): cv.string},
        returns=True,
    ),
)
