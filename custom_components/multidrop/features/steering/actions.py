"""``ptz``, ``goto_preset`` and ``save_preset``."""

from homeassistant.core import ServiceCall
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions import Action
from ...core import Axis, Head, InputError, NotCapableError
from ...core.capabilities.steering import LONGEST_MOVE
from ...entity import MultidropEntity

DEFAULT_SPEED = 0.5
SLOWEST = 0.01
DEFAULT_DISTANCE = 0.1
SECONDS_PER_DISTANCE = 5.0
"""So that the default distance moves for as long as the default duration."""

DIRECTIONS = {
    Axis.PAN: {"LEFT": -1, "RIGHT": 1},
    Axis.TILT: {"DOWN": -1, "UP": 1},
    Axis.ZOOM: {"ZOOM_OUT": -1, "ZOOM_IN": 1},
    Axis.FOCUS: {"NEAR": -1, "FAR": 1},
    Axis.IRIS: {"CLOSE": -1, "OPEN": 1},
}
MODES = ("ContinuousMove", "RelativeMove", "AbsoluteMove", "GotoPreset", "Stop")


class UnknownPresetError(InputError):
    """The preset is neither a number nor a known name."""

    text = '{device} has no preset "{preset}".'


class NoDirectionError(InputError):
    """A move names no axis."""

    text = "Give a direction for at least one of pan, tilt, zoom, focus and iris."


def _head(entity: MultidropEntity) -> Head | None:
    return entity.device.capability(Head, entity.key)


def _preset(call: ServiceCall) -> int:
    text = call.data["preset"].strip()
    if not (text.isascii() and text.isdecimal()):
        raise UnknownPresetError(preset=text)
    return int(text)


def _speed(call: ServiceCall) -> float | None:
    return max(call.data["speed"], SLOWEST) if "speed" in call.data else None


async def _goto_preset(head: Head, _: MultidropEntity, call: ServiceCall) -> None:
    await head.steering.goto_preset(_preset(call), _speed(call))


async def _save_preset(head: Head, _: MultidropEntity, call: ServiceCall) -> None:
    await head.steering.save_preset(_preset(call))


async def _ptz(head: Head, entity: MultidropEntity, call: ServiceCall) -> None:
    data = call.data
    match data["move_mode"]:
        case "Stop":
            return await head.steering.stop()
        case "GotoPreset":
            return await _goto_preset(head, entity, call)
        case "AbsoluteMove":
            raise NotCapableError(function="absolute moves")
        case "ContinuousMove":
            # As in ONVIF, the distance is the speed here, and 0 s is "until stopped".
            speed = _speed(call) or data.get("distance") or DEFAULT_SPEED
            seconds = data["continuous_duration"] or LONGEST_MOVE
        case _:
            speed = _speed(call) or DEFAULT_SPEED
            seconds = data.get("distance", DEFAULT_DISTANCE) * SECONDS_PER_DISTANCE
    motion = {a: signs[data[a]] * speed for a, signs in DIRECTIONS.items() if a in data}
    if not motion:
        raise NoDirectionError
    if seconds:
        await head.steering.move(motion, seconds)
    return None


ACTIONS = (
    Action(
        name="ptz",
        fields={
            **{
                probatio.Optional(axis.value): probatio.In(list(signs))
                for axis, signs in DIRECTIONS.items()
            },
            probatio.Optional("speed"): cv.small_float,
            probatio.Optional("distance"): cv.small_float,
            probatio.Optional("continuous_duration", default=0.5): probatio.All(
                probatio.Coerce(float), probatio.Range(min=0, max=LONGEST_MOVE)
            ),
            probatio.Optional("preset", default="0"): cv.string,
            probatio.Optional("move_mode", default="RelativeMove"): probatio.In(MODES),
        },
        subject=_head,
        run=_ptz,
        is_stop=lambda call: call.data["move_mode"] == "Stop",
    ),
    Action(
        name="goto_preset",
        fields={
            probatio.Required("preset"): cv.string,
            probatio.Optional("speed"): cv.small_float,
        },
        subject=_head,
        run=_goto_preset,
    ),
    Action(
        name="save_preset",
        fields={probatio.Required("preset"): cv.string},
        subject=_head,
        run=_save_preset,
    ),
)
