"""The actions of heads."""

from collections.abc import Awaitable, Callable, Mapping
from datetime import timedelta
from typing import Any

from homeassistant.core import ServiceCall, ServiceResponse, SupportsResponse
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action
from ...actions.deeds import deed
from ...actions.fields import signed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities import MenuKey
from ...capabilities.heads.errors import (
    NoAngleError,
    UnknownPatrolError,
    UnknownPresetError,
)
from ...capabilities.heads.holds import (
    HIGHEST_PRIORITY,
    LOWEST_PRIORITY,
    OPERATOR,
    Claim,
)
from ...capabilities.heads.record import MOST_STEPS
from ...capabilities.heads.scale import TURNING
from . import ptz
from .feature import CamerasFeature
from .head_control import STEERING_SESSION, HeadControl
from .references import Reference
from .teaching import teach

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
_STEP: dict[Any, Any] = {**_PRESET, probatio.Optional("dwell"): _SECONDS}
_STEPS = probatio.All(
    probatio.Length(max=MOST_STEPS, msg=f"a patrol has up to {MOST_STEPS} steps"),
    [_STEP],
)
SHARE = probatio.All(probatio.Coerce(float), probatio.Range(min=-1, max=1))
_AIM: dict[Any, Any] = {
    **{probatio.Optional(axis.value): probatio.Coerce(float) for axis in TURNING},
    **{probatio.Optional(side): SHARE for side in ("x", "y")},
}


def control_of(ref: PointRef) -> HeadControl | None:
    """Return the control of a camera ref."""
    return ref.bus.feature(CamerasFeature).control(ref.device, ref.key)


async def _ptz(control: HeadControl, data: Data, claim: Claim) -> None:
    # Other projects' cards steer with a call for each nudge.
    if data["move_mode"] not in ("Stop", "GotoPreset"):
        deed().note(what="steer", new=None)
        deed().session = STEERING_SESSION
    await ptz.async_ptz(control, data, claim)


async def _goto_preset(
    control: HeadControl, data: Data, claim: Claim
) -> ServiceResponse:
    number = await control.goto_preset(data["preset"], claim, data.get("speed"))
    waits = any(hold.claim is claim for hold in control.auto_moves.holds.waiting)
    return {"preset": number, "waiting": waits}


async def _go_home(control: HeadControl, data: Data, claim: Claim) -> None:
    await control.go_home(claim)


async def _aim(control: HeadControl, data: Data, claim: Claim) -> None:
    angles, speed = [axis for axis in TURNING if axis in data], data.get("speed")
    if bool(angles) == ("x" in data or "y" in data):
        raise NoAngleError
    if angles:
        position = {a: control.scale(a).at_degrees(data[a]) for a in angles}
        await control.goto_position(position, claim, speed)
    else:
        await control.centre(data.get("x", 0), data.get("y", 0), claim, speed=speed)


async def _end_hold(control: HeadControl, data: Data, claim: Claim) -> None:
    highest = OPERATOR if claim.by_operator else HIGHEST_PRIORITY
    control.auto_moves.end_holds(data.get("priority", highest))


async def _save_preset(control: HeadControl, data: Data, claim: Claim) -> None:
    number = _preset_to_change(control, data, data.get("name"))
    await control.save_preset(number, claim, data.get("name"), data.get("last_move"))


def _preset_to_change(control: HeadControl, data: Data, name: str | None) -> int:
    number = control.record.preset(data["preset"])
    old = control.record.presets.get(number)
    new = {"preset": number, "name": name or old}
    deed().note(old=old and {"preset": number, "name": old}, new=new)
    deed().require(control.right_to_save(number))
    return number


async def _teach_presets(
    control: HeadControl, data: Data, claim: Claim
) -> ServiceResponse:
    taught, names = await teach(control, claim), control.record.presets
    return {
        "taught": [name for number, name in names.items() if number in taught],
        "unknown": [name for number, name in names.items() if number not in taught],
    }


async def _name_preset(control: HeadControl, data: Data, claim: Claim) -> None:
    number = _preset_to_change(control, data, data["name"])
    await control.record.set_presets(control.record.with_name(number, data["name"]))


