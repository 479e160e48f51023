"""Who gets the wire next."""

import asyncio
from collections import deque
from collections.abc import Callable
from enum import IntEnum
from typing import NamedTuple

from ..clock import now
from ..errors import BusStalledError, LineError
from .limit import MessageLimit
from .punctual import Punctual


class Priority(IntEnum):
    """The order on the wire."""

    STOP = 0
    COMMAND = 1
    POLL = 2
    SCAN = 3


COMMAND_PATIENCE = 2.0
"""A command that comes later than this surprises whoever gave it."""
COMMANDS_PER_POLL = 8
"""In a flood of commands, a poll still gets its turn after this many."""
POLLS_PER_SCAN = 3
"""On a saturated bus, a scan or probe still gets its turn after this many."""
_TIMER_SLACK = 1e-6


class _Waiter(NamedTuple):
    granted: asyncio.Future[None]
    since: float


class Gate:
    """Grants the wire to one waiter at a time.

    The choice is made when the line is free, not when it is released, so a
    command that arrives during the gap goes ahead of a poll that was waiting.
    """

    def __init__(self, free_at: Callable[[float], float]) -> None:
        """Start shut. ``free_at`` says when a frame that waits since a time may go."""
        self._free_at = free_at
        self._queues: tuple[deque[_Waiter], ...] = tuple(deque() for _ in Priority)
        self._open = False
        self._refusal: type[LineError] | None = None
        self._but_stops = False
        self._looking_since = 0.0
        self._holder: Priority | None = None
        self._commands_in_a_row = self._polls_in_a_row = 0
        self._last_progress = 0.0
        self._grant_timer: asyncio.TimerHandle | None = None
        self._watchdog: asyncio.TimerHandle | None = None
        self._punctual = Punctual()
        self.limit = MessageLimit(self._schedule)

    @property
    def wanted(self) -> bool:
        """Whether a stop or a command is waiting for the wire."""
        urgent = self._queues[: Priority.POLL]
        return any(not waiter.granted.done() for queue in urgent for waiter in queue)

    def open(self) -> None:
        """Let waiters through."""
        self._open, self._refusal = True, None
        self._schedule()

    def hold(self) -> None:
        """Let nobody through, and fail only commands that have waited too long."""
        self._open = False
        if self._grant_timer:
            self._grant_timer.cancel()
            self._grant_timer = None

    def refuse(self, error: type[LineError], *, but_stops: bool = False) -> None:
        """Fail all who wait, and all who come until the gate is opened again."""
        self.hold()
        self._open, self._refusal, self._but_stops = but_stops, error, but_stops
        for queue in self._queues[Priority.COMMAND if but_stops else Priority.STOP :]:
            while queue:
                if not (granted := queue.popleft().granted).done():
                    granted.set_exception(error())
        if self._watchdog:
            self._watchdog.cancel()
            self._watchdog = None
        self._punctual.close()
        self.limit.close()
        self._schedule()

    def look_again(self) -> None:
        """See whether the line is free sooner than it seemed."""
        if self._grant_timer:
            self._grant_timer.cancel()
            self._wait_for_line()

    def check(self, priority: Priority = Priority.COMMAND) -> None:
        """Raise if nothing of this priority may be sent now."""
        if self._refusal and not (self._but_stops and priority is Priority.STOP):
            raise self._refusal()

    async def acquire(self, priority: Priority, since: float) -> None:
        """Wait for the wire, for a job that began at ``since``. `release` it after."""
        self.check(priority)
        granted = asyncio.get_running_loop().create_future()
        self._queues[priority].append(_Waiter(granted, since))
        self._schedule()
        if priority is Priority.COMMAND and not (
            self._watchdog and self._watchdog.when() <= self._deadline(since)
        ):
            self._drop_stalled()
        try:
            await granted
        except asyncio.CancelledError:
            if granted.done() and not granted.cancelled() and not granted.exception():
                self.release(used=False)
            raise

    def release(self, *, used: bool, progress: bool = False) -> None:
        """Give the wire back, saying whether anything was sent and got through."""
        holder, self._holder = self._holder, None
        if used and holder is not None:
            if holder <= Priority.COMMAND:
                self._commands_in_a_row += holder is Priority.COMMAND
                if progress:
                    self._last_progress = now()
            else:
                self._commands_in_a_row = 0
                self._polls_in_a_row += 1
                if holder is Priority.SCAN:
                    self._polls_in_a_row = 0
        self._schedule()

    def _schedule(self) -> None:
        idle = self._open and self._holder is None and not self._grant_timer
        if idle and any(self._queues):
            self._looking_since = now()
            self._wait_for_line()

    def _wait_for_line(self) -> None:
        free_at = self._free_at(self._looking_since)
        self._grant_timer = asyncio.get_running_loop().call_at(free_at, self._grant)
        self._punctual.wake_at(free_at)

    def _grant(self) -> None:
        self._grant_timer = None
        if self._free_at(self._looking_since) > now() + _TIMER_SLACK:
            self._wait_for_line()
            return
        order = list(Priority)
        if self._commands_in_a_row >= COMMANDS_PER_POLL:
            order = [Priority.STOP, Priority.POLL, Priority.COMMAND, Priority.SCAN]
        elif self._polls_in_a_row >= POLLS_PER_SCAN:
            order = [Priority.STOP, Priority.COMMAND, Priority.SCAN, Priority.POLL]
        for priority in order:
            queue = self._queues[priority]
            if queue and priority >= Priority.POLL and self.limit.holds_polls():
                continue
            while queue:
                if not (granted := queue.popleft().granted).done():
                    self._holder = priority
                    granted.set_result(None)
                    return

    def _deadline(self, since: float) -> float:
        return max(since, self._last_progress) + COMMAND_PATIENCE

    def _drop_stalled(self) -> None:
        if self._watchdog:
            self._watchdog.cancel()
            self._watchdog = None
        deadlines = []
        for granted, since in self._queues[Priority.COMMAND]:
            if granted.done():
                continue
            if (deadline := self._deadline(since)) > now() + _TIMER_SLACK:
                deadlines.append(deadline)
            else:
                granted.set_exception(BusStalledError(seconds=f"{COMMAND_PATIENCE:g}"))
        if deadlines:
            loop = asyncio.get_running_loop()
            self._watchdog = loop.call_at(min(deadlines), self._drop_stalled)
