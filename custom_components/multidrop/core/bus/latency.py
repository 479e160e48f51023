"""How long replies take to begin, so that timeouts fit the link."""

MARGIN = 0.02
"""Covers the polling of a USB adapter, and a busy event loop."""
LONGEST = 1.5
"""A command may have to wait behind this, and has two seconds in all."""


class Latency:
    """A smoothed delay and its spread, with the weights of RFC 6298."""

    __slots__ = ("_spread", "mean")

    def __init__(self) -> None:
        """Start with nothing measured."""
        self.mean: float | None = None
        self._spread = 0.0

    def observe(self, delay: float) -> None:
        """Take one measured delay."""
        delay = max(delay, 0.0)
        if self.mean is None:
            self.mean, self._spread = delay, delay / 4
        else:
            self._spread += (abs(delay - self.mean) - self._spread) / 4
            self.mean += (delay - self.mean) / 8

    @property
    def allowance(self) -> float:
        """The time in which nearly every reply has begun."""
        return min(1.25 * (self.mean or 0.0) + 4 * self._spread + MARGIN, LONGEST)
