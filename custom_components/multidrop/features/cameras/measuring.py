"""``multidrop/measure_view``: the width of a view, from two clicks on one landmark.

The head pans between the clicks. Only one width gives both the same bearing.
"""

from bisect import bisect_left
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from homeassistant.components import websocket_api
from homeassistant.const import ATTR_ENTITY_ID
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import config_validation as cv
import probatio

from ...actions.actors import Actor
from ...actions.deeds import Deed
from ...actions.rights import Right
from ...capabilities.heads.errors import MeasuringZoomError, SightingsError
from ...capabilities.heads.field_of_view import FieldOfView, elevation
from ...capabilities.heads.scale import CIRCLE, TURNING
from ...capabilities.heads.stored import HeadSettings
from ...core import Axis, NotCapableError
from ...runtime.translate import translated_errors
from .actions import SHARE
from .head_control import HeadControl
from .joystick import camera_of

WIDTHS = range(10, 17001)
"""In hundredths of a degree."""
SETTING_AT = {0.0: "view_wide", 0.5: "view_half", 1.0: "view_tele"}
ZOOM_TOLERANCE = 0.05
NEAREST_TO_MIDDLE = 0.2


@dataclass(frozen=True, slots=True)
class Sighting:
    """Where the landmark is in the picture, and where the head looks, in degrees."""

    x: float
    y: float
    pan: float
    tilt: float
    zoom: float


async def _sight(control: HeadControl, x: float, y: float) -> Sighting:
    head = control.head
    scales = {
        a: control.scale(a) for a in {*TURNING, *head.travel.keys() & {Axis.ZOOM}}
    }
    at = await head.device.command(head.read_position)
    if missing := scales.keys() - at.keys():
        raise NotCapableError(function=f"reporting {min(missing)}")
    zoom = scales[Axis.ZOOM].share_of(at[Axis.ZOOM]) if Axis.ZOOM in scales else 0.0
    near = [share for share in SETTING_AT if abs(share - zoom) <= ZOOM_TOLERANCE]
    pan = scales[Axis.PAN].degrees(at[Axis.PAN])
    tilt = elevation(head, control.record.settings, at[Axis.TILT])
    if not near:
        raise MeasuringZoomError
    if abs(x) < NEAREST_TO_MIDDLE:
        raise SightingsError
    return Sighting(x, y, pan, tilt, near[0])


def _width(settings: HeadSettings, first: Sighting, second: Sighting) -> float:
    if first.zoom != second.zoom:
        raise MeasuringZoomError
    left, right = sorted((first, second), key=lambda sighting: sighting.x)
    panned = (left.pan - right.pan) % CIRCLE

    def apart(hundredths: int) -> float:
        view = FieldOfView.of(replace(settings, view_wide=hundredths / 100))
        assert view
        turns = [view.turn_to(s.x, s.y, 0, s.tilt)[0] for s in (left, right)]
        return turns[1] - turns[0]

    found = bisect_left(WIDTHS, panned, key=apart)
    if left.x * right.x > 0 or not 0 < found < len(WIDTHS):
        raise SightingsError
    return WIDTHS[found] / 100


@callback
def async_register(hass: HomeAssistant) -> None:
    """Register the command."""
    websocket_api.async_register_command(hass, _measure)


@websocket_api.websocket_command(
    {
        probatio.Required("type"): "multidrop/measure_view",
        probatio.Required(ATTR_ENTITY_ID): cv.entity_id,
        **{probatio.Required(side): SHARE for side in ("x", "y")},
        probatio.Optional("first"): {
            probatio.Required(field.name): probatio.All(
                probatio.Coerce(float), probatio.Range(-2 * CIRCLE, 2 * CIRCLE)
            )
            for field in fields(Sighting)
        },
    }
)
@websocket_api.async_response
async def _measure(
    hass: HomeAssistant, connection: websocket_api.ActiveConnection, msg: dict[str, Any]
) -> None:
    """Answer the first click with what the second must bring back as ``first``."""
    entity, control = camera_of(hass, connection, msg)
    by = Actor.of_user(connection.user, connection.context(msg))
    measuring = Deed(by, entity.ref, "measure_view", needs=Right.SUPERVISE, session=60)
    with measuring, translated_errors(entity.device_name):
        sighting = await _sight(control, msg["x"], msg["y"])
        if "first" not in msg:
            connection.send_result(msg["id"], {"first": asdict(sighting)})
            return
        settings = control.record.settings
        width = _width(settings, Sighting(**msg["first"]), sighting)
        change: dict[str, Any] = {SETTING_AT[sighting.zoom]: width}
        await control.record.set_settings(replace(settings, **change))
    connection.send_result(msg["id"], {"width": width})
