"""A maker's limit on the messages that a bus may carry in a minute."""

from collections.abc import Callable
import math

from ..clock import Timer, now

MINUTE = 60.0
RESERVE = 0.03
"""The share that polls leave unused, so that a burst of commands stays in the limit."""
CATCH_UP = 0.25
"""Seconds of unused messages that are kept, such as those lost to a long reply."""
FLOOD_SHARE = 0.25
"""What polls still get once commands have broken the limit. Drives trip without."""


class MessageLimit:
    """Every frame counts. Polls and scans wait, evenly spaced, and commands never do."""

    def __init__(self, wake: Callable[[], None]) -> None:
        """Start with no limit. ``wake`` is called when a held poll may go."""
        self.per_minute = 0
        self._wake = wake
        self._timer = Timer()
        self._clear_at = -math.inf
        """When the frames that were sent so far will have had their time."""
        self._last_poll = self._resting_until = -math.inf

    @property
    def spacing(self) -> float:
        """The seconds from one frame to the next on a bus that is at its limit."""
        return MINUTE / (self.per_minute * (1 - RESERVE) - 1) if self.per_minute else 0

    def count(self, *, is_poll: bool) -> None:
        """Note a frame that is being sent."""
        at = now()
        self._clear_at = min(
            max(self._clear_at, at - CATCH_UP) + self.spacing, at + MINUTE
        )
        if is_poll:
            self._last_poll = at

    def rest(self, seconds: float) -> None:
        """Hold polls and scans for so long, in place of any earlier such time."""
        self._resting_until = now() + seconds
        self._wake()

    def holds_polls(self) -> bool:
        """Return whether polls and scans must wait, and if so, wake them later."""
        until = self._clear_at
        if until - now() > RESERVE * MINUTE + self.spacing:
            until = min(until, self._last_poll + self.spacing / FLOOD_SHARE)
        until = max(until, self._resting_until)
        if until <= now() + 1e-6:
            return False
        self._timer.start(until - now(), self._wake)
        return True

    def close(self) -> None:
        """Wake nobody."""
        self._timer.cancel()
