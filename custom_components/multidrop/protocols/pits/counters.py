"""New hits and kills, from counters that are reset, and that have a top."""

from dataclasses import dataclass

from ...capabilities import TargetPosition
from ...core import now
from .frames import OneShot, Status
from .tables import NO_MODE

TOPS = (99, 255)
"""Section 4.0 gives one and 2.0 the other. Neither says what happens there."""
LONGEST_WRAP = 20
"""A fall that is this few counts by way of a top is no reset."""
RESET_TIME = 0.25
"""For this long after a command, a reply may still show the old count."""
LOST_AFTER = 2.0
"""A command that has shown no effect by then did not arrive."""


@dataclass(slots=True)
class _Reset:
    sent_at: float
    from_rest: bool = False
    from_below: bool = False
    """The target was down or falling, so only an Up can bring it to the top."""
    confirmed: bool = False


class _Counter:
    def __init__(self) -> None:
        self.value: int | None = None
        self.reset: _Reset | None = None

    def take(
        self,
        value: int,
        *,
        may_wrap: bool,
        has_risen: bool = False,
        is_up: bool = False,
    ) -> int:
        """Return the counts that are new. ``has_risen``: the target has been up."""
        before, self.value = self.value, value
        if before is None:
            self.reset = None
            return 0
        if reset := self.reset:
            age = now() - reset.sent_at
            arrived = (
                reset.confirmed
                or (reset.from_rest and (has_risen or value != before))
                or (reset.from_below and is_up)
            )
            if value < before or (arrived and (value > before or age > RESET_TIME)):
                self.reset = None
                return value
            if age > LOST_AFTER:
                self.reset = None
        if value >= before:
            return value - before
        wrapped = min(top for top in TOPS if top >= before) + 1 - before + value
        return wrapped if may_wrap and wrapped <= LONGEST_WRAP else value


class Counters:
    """Follows the two counters of one target. Its first status counts nothing."""

    def __init__(self) -> None:
        """Start without counts."""
        self._hits, self._kills = _Counter(), _Counter()

    def sent(self, shot: OneShot, *, at_rest: bool, below: bool) -> None:
        """Note a command that may or may not arrive. Up zeroes only the hits."""
        if OneShot.CLEAR_SCORE in shot:
            self._hits.reset = self._kills.reset = _Reset(now())
        if OneShot.UP in shot:
            self._hits.reset = _Reset(now(), from_rest=at_rest, from_below=below)

    def confirmed(self, shot: OneShot) -> None:
        """Note that it did arrive."""
        if self._hits.reset and shot & (OneShot.UP | OneShot.CLEAR_SCORE):
            self._hits.reset.confirmed = True
        if self._kills.reset and OneShot.CLEAR_SCORE in shot:
            self._kills.reset.confirmed = True

    def take(self, status: Status, position: TargetPosition) -> tuple[int, int]:
        """Return the hits and the kills since the last status."""
        may_wrap = status.controls.mode != NO_MODE
        kills = self._kills.take(status.kills, may_wrap=may_wrap)
        has_risen = kills > 0 or position is not TargetPosition.DOWN
        is_up = position is TargetPosition.UP
        hits = self._hits.take(
            status.hits, may_wrap=may_wrap, has_risen=has_risen, is_up=is_up
        )
        # A kill counter that sticks at its top leaves the hits to show the kill.
        fatal = status.hits - hits < status.controls.hits_to_kill <= status.hits
        return hits, kills or int(fatal and status.kills in TOPS)
