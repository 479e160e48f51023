"""Time in the core. All of it is the event loop's, so that tests can move it."""

import asyncio
from collections.abc import Callable
import math


def now() -> float:
    """Return the loop's time in seconds."""
    return asyncio.get_running_loop().time()


async def sleep_until(when: float) -> None:
    """Wait for a moment, if it is still to come."""
    if (delay := when - now()) > 0:
        await asyncio.sleep(delay)


class Sleeper:
    """Lets one task sleep until a moment, or until it is woken."""

    __slots__ = ("_future",)

    def __init__(self) -> None:
        """Start with nobody asleep."""
        self._future: asyncio.Future[None] | None = None

    async def sleep(self, until: float = math.inf) -> None:
        """Return at ``until``, or sooner if `wake` is called."""
        loop = asyncio.get_running_loop()
        self._future = loop.create_future()
        timer = None if until == math.inf else loop.call_at(until, self.wake)
        try:
            await self._future
        finally:
            self._future = None
            if timer:
                timer.cancel()

    def wake(self) -> None:
        """End the sleep, if there is one."""
        if self._future and not self._future.done():
            self._future.set_result(None)


class Timer:
    """One call that is still to come. Starting it again replaces that call."""

    __slots__ = ("_handle",)

    def __init__(self) -> None:
        """Start with nothing to come."""
        self._handle: asyncio.TimerHandle | None = None

    @property
    def when(self) -> float | None:
        """The moment of the call, if there is one."""
        return self._handle.when() if self._handle else None

    def start(self, seconds: float, call: Callable[[], object]) -> None:
        """Make the call after so long, which may be never."""

        def run() -> None:
            self._handle = None
            call()

        self.cancel()
        if seconds < math.inf:
            self._handle = asyncio.get_running_loop().call_later(seconds, run)

    def cancel(self) -> None:
        """Make no call."""
        if self._handle:
            self._handle.cancel()
            self._handle = None
