"""The rounds that a camera's receiver stores, and its reset."""

from typing import Any

from homeassistant.core import ServiceCall
import probatio

from ...actions.action import Action, of_entity
from ...actions.commands import Data, command, query
from ...actions.fields import required, wholes
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities.heads.holds import Claim
from ...capabilities.heads.receiver import PresetSequence, PresetTour, Receiver
from ...core import Wire
from ..cameras.actions import control_of

_RECEIVER = of_entity(Receiver)


async def _save_sequence(receiver: Receiver, wire: Wire, data: Data) -> None:
    sequence = PresetSequence(presets=data["presets"], dwell=data["dwell"])
    await receiver.save_sequence(wire, sequence)


async def _save_tour(receiver: Receiver, wire: Wire, data: Data) -> None:
    await receiver.save_tour(
        wire, PresetTour(speeds=data["speeds"], dwells=data["dwells"])
    )


async def _reset(receiver: Receiver, ref: PointRef, call: ServiceCall) -> None:
    # It drives the head to its limits, so it ends a move and respects a hold.
    control = control_of(ref)
    assert control
    await control.set_off(receiver.reset, Claim.of(call.context))


ACTIONS: tuple[Action[Any], ...] = (
    query(
        "get_preset_sequence", _RECEIVER, {}, lambda r, wire, _: r.read_sequence(wire)
    ),
    query("get_preset_tour", _RECEIVER, {}, lambda r, wire, _: r.read_tour(wire)),
    command(
        "save_preset_sequence",
        _RECEIVER,
        {probatio.Required("presets"): wholes, **required("dwell")},
        _save_sequence,
        needs=Right.SUPERVISE,
    ),
    command(
        "save_preset_tour",
        _RECEIVER,
        {probatio.Required(key): wholes for key in ("speeds", "dwells")},
        _save_tour,
        needs=Right.SUPERVISE,
    ),
    Action(
        name="reset_camera",
        subject=_RECEIVER,
        run=_reset,
        needs=Right.ADMIN,
        one_device=True,
    ),
)
