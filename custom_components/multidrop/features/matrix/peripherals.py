"""Recorders, multiplexers and quads."""

from typing import Any

from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, of_entity
from ...actions.commands import Data, command, query
from ...actions.fields import optional, required
from ...capabilities.matrix.peripherals import Multiplexer, Peripheral, Quad, Recorder
from ...core import Wire
from .fields import NODE


def _control(name: str, kind: type[Peripheral], *values: str) -> Action[Peripheral]:
    async def work(peripheral: Peripheral, wire: Wire, data: Data) -> None:
        given = {key: data[key] for key in values if key in data}
        await peripheral.control(wire, data["command"], given)

    fields = {probatio.Required("command"): cv.string, **optional(*values)}
    return command(name, of_entity(kind), fields, work)


async def _show(quad: Quad, wire: Wire, data: Data) -> None:
    await quad.show(wire, data["position"], data["camera"], data["node"])


ACTIONS: tuple[Action[Any], ...] = (
    _control("control_recorder", Recorder, "channel", "rate", "alarm"),
    _control("control_multiplexer", Multiplexer, "camera"),
    _control("control_quad", Quad, "position"),
    command(
        "set_quad_camera", of_entity(Quad), required("position", "camera") | NODE, _show
    ),
    query("get_quad", of_entity(Quad), {}, lambda quad, wire, _: quad.read(wire)),
)
