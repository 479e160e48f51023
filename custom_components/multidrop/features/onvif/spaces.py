"""ONVIF's coordinate spaces, and which of them a head is offered with."""

from enum import StrEnum

from ...capabilities.heads.scale import TURNING
from ...core import LONGEST_MOVE, Axis
from .call import TOKEN
from .shared_head import DEFAULT_TIMEOUT, SharedHead
from .soap import Content

_TPTZ = "http://www.onvif.org/ver10/tptz"


class Space(StrEnum):
    """What the numbers of a move mean."""

    POSITION = f"{_TPTZ}/PanTiltSpaces/PositionGenericSpace"
    ZOOM_POSITION = f"{_TPTZ}/ZoomSpaces/PositionGenericSpace"
    TRANSLATION = f"{_TPTZ}/PanTiltSpaces/TranslationGenericSpace"
    FIELD_OF_VIEW = f"{_TPTZ}/PanTiltSpaces/TranslationSpaceFov"
    ZOOM_TRANSLATION = f"{_TPTZ}/ZoomSpaces/TranslationGenericSpace"
    VELOCITY = f"{_TPTZ}/PanTiltSpaces/VelocityGenericSpace"
    ZOOM_VELOCITY = f"{_TPTZ}/ZoomSpaces/VelocityGenericSpace"
    SPEED = f"{_TPTZ}/PanTiltSpaces/GenericSpeedSpace"
    ZOOM_SPEED = f"{_TPTZ}/ZoomSpaces/ZoomGenericSpeedSpace"


_SIGNED, _UNSIGNED = {"Min": -1, "Max": 1}, {"Min": 0, "Max": 1}
_PLANE = {"XRange": _SIGNED, "YRange": _SIGNED}
_DESCRIPTIONS = {
    Space.POSITION: ("AbsolutePanTiltPositionSpace", _PLANE),
    Space.ZOOM_POSITION: ("AbsoluteZoomPositionSpace", {"XRange": _UNSIGNED}),
    Space.TRANSLATION: ("RelativePanTiltTranslationSpace", _PLANE),
    Space.FIELD_OF_VIEW: ("RelativePanTiltTranslationSpace", _PLANE),
    Space.ZOOM_TRANSLATION: ("RelativeZoomTranslationSpace", {"XRange": _SIGNED}),
    Space.VELOCITY: ("ContinuousPanTiltVelocitySpace", _PLANE),
    Space.ZOOM_VELOCITY: ("ContinuousZoomVelocitySpace", {"XRange": _SIGNED}),
    Space.SPEED: ("PanTiltSpeedSpace", {"XRange": _UNSIGNED}),
    Space.ZOOM_SPEED: ("ZoomSpeedSpace", {"XRange": _UNSIGNED}),
}
_DEFAULTS = {
    # The schema has this spelling.
    Space.POSITION: "DefaultAbsolutePantTiltPositionSpace",
    Space.ZOOM_POSITION: "DefaultAbsoluteZoomPositionSpace",
    Space.TRANSLATION: "DefaultRelativePanTiltTranslationSpace",
    Space.ZOOM_TRANSLATION: "DefaultRelativeZoomTranslationSpace",
    Space.VELOCITY: "DefaultContinuousPanTiltVelocitySpace",
    Space.ZOOM_VELOCITY: "DefaultContinuousZoomVelocitySpace",
}


def offered(shared: SharedHead) -> list[Space]:
    """Return the spaces in which the head can move, in the schema's order."""
    head = shared.control.head
    turns, zooms = not head.axes.isdisjoint(TURNING), Axis.ZOOM in head.axes
    aims, sets_zoom = head.travel.keys() >= set(TURNING), Axis.ZOOM in head.travel
    possible = {
        Space.POSITION: aims,
        Space.ZOOM_POSITION: sets_zoom,
        Space.TRANSLATION: aims,
        Space.FIELD_OF_VIEW: shared.control.can_centre,
        Space.ZOOM_TRANSLATION: sets_zoom,
        Space.VELOCITY: turns,
        Space.ZOOM_VELOCITY: zooms,
        Space.SPEED: turns,
        Space.ZOOM_SPEED: zooms,
    }
    return [space for space in Space if possible[space]]


def taken(shared: SharedHead) -> set[Space]:
    """Return those too that some clients use unasked: a step is then made by time."""
    spaces = set(offered(shared))
    by_time = {
        Space.TRANSLATION: Space.VELOCITY,
        Space.ZOOM_TRANSLATION: Space.ZOOM_VELOCITY,
    }
    return spaces | {step for step, velocity in by_time.items() if velocity in spaces}


def _range(space: Space) -> Content:
    return {"URI": space, **_DESCRIPTIONS[space][1]}


def described(shared: SharedHead) -> Content:
    """Return the head's spaces with their ranges."""
    spaces: dict[str, list[Content]] = {}
    for space in offered(shared):
        spaces.setdefault(_DESCRIPTIONS[space][0], []).append(_range(space))
    return spaces


def configuration(shared: SharedHead) -> Content:
    """Return the PTZ configuration."""
    spaces = offered(shared)
    limits = {"PanTiltLimits": Space.POSITION, "ZoomLimits": Space.ZOOM_POSITION}
    speeds = {
        "PanTilt": {"@x": 1, "@y": 1, "@space": Space.SPEED},
        "Zoom": {"@x": 1, "@space": Space.ZOOM_SPEED},
    }
    return {
        "@token": TOKEN,
        "Name": "PTZ",
        "UseCount": 1,
        "NodeToken": TOKEN,
        **{_DEFAULTS[space]: space for space in spaces if space in _DEFAULTS},
        "DefaultPTZSpeed": {n: s for n, s in speeds.items() if s["@space"] in spaces},
        "DefaultPTZTimeout": f"PT{DEFAULT_TIMEOUT:g}S",
        **{name: {"Range": _range(s)} for name, s in limits.items() if s in spaces},
    }


def options(shared: SharedHead) -> Content:
    """Return the options of the PTZ configuration."""
    timeouts = {"Min": "PT0S", "Max": f"PT{LONGEST_MOVE:g}S"}
    return {"Spaces": described(shared), "PTZTimeout": timeouts}
