"""Between a head's counts, degrees, and ONVIF's shares of an axis's travel."""

from dataclasses import dataclass
from typing import Self

from ...core import Axis, Head, NotCapableError, check_range
from .errors import NoSpanError
from .stored import HeadSettings

CIRCLE = 360
TURNING = (Axis.PAN, Axis.TILT)


@dataclass(frozen=True, slots=True)
class Scale:
    """One axis that reports its position. Right, up and in are positive."""

    axis: Axis
    travel: range
    span: float | None
    """The degrees that the whole travel covers, if they are known."""
    zero: int
    sign: int
    """-1 if the counts rise in the negative direction."""

    @classmethod
    def of(cls, head: Head, settings: HeadSettings, axis: Axis) -> Self:
        """Return the scale of an axis, or raise if it reports no position."""
        if (travel := head.travel.get(axis)) is None:
            raise NotCapableError(function=f"absolute moves of {axis}")
        span, zero, inverted = {
            Axis.PAN: (settings.pan_span, settings.pan_zero, settings.invert_pan),
            Axis.TILT: (settings.tilt_span, settings.tilt_zero, settings.invert_tilt),
        }.get(axis, (None, None, False))
        span = span or head.spans.get(axis)
        sign = -1 if bool(span and span < 0) != inverted else 1
        return cls(
            axis, travel, span and abs(span), travel[0] if zero is None else zero, sign
        )

    def degrees(self, count: float) -> float:
        """Return an angle. On a full circle, pan is from 0 and tilt is about 0."""
        degrees = (count - self.zero) * self._degrees_per_count()
        if self.span == CIRCLE:
            lowest = 0 if self.axis is Axis.PAN else -CIRCLE / 2
            degrees = (degrees - lowest) % CIRCLE + lowest
        return round(degrees, 2) + 0.0  # The sum turns -0.0 into 0.0.

    def at_degrees(self, degrees: float) -> int:
        """Return the count of an angle, or raise if the head cannot reach it."""
        if self.span == CIRCLE:
            ends = [-CIRCLE / 2, CIRCLE if self.axis is Axis.PAN else CIRCLE / 2]
        else:
            ends = sorted(map(self.degrees, (self.travel[0], self.travel[-1])))
        check_range(self.axis, degrees, *ends)
        return self.turned(self.zero, degrees)

    def at_share(self, share: float) -> int:
        """Return the count of an ONVIF position: -1 to 1, or for a lens 0 to 1."""
        return self.shifted(self._origin, share)

    def share_of(self, count: float) -> float:
        """Return the ONVIF position of a count: the inverse of `at_share`."""
        counts = (count - self._origin) * self.sign
        if self.span == CIRCLE:
            half = len(self.travel) / 2
            counts = (counts + half) % len(self.travel) - half
        return min(max(counts / self._counts_per_share, -1.0), 1.0)

    def turned(self, count: float, degrees: float) -> int:
        """Return the count that is an angle away from another, or the nearest one."""
        return self._within(count + degrees / self._degrees_per_count())

    def shifted(self, count: float, share: float) -> int:
        """Return the count that is an ONVIF translation away from another."""
        return self._within(count + share * self._counts_per_share * self.sign)

    @property
    def _origin(self) -> float:
        if self.axis not in TURNING:
            return self.travel[0]
        middle = (self.travel[0] + self.travel[-1]) / 2
        return self.zero if self.span == CIRCLE else middle

    @property
    def _counts_per_share(self) -> float:
        if self.axis not in TURNING:
            return len(self.travel)
        # Tilt that is counted on a full circle still ends straight up and down.
        quarter = self.axis is Axis.TILT and self.span == CIRCLE
        return len(self.travel) / (4 if quarter else 2)

    def _degrees_per_count(self) -> float:
        if self.span is None:
            raise NoSpanError(axis=self.axis)
        return self.span / len(self.travel) * self.sign

    def _within(self, count: float) -> int:
        first, last = self.travel[0], self.travel[-1]
        if self.span == CIRCLE:
            return first + (round(count) - first) % len(self.travel)
        return min(max(round(count), first), last)
