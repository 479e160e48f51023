"""Where each simulated camera stands, and what is set up for it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Protocol

from multidrop_tools.demo.pictures.canvas import MOST_ZOOM, WIDEST_VIEW, Look
from multidrop_tools.demo.pictures.panorama import LANDMARKS, WAREHOUSE
from multidrop_tools.simulators import bsc, pelco, tass, vt
from multidrop_tools.simulators.pccon import equipment

COUNTS = 4096
TASS_PAN, TASS_TILT = 360, 180
"""The degrees that the counts of a simulated TASS mount cover."""
GAIN, USUAL_GAIN = (1, 0x0C), 120

_PATROL = {
    "name": "Round of the site",
    "resumes": True,
    "steps": [{"preset": number, "dwell": 6} for number in LANDMARKS],
}
_SET_UP = {
    "presets": {str(number): mark.name for number, mark in LANDMARKS.items()},
    "patrols": {"1": _PATROL},
    "patrols_made": 1,
}
_LENS = {
    "view_wide": WIDEST_VIEW,
    "view_tele": WIDEST_VIEW / MOST_ZOOM,
    "widescreen": True,
}


class _Head(Protocol):
    @property
    def pan(self) -> float: ...
    @property
    def tilt(self) -> float: ...
    @property
    def zoom(self) -> float: ...


@dataclass(frozen=True, kw_only=True)
class Camera:
    """One view of the panorama."""

    look: Callable[[], Look]
    brightness: Callable[[], float] = lambda: 1.0
    head: dict[str, Any] = field(default_factory=dict)
    """What Multidrop stores of its head."""


def _presets(home: int) -> dict[int, tuple[float, float, float]]:
    """Return each landmark's pan, tilt and zoom, for a head that faces one at home."""
    north = -LANDMARKS[home].look.pan
    return {
        number: ((north + look.pan + 180) % 360 - 180, look.tilt, look.zoom)
        for number, (_, look, _) in LANDMARKS.items()
    }


def _in_degrees(head: _Head, home: int, **more: object) -> Camera:
    facing = LANDMARKS[home].look.pan
    return Camera(
        look=lambda: Look(facing + head.pan, head.tilt, head.zoom), head=_SET_UP | more
    )


def on_tass(head: tass.TassDevice, home: int) -> Camera:
    """Mount a TASS head. Its presets hold no zoom."""
    middle, facing = COUNTS // 2, LANDMARKS[home].look.pan
    for number, (pan, tilt, _) in _presets(home).items():
        head.presets[number] = (
            middle + round(pan * COUNTS / TASS_PAN),
            middle + round(tilt * COUNTS / TASS_TILT),
        )

    def look() -> Look:
        return Look(
            facing + (head.pan - middle) * TASS_PAN / COUNTS,
            (head.tilt - middle) * TASS_TILT / COUNTS,
            head.zoom / (COUNTS - 1),
        )

    scale = {
        "pan_span": TASS_PAN,
        "pan_zero": middle,
        "tilt_span": TASS_TILT,
        "tilt_zero": middle,
    }
    return Camera(look=look, head=_SET_UP | {"settings": scale | _LENS})


def on_vt(head: vt.Head, home: int) -> Camera:
    """Mount a VT head."""
    head.presets = _presets(home)
    return _in_degrees(head, home)


def on_pelco(head: pelco.Dome, home: int) -> Camera:
    """Mount a Pelco dome."""
    for number, (pan, tilt, zoom) in _presets(home).items():
        head.presets[number] = pelco.Pose(pan % 360, tilt, zoom)
    return _in_degrees(head, home, settings=_LENS)


def on_matrix(head: equipment.Camera, home: int) -> Camera:
    """Mount a matrix's camera. It reports no position, so it returns to a preset."""
    head.presets = {n: equipment.Pose(*pose) for n, pose in _presets(home).items()}
    head.recall(home)
    return _in_degrees(head, home, last_preset=home, settings={"spare_preset": 99})


def on_wall(camera: bsc.Camera) -> Camera:
    """Fix a BSC camera opposite the warehouse. Its gain makes the picture lighter."""

    def brightness() -> float:
        gain = int.from_bytes(camera.items[GAIN][:2])
        return 0.5 + 0.5 * gain / USUAL_GAIN

    look = Look(WAREHOUSE.look.pan + 2, 1, 0.22)
    return Camera(look=lambda: look, brightness=brightness)
