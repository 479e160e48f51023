"""Stops, which are kept until they are delivered."""

import asyncio
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain, repeat

from ..clock import Sleeper, now
from ..errors import (
    DoubtfulReplyError,
    GarbledRequestError,
    InputError,
    LineError,
    MultidropError,
    NoReplyError,
    OutcomeUnknownError,
    ReplacedError,
    StopPendingError,
)
from ..tasks import Tasks
from .late_replies import DOUBT_TIME
from .wire import Job, Wire

PROMPT_TRIES = 3
"""Tries without a pause. After these, whoever asked for the stop is told."""
PAUSES = (0.5, 1.0, 2.0, 4.0, 8.0, 15.0, 30.0)
"""Then it backs off, so that a dead device does not hold up the rest.

Probes cost less. One that is answered ends the pause.
"""
LONGEST_WAIT = 5.0
"""How long a caller waits at most, such as while the port is being opened."""

_UNDELIVERED = (NoReplyError, OutcomeUnknownError, GarbledRequestError, LineError)


@dataclass(slots=True)
class Stop:
    """One stop that is owed."""

    job: Job[None]
    insist: bool = False
    """Whether it is also kept when the device answers and does not carry it out."""
    task: asyncio.Task[None] = field(init=False)
    sleeper: Sleeper = field(default_factory=Sleeper)
    _told: asyncio.Event = field(default_factory=asyncio.Event)
    _error: MultidropError | None = None
    _successor: Stop | None = None

    @property
    def overdue(self) -> bool:
        """Whether its prompt tries have failed."""
        return self._error is not None

    def tell(self, error: MultidropError | None, successor: Stop | None = None) -> None:
        """Give the caller its answer. Only the first counts."""
        if not self._told.is_set():
            self._error, self._successor = error, successor
            self._told.set()

    async def confirmed(self) -> None:
        """Return when the device has confirmed, or raise. The stop stays owed."""
        stop: Stop | None = self
        try:
            async with asyncio.timeout(LONGEST_WAIT):
                while stop:
                    await stop._told.wait()
                    if stop._error:
                        raise stop._error
                    stop = stop._successor
        except TimeoutError:
            raise StopPendingError from None


class Stops:
    """The stops that are owed to one device, by the motion that each ends."""

    def __init__(self, new_wire: Callable[[], Wire]) -> None:
        """Take the function that makes a wire with the priority of a stop."""
        self._new_wire = new_wire
        self._owed: dict[str, Stop] = {}
        self._tasks = Tasks()
        self._closed = False

    def __contains__(self, motion: str) -> bool:
        """Return whether a stop for this motion is still owed."""
        return motion in self._owed

    def __len__(self) -> int:
        """Return how many are owed."""
        return len(self._owed)

    def owe(self, motion: str, job: Job[None], *, insist: bool = False) -> Stop:
        """Run ``job`` until it succeeds, in place of an earlier stop of this motion."""
        stop = Stop(job, insist)
        if self._closed:
            stop.tell(StopPendingError())
            return stop
        if earlier := self._owed.get(motion):
            earlier.tell(None, successor=stop)
            earlier.sleeper.wake()
        self._owed[motion] = stop
        stop.task = self._tasks.start(self._keep(motion, stop), f"stop {motion}")
        return stop

    def withdraw(self, motion: str) -> None:
        """Drop the stop, because newer motion is on the wire."""
        if stop := self._owed.pop(motion, None):
            stop.tell(ReplacedError())
            stop.task.cancel()

    def hurry(self) -> None:
        """Try again now, because the link or the device is back."""
        for stop in self._owed.values():
            stop.sleeper.wake()

    async def settle(self) -> None:
        """Give each stop one more chance, and wait briefly for the outcome."""
        stops = [
            self.owe(motion, stop.job, insist=stop.insist) if stop.overdue else stop
            for motion, stop in list(self._owed.items())
        ]
        for stop in stops:
            with suppress(MultidropError):
                await stop.confirmed()

    async def close(self) -> None:
        """Give up on those that are left."""
        self._closed = True
        for stop in self._owed.values():
            stop.tell(StopPendingError())
        await self._tasks.cancel()

    async def _keep(self, motion: str, stop: Stop) -> None:
        pauses = _pauses()
        patience = DOUBT_TIME
        while self._owed.get(motion) is stop:
            wire = self._new_wire()
            try:
                await stop.job(wire)
            except DoubtfulReplyError:
                # Each try renews the doubt, so several stops could keep each other
                # in it for ever. They wait for its real end, and longer each time.
                await wire.bus.medium.late_replies.wait_out(patience)
                patience = min(2 * patience, PAUSES[-1])
                continue
            except _UNDELIVERED as error:
                if (pause := next(pauses)) or isinstance(error, LineError):
                    stop.tell(StopPendingError())
                    await stop.sleeper.sleep(now() + (pause or PAUSES[0]))
                continue
            except MultidropError as error:
                stop.tell(error)
                if stop.insist and not isinstance(error, InputError | ReplacedError):
                    await stop.sleeper.sleep(now() + (next(pauses) or PAUSES[0]))
                    continue
            stop.tell(None)
            if self._owed.get(motion) is stop:
                del self._owed[motion]


def _pauses() -> Iterator[float]:
    return chain(repeat(0.0, PROMPT_TRIES - 1), PAUSES, repeat(PAUSES[-1]))
