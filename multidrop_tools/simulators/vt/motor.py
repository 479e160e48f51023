"""A motor whose position is worked out from the clock."""

import math

from multidrop_tools.simulators.simulator import now


class Motor:
    """Runs towards a target at a steady rate, and halts there."""

    def __init__(self, low: float, high: float, top_rate: float) -> None:
        """Start at rest at 0. ``top_rate`` is in units a second."""
        self.low, self.high = low, high
        self._top_rate = top_rate
        self._from = self._to = self._rate = self._since = 0.0

    @property
    def position(self) -> float:
        """Where it is now."""
        if self._from == self._to:
            return self._to
        way, covered = self._to - self._from, self._rate * (now() - self._since)
        return (
            self._to
            if covered >= abs(way)
            else self._from + math.copysign(covered, way)
        )

    @property
    def moving(self) -> bool:
        """Whether it is under way."""
        return self.position != self._to

    def go(self, target: float, share: float = 1.0) -> float:
        """Set off at a share of the top rate, and return the seconds to arrive."""
        self._from, self._since = self.position, now()
        self._to = min(max(target, self.low), self.high)
        self._rate = share * self._top_rate
        return abs(self._to - self._from) / self._rate

    def stop(self) -> None:
        """Halt where it is."""
        self._from = self._to = self.position
