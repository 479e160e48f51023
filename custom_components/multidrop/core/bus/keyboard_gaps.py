"""Sharing a line with a keyboard, which neither listens nor waits for anybody."""

import math

from ..clock import now
from ..messages import Message

LONGEST_PERIOD = 1.0
"""Frames that are further apart are separate presses, and say nothing of the next."""
LATE_SHARE = 0.25
"""By this share of its period a repeat may be late. After that, the key was let go."""
IDLE_AFTER = 30.0
"""Some keyboards never stop repeating their last frame."""


class KeyboardGaps:
    """Foresees the next frame of a keyboard that repeats while a key is held."""

    def __init__(self) -> None:
        """Start with no keyboard heard."""
        self._raw = b""
        self._ended = self._changed = -math.inf
        self._period = math.inf
        self._frame_time = 0.0

    def heard(self, message: Message, wire_time: float) -> None:
        """Note a frame that has just ended."""
        self._period, self._ended = now() - self._ended, now()
        self._frame_time = wire_time
        if message.raw != self._raw or self._period > LONGEST_PERIOD:
            self._raw, self._changed = message.raw, now()

    @property
    def idle(self) -> bool:
        """Whether it has long said nothing new."""
        return now() - self._changed > IDLE_AFTER

    @property
    def repeating(self) -> bool:
        """Whether another frame is to be expected, with room for ours before it."""
        fits = 2 * self._frame_time < self._period <= LONGEST_PERIOD
        return fits and now() < self._given_up_at

    @property
    def _given_up_at(self) -> float:
        return self._ended + (1 + LATE_SHARE) * self._period

    def start_at(self, earliest: float, last_heard: float, gap: float) -> float:
        """Return when a frame as long as the keyboard's may begin, while it repeats."""
        spare = self._period - 2 * self._frame_time
        start = max(earliest, last_heard + min(gap, spare / 2))
        if max(start, now()) <= self._ended + spare:
            return start
        return max(start, self._given_up_at)
