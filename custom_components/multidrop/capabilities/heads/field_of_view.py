"""How much a camera sees at each zoom, and where a spot in its picture lies."""

from collections.abc import Callable
from dataclasses import dataclass
from math import atan, atan2, cos, degrees, hypot, radians, sin, sqrt, tan
from typing import Self

from ...core import Axis, Head, NotCapableError, Position
from .errors import NoFieldOfViewError, NoSpanError
from .scale import TURNING, Scale
from .stored import HeadSettings

NEARLY_WIDE = 0.25
"""Up to this zoom, the widest view is near enough if no other is known."""


@dataclass(frozen=True, slots=True)
class FieldOfView:
    """Each width is half the picture's, at a distance of 1."""

    wide: float
    half: float
    tele: float
    shape: float
    """The picture's height for each unit of its width."""

    @classmethod
    def of(cls, settings: HeadSettings) -> Self | None:
        """Return it if it is set. Each step of a lens magnifies about as much."""
        if not settings.view_wide:
            return None
        wide = _half_width(settings.view_wide)
        tele = _half_width(settings.view_tele or settings.view_wide)
        half = _half_width(settings.view_half or 0) or sqrt(wide * tele)
        return cls(wide, half, tele, 9 / 16 if settings.widescreen else 3 / 4)

    def width(self, zoom: float) -> float:
        """Return the picture's width in degrees, at a zoom from 0 (out) to 1."""
        return 2 * degrees(atan(self._across(zoom)))

    def turn_to(
        self, x: float, y: float, zoom: float, tilt: float
    ) -> tuple[float, float]:
        """Return the degrees of pan and tilt that centre a spot. (1, 1) is top right.

        The further the head is tilted from level, the more pan a step sideways takes.
        """
        right, up = x * self._across(zoom), y * self._across(zoom) * self.shape
        angle = radians(tilt)
        ahead, above = cos(angle) - up * sin(angle), sin(angle) + up * cos(angle)
        goal = degrees(atan2(above, hypot(right, ahead)))
        return degrees(atan2(right, ahead)), goal - tilt

    def _across(self, zoom: float) -> float:
        start, end = (self.wide, self.half) if zoom < 0.5 else (self.half, self.tele)
        return float(start * (end / start) ** (2 * zoom - (zoom >= 0.5)))


def goal_of_spot(
    head: Head, settings: HeadSettings, x: float, y: float, zoom: float
) -> Callable[[Position], Position]:
    """Return what finds the position that centres a spot, or raise if nothing can."""
    pan, tilt = (Scale.of(head, settings, axis) for axis in TURNING)
    has_lens = zoom or Axis.ZOOM in head.travel
    lens = Scale.of(head, settings, Axis.ZOOM) if has_lens else None
    for scale in (pan, tilt):
        if not scale.span:
            raise NoSpanError(axis=scale.axis)
    if not (view := FieldOfView.of(settings)):
        raise NoFieldOfViewError

    def find(at: Position) -> Position:
        if missing := {s.axis for s in (pan, tilt, lens) if s} - at.keys():
            raise NotCapableError(function=f"reporting {min(missing)}")
        share = lens.share_of(at[Axis.ZOOM]) if lens else 0.0
        if share > NEARLY_WIDE and not settings.view_tele:
            raise NoFieldOfViewError
        angle = elevation(head, settings, at[Axis.TILT])
        right, up = view.turn_to(x, y, share, angle)
        goal = {
            Axis.PAN: pan.turned(at[Axis.PAN], right),
            Axis.TILT: tilt.turned(at[Axis.TILT], up),
        }
        if lens and zoom:
            goal[Axis.ZOOM] = lens.shifted(at[Axis.ZOOM], zoom)
        return goal

    return find


def elevation(head: Head, settings: HeadSettings, count: int) -> float:
    """Return the degrees above level of a tilt count, or 0 if level is not known."""
    degrees = Scale.of(head, settings, Axis.TILT).degrees(count)
    return degrees if settings.tilt_zero is not None or Axis.TILT in head.spans else 0.0


def _half_width(angle: float) -> float:
    return tan(radians(angle) / 2)
