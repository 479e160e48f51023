"""The operations of the PTZ service that move a head."""

from functools import partial

from homeassistant.util import dt as dt_util

from ...capabilities.heads.scale import TURNING
from ...core import LONGEST_MOVE, Axis
from ..cameras.head_control import SLOWEST
from .call import Call, share_in
from .shared_head import DEFAULT_TIMEOUT
from .soap import SoapError, text_of
from .spaces import Space, taken

_ATTRIBUTES = {"PanTilt": {"x": Axis.PAN, "y": Axis.TILT}, "Zoom": {"x": Axis.ZOOM}}


def _space(call: Call, path: str) -> str | None:
    return None if (element := call.find(path)) is None else element.get("space")


def _vector(call: Call, name: str, **spaces: Space) -> dict[Axis, float]:
    """Return the numbers of a vector, each part of which must be in its space."""
    vector: dict[Axis, float] = {}
    for part, space in spaces.items():
        if (element := call.find(f"{name}/{part}")) is None:
            continue
        shares = {
            axis: share_in(element.get(attribute), f"{name} {part} {attribute}")
            for attribute, axis in _ATTRIBUTES[part].items()
        }
        if space in taken(call.head) and element.get("space", space) in (space, ""):
            vector |= shares
        # Clients fill in a zero for an axis that the head does not have.
        elif any(shares.values()):
            reason = f"This head does not take {name} {part} in that space."
            raise SoapError("InvalidArgVal/SpaceNotSupported", reason)
    return vector


def speed_of(call: Call) -> float | None:
    """Return the speed of a move to somewhere. A head has one for both axes."""
    if (element := call.find("Speed/PanTilt")) is None:
        return None
    speed = max(abs(share_in(element.get(name, "0"), "Speed")) for name in "xy")
    return max(speed, SLOWEST) if speed else None


def _timeout(call: Call) -> float:
    try:
        timeout = dt_util.parse_duration(text_of(call.arguments, "Timeout") or "PT0S")
    except OverflowError, ValueError:
        timeout = None
    if timeout is None or (seconds := timeout.total_seconds()) < 0:
        reason = "The Timeout must be a duration such as PT5S."
        raise SoapError("InvalidArgVal/TimeoutNotSupported", reason)
    return min(seconds or DEFAULT_TIMEOUT, LONGEST_MOVE)


async def continuous_move(call: Call) -> None:
    """Run the axes that have a velocity, stop those with none, and leave the rest."""
    velocity = _vector(
        call, "Velocity", PanTilt=Space.VELOCITY, Zoom=Space.ZOOM_VELOCITY
    )
    await call.head.move(velocity, _timeout(call))


async def stop(call: Call) -> None:
    """Stop the axes that are named, or all."""
    flags = {part: text_of(call.arguments, part) for part in _ATTRIBUTES}
    axes = set(Axis) - {
        axis
        for part, flag in flags.items()
        if flag in ("false", "0")
        for axis in _ATTRIBUTES[part].values()
    }
    # Home Assistant ends a zoom with a stop of pan and tilt alone.
    if Axis.PAN in axes and call.head.motion.keys().isdisjoint(TURNING):
        axes.add(Axis.ZOOM)
    await call.head.stop(axes)


async def absolute_move(call: Call) -> None:
    """Go to a position."""
    shares = _vector(call, "Position", PanTilt=Space.POSITION, Zoom=Space.ZOOM_POSITION)
    if not shares or shares.get(Axis.ZOOM, 0) < 0:
        reason = "Give pan and tilt from -1 to 1, or zoom from 0 to 1."
        raise SoapError("InvalidArgVal/InvalidPosition", reason)
    control = call.head.control
    position = {axis: control.scale(axis).at_share(s) for axis, s in shares.items()}
    await call.head.send(partial(control.goto_position, position, speed=speed_of(call)))


async def relative_move(call: Call) -> None:
    """Move by shares of the travel, or to a spot in the picture."""
    control, speed = call.head.control, speed_of(call)
    spaces = {"PanTilt": Space.TRANSLATION, "Zoom": Space.ZOOM_TRANSLATION}
    match _space(call, "Translation/PanTilt"):
        case Space.POSITION:
            # ZoneMinder names this space, and adds a zoom of 1 to every step.
            spaces = {"PanTilt": Space.POSITION}
        case Space.FIELD_OF_VIEW:
            spaces["PanTilt"] = Space.FIELD_OF_VIEW
            # Frigate builds this request from a status. Unless it means to zoom, the
            # zoom has no speed and still holds the position from that status.
            if speed and call.find("Speed/Zoom") is None:
                del spaces["Zoom"]
    shares = _vector(call, "Translation", **spaces)
    if spaces["PanTilt"] is Space.FIELD_OF_VIEW and Axis.PAN in shares:
        x, y, zoom = shares[Axis.PAN], shares[Axis.TILT], shares.get(Axis.ZOOM, 0.0)
        await call.head.send(partial(control.centre, x, y, zoom=zoom, speed=speed))
    elif shares := {axis: share for axis, share in shares.items() if share}:
        await call.head.shift(shares, speed)
