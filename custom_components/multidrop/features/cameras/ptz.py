"""``ptz``, whose fields mean what those of ``onvif.ptz`` do."""

from collections.abc import Mapping
from typing import Any

from homeassistant.helpers import config_validation as cv
import probatio

from ...capabilities.heads.errors import NoDirectionError
from ...capabilities.heads.holds import Claim
from ...core import Axis
from ...core.ptz.steering import LONGEST_MOVE
from .head_control import SLOWEST, HeadControl

DEFAULT_DISTANCE = 0.1
DEFAULT_DURATION = 0.5
SECONDS_PER_DISTANCE = DEFAULT_DURATION / DEFAULT_DISTANCE

DIRECTIONS = {
    Axis.PAN: {"LEFT": -1, "RIGHT": 1},
    Axis.TILT: {"DOWN": -1, "UP": 1},
    Axis.ZOOM: {"ZOOM_OUT": -1, "ZOOM_IN": 1},
    Axis.FOCUS: {"NEAR": -1, "FAR": 1},
    Axis.IRIS: {"CLOSE": -1, "OPEN": 1},
}
MODES = ("ContinuousMove", "RelativeMove", "AbsoluteMove", "GotoPreset", "Stop")

SPEED = probatio.All(cv.small_float, lambda speed: max(speed, SLOWEST))

FIELDS = {
    **{
        probatio.Optional(axis.value): probatio.In(list(signs))
        for axis, signs in DIRECTIONS.items()
    },
    probatio.Optional("speed"): SPEED,
    probatio.Optional("distance"): cv.small_float,
    probatio.Optional("continuous_duration", default=DEFAULT_DURATION): probatio.All(
        probatio.Coerce(float), probatio.Range(min=0, max=LONGEST_MOVE)
    ),
    probatio.Optional("preset", default="0"): cv.string,
    probatio.Optional("move_mode", default="RelativeMove"): probatio.In(MODES),
}


async def async_ptz(
    control: HeadControl, data: Mapping[str, Any], claim: Claim
) -> None:
    """Carry out a call."""
    mode, speed = data["move_mode"], data.get("speed")
    signs = {a: words[data[a]] for a, words in DIRECTIONS.items() if a in data}
    distance = data.get("distance", DEFAULT_DISTANCE)
    shares = {axis: sign * distance for axis, sign in signs.items()}

    if mode == "Stop":
        await control.stop(claim)
    elif mode == "GotoPreset":
        await control.goto_preset(data["preset"], claim, speed)
    elif not signs:
        raise NoDirectionError
    elif mode == "AbsoluteMove":
        position = {a: control.scale(a).at_share(share) for a, share in shares.items()}
        await control.goto_position(position, claim, speed)
    elif mode == "ContinuousMove":
        # As in ONVIF, the distance is the velocity here, and 0 s is "until stopped".
        if speed or distance:
            seconds = data["continuous_duration"] or LONGEST_MOVE
            speed = speed or data.get("distance") or control.record.settings.speed
            await control.move({a: s * speed for a, s in signs.items()}, seconds, claim)
        else:
            await control.end_move()
    elif distance:
        await async_step(control, shares, speed, claim)


async def async_step(
    control: HeadControl,
    shares: Mapping[Axis, float],
    speed: float | None,
    claim: Claim,
) -> None:
    """Move by shares of the travel. Axes that take no position run for a time."""
    if left := await control.shift(shares, speed, claim):
        longest = max(abs(shares[axis]) for axis in left)
        speed = speed or control.record.settings.speed
        motion = {axis: shares[axis] / longest * speed for axis in left}
        await control.move(motion, longest * SECONDS_PER_DISTANCE, claim)
