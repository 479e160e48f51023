"""How soon a notice may follow those before it."""

from collections import deque

AT_ONCE = 3
FIRST_GAP, LONGEST_GAP = 10.0, 240.0
"""A phone's push service takes 500 notices a day. This leaves room for reminders."""
REMEMBERED = 1800.0


class Flood:
    """The first few notices go at once, and the gap doubles with each further one."""

    def __init__(self) -> None:
        """Start with nothing told."""
        self._told: deque[float] = deque()
        self._priority = 0

    def told(self, moment: float, priority: int) -> None:
        """Count a notice."""
        self._told.append(moment)
        self._priority = priority

    def wait(self, moment: float, priority: int) -> float:
        """Return the seconds until the next. One more urgent than the last goes now."""
        while self._told and self._told[0] < moment - REMEMBERED:
            self._told.popleft()
        if len(self._told) < AT_ONCE or priority > self._priority:
            return 0.0
        gap = min(FIRST_GAP * 2.0 ** (len(self._told) - AT_ONCE), LONGEST_GAP)
        return max(self._told[-1] + gap - moment, 0.0)
