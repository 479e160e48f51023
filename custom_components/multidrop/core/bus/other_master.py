"""Noticing another master."""

from collections import deque
import math

from ..messages import Damaged, Message

QUIET_TIME = 5.0
"""A supervisor never pauses this long, and an operator has let go of the keyboard."""
REQUESTS_WHILE_ACTIVE = 2
"""One could be our own echo, damaged, in a protocol that has no checksum."""
FRAMES_WHILE_SILENT = 3
"""Where requests look like replies. Fewer could be late replies to our own."""


class OtherMaster:
    """Weighs the frames that we did not send and did not ask for."""

    def __init__(self) -> None:
        """Start with nobody heard."""
        self._requests: deque[float] = deque(maxlen=REQUESTS_WHILE_ACTIVE)
        self._frames: deque[float] = deque(maxlen=FRAMES_WHILE_SILENT)
        self.gone_at = -math.inf
        """When the other master counts as gone, if it stays quiet."""

    def hear(self, message: Message, at: float, *, silent: bool) -> bool:
        """Return whether this shows another master. ``silent``: we are not sending."""
        if isinstance(message, Damaged):
            return False
        if silent:
            found = message.from_master or _filled(self._frames, at)
        else:
            found = message.from_master and _filled(self._requests, at)
        if found:
            self.gone_at = at + QUIET_TIME
        return found


def _filled(times: deque[float], at: float) -> bool:
    times.append(at)
    return len(times) == times.maxlen and at - times[0] < QUIET_TIME
