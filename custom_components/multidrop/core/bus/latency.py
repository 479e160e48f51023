"""How long replies take to begin, so that timeouts fit the link."""

MARGIN = 0.02
"""Covers the polling of a USB adapter, and a busy event loop."""
LONGEST = 1.5
"""A command may have to wait behind this, and has two seconds in all."""
PACED_AFTER = 8
"""Replies in a row that took their wire time."""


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


class Pace:
    """Knows a reply that came sooner than the wire allows.

    It began before our request had ended, so it answers something else, as when two
    devices share an address. A serial server may run faster than we were told, so
    this counts only on a link that has been seen to keep the pace.
    """

    __slots__ = ("_kept",)

    def __init__(self) -> None:
        """Start without trusting the pace."""
        self._kept = 0

    def too_soon(self, took: float, wire_time: float, *, copy: bool) -> bool:
        """Judge a reply by the time from the first byte out to the last byte in."""
        # The margin is a stop bit or a parity bit fewer than we count.
        # It would let a long copy of the last reply through.
        if took >= (0.98 if copy else 0.85) * wire_time:
            self._kept = min(self._kept + 1, 2 * PACED_AFTER)
            return False
        trusted = self._kept >= PACED_AFTER
        self._kept = self._kept - 1 if trusted else 0
        return trusted
