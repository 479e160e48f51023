"""A bus's counters, turned into figures for each period."""

import asyncio
from dataclasses import replace

from ...core import now
from ...core.bus.traffic import Counters
from ...core.callbacks import Callbacks
from ...core.master import Master

PERIOD = 30.0
"""Long enough that the figures do not fill the recorder."""


class Meter:
    """The figures of the last period."""

    def __init__(self, master: Master) -> None:
        """Start with nothing measured."""
        self.master = master
        self.counters = master.bus.medium.traffic.counters
        self.load: float | None = None
        self.cycle_time: float | None = None
        self.damaged = 0
        self.frames = 0
        """Frames that were received whole, to set the damaged ones against."""
        self.errors = 0
        self.on_period = Callbacks[[]]()
        self.on_devices = Callbacks[[]]()
        """Called when a device has been added or removed."""
        self._timer: asyncio.TimerHandle | None = None

    def start(self) -> None:
        """Begin a period."""
        self._timer = asyncio.get_running_loop().call_later(
            PERIOD, self._measure, now(), replace(self.counters)
        )

    def stop(self) -> None:
        """Measure no more."""
        if self._timer:
            self._timer.cancel()

    def _measure(self, began: float, before: Counters) -> None:
        after = self.counters
        busy = after.busy_seconds - before.busy_seconds
        self.load = min(100 * busy / max(now() - began, PERIOD), 100)
        self.cycle_time = self.master.poller.take_cycle_time() or self.cycle_time
        self.damaged = after.damaged - before.damaged
        self.frames = after.replies + after.strays - before.replies - before.strays
        self.errors = after.timeouts
        self.start()
        self.on_period()
