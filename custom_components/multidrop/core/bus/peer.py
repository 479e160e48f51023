"""What the bus knows of one device: whether it answers, and how fast."""

import math

from ..callbacks import Callbacks
from ..clock import now
from .latency import Latency

OFFLINE_AFTER = 2.5
"""Failures must span this long, or one stall of a gateway would take devices away."""
OFFLINE_AFTER_FAILURES = 3


class Peer:
    """The health of the device at the other end of a `Wire`."""

    def __init__(self) -> None:
        """Start by expecting the device to be there."""
        self.latency = Latency()
        self.offline = False
        self.closed = False
        """Whether its device has been closed, and so takes no more readings."""
        self.has_answered = False
        self.failures = 0
        """Requests that went unanswered since the last reply."""
        self.last_asked = now()
        self.resting_until = -math.inf
        self.on_change = Callbacks[[]]()
        """Called when it begins to fail, goes offline, or answers again."""
        self._failing_since = 0.0

    def rest(self, seconds: float) -> None:
        """Send this device nothing but stops for a while. The bus goes on."""
        self.resting_until = now() + seconds

    def heard(self) -> None:
        """Note a sign of life."""
        self.last_asked, self.has_answered = now(), True
        if self.failures or self.offline:
            self.failures, self.offline = 0, False
            self.on_change()

    def missed(self) -> None:
        """Note a request that got no sound reply."""
        self.last_asked = now()
        self.failures += 1
        if self.failures == 1:
            self._failing_since = self.last_asked
            self.on_change()
        elif (
            self.failures >= OFFLINE_AFTER_FAILURES
            and self.last_asked - self._failing_since >= OFFLINE_AFTER
        ):
            self.give_up()

    def give_up(self) -> None:
        """Count the device as offline."""
        if not self.offline:
            self.offline = True
            self.on_change()
