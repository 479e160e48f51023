"""Waking the event loop on time.

The loop sleeps in whole milliseconds, rounded up. That lengthens each gap between
frames by half a millisecond on average, which is over 1% of a full bus.
"""

import asyncio
from contextlib import suppress
import os
import sys
import time

from ..clock import now


class Punctual:
    """Only wakes the loop, so that a timer that is due runs. Linux alone can."""

    def __init__(self) -> None:
        """Start without a descriptor."""
        self._descriptor: int | None = None

    def wake_at(self, when: float) -> None:
        """Wake the loop at this moment, in place of any earlier one."""
        if sys.platform != "linux" or (delay := when - now()) <= 0:
            return
        if self._descriptor is None:
            try:
                self._descriptor = os.timerfd_create(
                    time.CLOCK_MONOTONIC, flags=os.TFD_NONBLOCK
                )
            except OSError:
                return
            loop = asyncio.get_running_loop()
            loop.add_reader(self._descriptor, _drain, self._descriptor)
        os.timerfd_settime(self._descriptor, initial=delay)

    def close(self) -> None:
        """Give the descriptor back."""
        if self._descriptor is not None:
            asyncio.get_running_loop().remove_reader(self._descriptor)
            os.close(self._descriptor)
            self._descriptor = None


def _drain(descriptor: int) -> None:
    # It is empty if it was set anew since it woke the loop.
    with suppress(BlockingIOError):
        os.read(descriptor, 8)
