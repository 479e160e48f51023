"""Time that can be stored, and that keeps its pace when the wall clock is set."""

import asyncio
from collections.abc import Sequence
from dataclasses import dataclass
import math
import time

from ..callbacks import Callbacks
from ..clock import now

_JUMP = 2.0
"""Less than this is the drift between two clocks."""
_SETTLING = 300.0
"""A computer without a clock of its own learns the time this soon after it starts."""
_MOST_LATE_STARTS = 100


@dataclass(frozen=True, slots=True)
class Deadline:
    """A duration that is running, on a `SteadyClock`. A pair of Unix times is one too."""

    since: float
    until: float


class SteadyClock:
    """It begins at Unix time, runs with the loop, and goes on after a restart.

    Only the time between two runs is taken from the wall clock. If that was behind
    at the start, the deadlines from before it lose the difference once it is known.
    """

    def __init__(
        self,
        stamp: Sequence[float] | None = None,
        late_starts: Sequence[Sequence[float]] = (),
    ) -> None:
        """Go on from a `stamp`, and the `late_starts` that were stored with it."""
        wall = time.time()
        steady, wall_then = stamp or (wall, wall)
        self.on_set = Callbacks[[]]()
        """Called after the wall clock was set, which can change `left` and `unix`."""
        self.behind = max(wall_then - wall, 0.0)
        """How far the wall clock is known to have been behind at the start."""
        self.late_starts = [list(s) for s in late_starts][-_MOST_LATE_STARTS:]
        """Each start with the clock behind, and the seconds that it had not counted."""
        self._earlier = self.late_starts
        self._started = steady + max(wall - wall_then, 0.0)
        self._origin = self._started - now()
        self._skew = self._first_skew = wall - self._started
        self._unset = self.behind > _JUMP
        self._ahead: set[Deadline] = set()

    def time(self) -> float:
        """Return the time, for what is stored and later compared."""
        return max(self._origin + now(), math.nextafter(self._started, math.inf))

    def after(self, seconds: float) -> Deadline:
        """Return the deadline that is so far from now."""
        since = self.time()
        return Deadline(since, since + seconds)

    def left(self, deadline: Deadline) -> float:
        """Return the seconds until a deadline, which are negative after it."""
        self.follow()
        return self._end(deadline) - self.time()

    def unix(self, moment: Deadline | float) -> float:
        """Return a deadline's end, or a `time`, as the wall clock now has it."""
        self.follow()
        if isinstance(moment, Deadline):
            return self._end(moment) + self._skew
        return moment - self._uncounted(moment) + self._skew

    def stamp(self) -> list[float]:
        """Return what the next run needs in order to go on."""
        return [self.time(), time.time()]

    def differs_from(self, stamp: Sequence[float] | None) -> bool:
        """Return whether the wall clock has been set since a `stamp`."""
        return not stamp or abs(stamp[1] - stamp[0] - self._skew) > 2 * _JUMP

    def follow(self) -> None:
        """Notice whether the wall clock has been set."""
        skew = time.time() - (steady := self.time())
        if abs(skew - self._skew) < _JUMP:
            return
        self._skew = skew
        if self._unset or steady - self._started < _SETTLING:
            uncounted = skew - self._first_skew - self.behind
            self._unset = self._unset and uncounted < 0
            late = [[self._started, uncounted]] if uncounted > 0 else []
            self.late_starts = self._earlier + late
        asyncio.get_running_loop().call_soon(self.on_set)

    def _end(self, deadline: Deadline) -> float:
        if deadline.since > self.time() + _JUMP:
            self._ahead.add(deadline)
        if deadline in self._ahead:
            # Unix times, from a wall clock that was ahead of this one.
            length = deadline.until - deadline.since
            return min(self._started + length, deadline.until - self._skew)
        return deadline.until - self._uncounted(deadline.since)

    def _uncounted(self, since: float) -> float:
        return sum(seconds for start, seconds in self.late_starts if since <= start)
