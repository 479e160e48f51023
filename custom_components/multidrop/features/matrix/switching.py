"""Monitors, views, zones and video sequences."""

from contextlib import suppress
from dataclasses import asdict
from typing import Any

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.action import Action, of_device, of_device_itself, of_entity
from ...actions.commands import Data, command, query
from ...actions.fields import optional, required, wholes
from ...actions.point_ref import PointRef
from ...actions.rights import Right
from ...capabilities import (
    AllCameras,
    MatrixKey,
    Monitor,
    SequenceCommand,
    SequenceStep,
    VideoMatrix,
    View,
    Zone,
)
from ...capabilities.heads.holds import Claim
from ...core import InputError, RefusedError, Wire
from ..cameras.feature import CamerasFeature
from ..cameras.head_control import HeadControl
from .fields import NODE

_MONITOR = of_entity(Monitor)
_MATRIX = of_device(VideoMatrix)
_STEP = probatio.All(
    probatio.Schema(
        required("dwell") | optional("camera", "view", "preset", "speed", "node")
    ),
    cv.has_at_least_one_key("camera", "view"),
    cv.has_at_most_one_key("camera", "view"),
)


class UnevenZoneError(InputError):
    """Cameras and monitors do not pair up."""

    text = "A zone needs one monitor for each camera. Cameras: {cameras}. Monitors: {monitors}."


async def _recall_view(monitor: Monitor, ref: PointRef, call: ServiceCall) -> None:
    number = call.data["view"]

    async def job(wire: Wire) -> None:
        await monitor.recall_view(wire, number)

    # A view moves its camera, so it must respect whoever holds that camera.
    if control := await _control_of_view(ref, number):
        await control.set_off(job, Claim.of(call.context))
    else:
        await monitor.device.command(job)


async def _control_of_view(ref: PointRef, number: int) -> HeadControl | None:
    if matrix := _MATRIX(ref):
        with suppress(RefusedError):
            view = await matrix.device.command(
                lambda wire: matrix.read_view(wire, number)
            )
            if node := ref.bus.master.devices.get(str(view.node)):
                return ref.bus.feature(CamerasFeature).control(
                    node, MatrixKey.CAMERA.of(view.camera)
                )
    return None


async def _save_view(matrix: VideoMatrix, wire: Wire, data: Data) -> None:
    view = View(camera=data["camera"], preset=data["preset"], node=data["node"])
    await matrix.save_view(wire, data["view"], view)


async def _save_zone(matrix: VideoMatrix, wire: Wire, data: Data) -> None:
    cameras, monitors = data["cameras"], data["monitors"]
    if len(cameras) != len(monitors):
        raise UnevenZoneError(cameras=len(cameras), monitors=len(monitors))
    await matrix.save_zone(wire, data["zone"], Zone(cameras=cameras, monitors=monitors))


async def _read_sequence(matrix: VideoMatrix, wire: Wire, data: Data) -> dict[str, Any]:
    steps = map(asdict, await matrix.read_sequence(wire, data["sequence"]))
    return {"steps": [{k: v for k, v in s.items() if v is not None} for s in steps]}


async def _save_sequence(matrix: VideoMatrix, wire: Wire, data: Data) -> None:
    steps = [SequenceStep(**step) for step in data["steps"]]
    await matrix.save_sequence(wire, data["sequence"], steps)


ACTIONS: tuple[Action[Any], ...] = (
    command(
        "show_camera",
        _MONITOR,
        required("camera") | NODE,
        lambda monitor, wire, data: monitor.show(wire, data["camera"], data["node"]),
    ),
    Action(
        name="recall_view", fields=required("view"), subject=_MONITOR, run=_recall_view
    ),
    command(
        "run_video_sequence",
        _MONITOR,
        required("sequence"),
        lambda monitor, wire, data: monitor.run_sequence(wire, data["sequence"]),
    ),
    command(
        "control_video_sequence",
        _MONITOR,
        {probatio.Required("command"): probatio.Coerce(SequenceCommand)},
        lambda monitor, wire, data: monitor.control_sequence(wire, data["command"]),
    ),
    command(
        "recall_zone",
        _MATRIX,
        required("zone"),
        lambda matrix, wire, data: matrix.recall_zone(wire, data["zone"]),
    ),
    query(
        "get_view",
        _MATRIX,
        required("view"),
        lambda matrix, wire, data: matrix.read_view(wire, data["view"]),
    ),
    query(
        "get_zone",
        _MATRIX,
        required("zone"),
        lambda matrix, wire, data: matrix.read_zone(wire, data["zone"]),
    ),
    query("get_video_sequence", _MATRIX, required("sequence"), _read_sequence),
    command(
        "save_view",
        _MATRIX,
        required("view", "camera", "preset") | NODE,
        _save_view,
        needs=Right.SUPERVISE,
    ),
    command(
        "save_zone",
        _MATRIX,
        required("zone")
        | {probatio.Required(key): wholes for key in ("cameras", "monitors")},
        _save_zone,
        needs=Right.SUPERVISE,
    ),
    command(
        "save_video_sequence",
        _MATRIX,
        required("sequence")
        | {probatio.Required("steps"): probatio.All(cv.ensure_list, [_STEP])},
        _save_sequence,
        needs=Right.SUPERVISE,
    ),
    command(
        "set_all_cameras",
        of_device_itself(AllCameras),
        {
            probatio.Required("function"): cv.string,
            probatio.Required("state"): cv.boolean,
        },
        lambda every, wire, data: every.set_function(
            wire, data["function"], data["state"]
        ),
    ),
    command(
        "blank_monitors",
        of_device_itself(VideoMatrix),
        {},
        lambda matrix, wire, _: matrix.blank_monitors(wire),
        needs=Right.ADMIN,
    ),
    command(
        "default_monitors",
        of_device_itself(VideoMatrix),
        {},
        lambda matrix, wire, _: matrix.default_monitors(wire),
        needs=Right.ADMIN,
    ),
)