async def _forget_preset(control: HeadControl, data: Data, claim: Claim) -> None:
    record = control.record
    number = record.preset(data["preset"])
    deed().note(old={"preset": number, "name": record.presets.get(number)}, new=None)
    await record.set_presets(
        item for item in record.presets.items() if item[0] != number
    )


async def _save_patrol(control: HeadControl, data: Data, claim: Claim) -> None:
    record, name = control.record, data["patrol"]
    await record.save_patrol(name, data, record.find_patrol(name))


async def _delete_patrol(control: HeadControl, data: Data, claim: Claim) -> None:
    await control.record.delete_patrol(control.record.patrol_id(data["patrol"]))


async def _start_patrol(control: HeadControl, data: Data, claim: Claim) -> None:
    await control.start_patrol(data["patrol"], claim)


async def _stop_patrol(control: HeadControl, data: Data, claim: Claim) -> None:
    await control.stop_patrol(claim, data.get("patrol", ""), data.get("preset", ""))


def _action(
    name: str,
    order: Callable[[HeadControl, Data, Claim], Awaitable[ServiceResponse]],
    fields: Mapping[Any, Any],
    **more: Any,
) -> Action[HeadControl]:
    async def run(
        control: HeadControl, ref: PointRef, call: ServiceCall
    ) -> ServiceResponse:
        data = call.data
        claim = Claim.of(call.context, data.get("priority"), data.get("hold", 0.0))
        try:
            return await order(control, data, claim)
        except UnknownPresetError, UnknownPatrolError:
            # A user reads the error, but an automation's goes unseen.
            if not (claim.user_id or more.get("needs") in (Right.ADD, Right.SUPERVISE)):
                cameras = ref.bus.feature(CamerasFeature)
                cameras.references.missed(
                    Reference(control, "", data.get("preset"), data.get("patrol"))
                )
            raise

    return Action(name=name, fields=fields, subject=control_of, run=run, **more)


def _optional(*names: str) -> dict[Any, Any]:
    return {probatio.Optional(name): cv.string for name in names}


_SENDS_NOTHING = {"even_if_silent": lambda _: True}
_EDITS = {**_SENDS_NOTHING, "needs": Right.SUPERVISE}

ACTIONS = (
    _action(
        "ptz",
        _ptz,
        ptz.FIELDS,
        even_if_silent=lambda call: call.data["move_mode"] == "Stop",
        needs=lambda _, call: (
            Right.STOP if call.data["move_mode"] == "Stop" else Right.OPERATE
        ),
    ),
    _action(
        "goto_preset",
        _goto_preset,
        _PRESET | _SPEED | _HOLD,
        response=SupportsResponse.OPTIONAL,
    ),
    _action("go_home", _go_home, _HOLD),
    _action("aim", _aim, _AIM | _SPEED | _HOLD),
    _action("end_hold", _end_hold, _PRIORITY, **_SENDS_NOTHING),
    _action(
        "save_preset",
        _save_preset,
        _PRESET | _optional("name", "last_move"),
        needs=Right.ADD,
    ),
    _action(
        "teach_presets",
        _teach_presets,
        {},
        needs=Right.SUPERVISE,
        one_device=True,
        response=SupportsResponse.OPTIONAL,
    ),
    _action(
        "press_menu_key",
        lambda control, data, claim: control.press_menu(data["key"], claim),
        {probatio.Required("key"): probatio.Coerce(MenuKey)},
        # A menu can erase presets and limits.
        needs=Right.SUPERVISE,
        one_device=True,
    ),
    _action(
        "name_preset",
        _name_preset,
        {**_PRESET, probatio.Required("name"): cv.string},
        needs=Right.ADD,
        **_SENDS_NOTHING,
    ),
    _action("forget_preset", _forget_preset, _PRESET, **_EDITS),
    _action(
        "save_patrol",
        _save_patrol,
        {
            **_PATROL,
            probatio.Required("steps"): _STEPS,
            **_SPEED,
            probatio.Optional("resume"): cv.boolean,
        },
        **_EDITS,
    ),
    _action("delete_patrol", _delete_patrol, _PATROL, **_EDITS),
    _action("start_patrol", _start_patrol, _PATROL),
    _action(
        "stop_patrol", _stop_patrol, _optional("patrol", "preset"), **_SENDS_NOTHING
    ),
)
