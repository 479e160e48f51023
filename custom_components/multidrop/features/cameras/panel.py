"""``press_key`` and ``joystick``."""

from typing import Any

from homeassistant.core import ServiceCall
import probatio

from ...actions.action import Action, of_device, of_entity
from ...actions.fields import signed
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.heads.holds import Claim
from ...capabilities.heads.panel import Joystick, Keypad
from ...core import Axis, check_range
from ...core.ptz.steering import LONGEST_MOVE
from .actions import control_of

_AXES = (Axis.PAN, Axis.TILT)


def _centred(call: ServiceCall) -> bool:
    return not any(call.data[axis] for axis in _AXES)


async def _joystick(stick: Joystick, ref: PointRef, call: ServiceCall) -> None:
    for axis in _AXES:
        check_range(axis, call.data[axis], -stick.steps, stick.steps)
    check_range("duration", call.data["duration"], 0.1, LONGEST_MOVE)
    control = control_of(ref)
    assert control
    if _centred(call):
        await control.stop(Claim.of(call.context))
        return
    motion = {axis: call.data[axis] / stick.steps for axis in _AXES if call.data[axis]}
    with stick.in_use():
        await control.move(motion, call.data["duration"], Claim.of(call.context))


ACTIONS: tuple[Action[Any], ...] = (
    Action[Keypad](
        name="press_key",
        fields={
            probatio.Required("key"): signed,
            probatio.Optional("duration", default=0.1): probatio.Coerce(float),
        },
        subject=of_device(Keypad),
        run=lambda keys, _, call: keys.press(call.data["key"], call.data["duration"]),
        # A key does whatever the maker chose, which may be to erase.
        needs=Right.ADMIN,
        one_device=True,
    ),
    Action(
        name="joystick",
        fields={
            **{probatio.Optional(a.value, default=0): signed for a in _AXES},
            probatio.Optional("duration", default=0.5): probatio.Coerce(float),
        },
        subject=of_entity(Joystick),
        run=_joystick,
        even_if_silent=_centred,
    ),
)
