"""The actions of heads."""

from collections.abc import Awaitable, Callable, Mapping
from datetime import timedelta
from typing import Any

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.fields import signed
from ...entity import MultidropEntity
from . import ptz
from .errors import NoAngleError
from .feature import CamerasFeature
from .head_control import HeadControl
from .holds import HIGHEST_PRIORITY, LOWEST_PRIORITY, OPERATOR, Claim
from .scale import TURNING

type Data = Mapping[str, Any]

LONGEST_HOLD = timedelta(days=1)

_PRESET = {probatio.Required("preset"): cv.string}
_PATROL = {probatio.Required("patrol"): cv.string}
_SPEED = {probatio.Optional("speed"): ptz.SPEED}
_PRIORITY = {
    probatio.Optional("priority"): probatio.All(
        signed, probatio.Range(LOWEST_PRIORITY, HIGHEST_PRIORITY)
    )
}
_SECONDS = probatio.All(
    cv.positive_time_period, probatio.Range(max=LONGEST_HOLD), timedelta.total_seconds
)
_HOLD = {probatio.Optional("hold"): _SECONDS, **_PRIORITY}
_STEPS = [{**_PRESET, probatio.Required("dwell"): _SECONDS}]


def control_of(entity: MultidropEntity) -> HeadControl | None:
    """Return the control of a camera entity."""
    return entity.coordinator.feature(CamerasFeature).control(entity.device, entity.key)


async def _goto_preset(control: HeadControl, data: Data, claim: Claim) -> None:
    await control.goto_preset(data["preset"], claim, data.get("speed"))


async def _go_home(control: HeadControl, data: Data, claim: Claim) -> None:
    await control.go_home(claim)


async def _aim(control: HeadControl, data: Data, claim: Claim) -> None:
    position = {a: control.scale(a).at_degrees(data[a]) for a in TURNING if a in data}
    if not position:
        raise NoAngleError
    await control.goto_position(position, claim, data.get("speed"))


async def _end_hold(control: HeadControl, data: Data, claim: Claim) -> None:
    highest = OPERATOR if claim.by_operator else HIGHEST_PRIORITY
    control.auto_moves.end_holds(data.get("priority", highest))


async def _save_preset(control: HeadControl, data: Data, claim: Claim) -> None:
    await control.save_preset(data["preset"], data.get("name"))


async def _name_preset(control: HeadControl, data: Data, claim: Claim) -> None:
    record = control.record
    record.set_presets(record.with_name(record.preset(data["preset"]), data["name"]))


async def _forget_preset(control: HeadControl, data: Data, claim: Claim) -> None:
    record = control.record
    number = record.preset(data["preset"])
    record.set_presets(item for item in record.presets.items() if item[0] != number)


async def _save_patrol(control: HeadControl, data: Data, claim: Claim) -> None:
    record, name = control.record, data["patrol"]
    record.save_patrol(name, data["steps"], data.get("speed"), record.find_patrol(name))


async def _delete_patrol(control: HeadControl, data: Data, claim: Claim) -> None:
    control.record.delete_patrol(control.record.patrol_id(data["patrol"]))


async def _start_patrol(control: HeadControl, data: Data, claim: Claim) -> None:
    await control.start_patrol(data["patrol"], claim)


async def _stop_patrol(control: HeadControl, data: Data, claim: Claim) -> None:
    control.auto_moves.stop_patrol()


def _action(
    name: str,
    order: Callable[[HeadControl, Data, Claim], Awaitable[None]],
    fields: Mapping[Any, Any],
    even_if_silent: Callable[[ServiceCall], bool] = lambda _: False,
) -> Action[HeadControl]:
    async def run(control: HeadControl, _: MultidropEntity, call: ServiceCall) -> None:
        data = call.data
        claim = Claim.of(call.context, data.get("priority"), data.get("hold", 0.0))
        await order(control, data, claim)

    return Action(
        name=name,
        fields=fields,
        subject=control_of,
        run=run,
        even_if_silent=even_if_silent,
    )


def _sends_nothing(_: ServiceCall) -> bool:
    return True


ACTIONS = (
    _action("ptz", ptz.async_ptz, ptz.FIELDS, lambda c: c.data["move_mode"] == "Stop"),
    _action("goto_preset", _goto_preset, _PRESET | _SPEED | _HOLD),
    _action("go_home", _go_home, _HOLD),
    _action(
        "aim",
        _aim,
        {probatio.Optional(axis.value): probatio.Coerce(float) for axis in TURNING}
        | _SPEED
        | _HOLD,
    ),
    _action("end_hold", _end_hold, _PRIORITY, _sends_nothing),
    _action(
        "save_preset", _save_preset, {**_PRESET, probatio.Optional("name"): cv.string}
    ),
    _action(
        "name_preset",
        _name_preset,
        {**_PRESET, probatio.Required("name"): cv.string},
        _sends_nothing,
    ),
    _action("forget_preset", _forget_preset, _PRESET, _sends_nothing),
    _action(
        "save_patrol",
        _save_patrol,
        {**_PATROL, probatio.Required("steps"): _STEPS, **_SPEED},
        _sends_nothing,
    ),
    _action("delete_patrol", _delete_patrol, _PATROL, _sends_nothing),
    _action("start_patrol", _start_patrol, _PATROL),
    _action("stop_patrol", _stop_patrol, {}, _sends_nothing),
)
