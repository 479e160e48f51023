"""Timed reads, which are the source of truth for every point."""

from collections.abc import Callable
from types import MethodType

from ...core import GarbledRequestError, Poll, RefusedError, Wire
from .changes import Changes
from .objects import N2Object, Objects
from .requests import read_value, shape_of, value_order
from .session import Session
from .settings import READ_INTERVAL

RECHECK_INTERVAL = 900.0
"""For points that report their changes. On a full trunk, even this takes 6% of it."""
RECHECK_PACE, RECHECK_AT_LEAST = 15.0, 60.0
"""With few such points, one is read this often, and each at most once a minute."""
FOREIGN_INTERVAL = 60.0


class Reads:
    """A poll for each object: in turn, or slowly where its changes are reported."""

    def __init__(self, session: Session, objects: Objects, changes: Changes) -> None:
        """Follow the objects as they come and go."""
        self._session = session
        self._objects = objects
        self._changes = changes
        self._device = session.device
        self._interval: float = self._device.settings[READ_INTERVAL.key]
        self._recheck_interval = RECHECK_INTERVAL
        self.reports_off: frozenset[str] = frozenset()
        """The keys of binary points whose configuration has reports turned off."""
        self.on_read: Callable[[N2Object], None] = lambda _: None
        """Called after a read. Unlike a report, it cannot be out of date."""
        changes.on_trust = self.retime
        objects.on_change.add(self.schedule)
        objects.on_gone.add(self._drop)

    def schedule(self) -> None:
        """Give each object its poll."""
        items = self._objects.by_spot.values()
        binary = sum(item.spot.region.binary for item in items)
        paced = min(RECHECK_PACE * binary, RECHECK_INTERVAL)
        self._recheck_interval = max(paced, RECHECK_AT_LEAST, self._interval)
        read = self._read
        for item in self._objects:
            if item.poll is None:
                item.poll = Poll(
                    # As partial(), in a third of the memory, for thousands of points.
                    run=MethodType(read, item),
                    interval=0.0,
                    keys=(item.key,),
                    shape=shape_of(value_order(item.spot)),
                )
            self.retime(item)

    def read_all(self) -> None:
        """Have every object read, because what is shown may be wrong."""
        for item in self._objects:
            item.was_read = False
            if item.poll:
                self._device.schedule(item.poll)

    def retime(self, item: N2Object) -> None:
        """Bring an object's poll in line with its row, and with whether it reports."""
        if (poll := item.poll) is None:
            return
        slow = (
            item.spot.region.binary
            and item.reports
            and item.key not in self.reports_off
        )
        usual = self._recheck_interval if slow else self._interval
        before, poll.interval = poll.interval, item.row.poll_interval or usual
        # In the ordinary lane of a full trunk, every point waits for all the others.
        poll.fast = poll.interval < self._interval
        if poll.interval != before:
            recheck = item.was_read and slow and not item.row.poll_interval
            self._device.schedule(poll, self._stagger(item) if recheck else 0.0)

    def _stagger(self, item: N2Object) -> float:
        """Spread slow reads over their interval, by the golden ratio."""
        place = item.spot.number + 97 * item.spot.region.code + self._session.address
        return self._recheck_interval * (1 - place * 0.618034 % 1)

    def _drop(self, item: N2Object) -> None:
        if item.poll:
            self._device.unschedule(item.poll)

    async def _read(self, item: N2Object, wire: Wire) -> float | None:
        session = self._session
        if session.foreign:
            return FOREIGN_INTERVAL
        try:
            sample = await session.ask(wire, read_value(session.address, item.spot))
        except RefusedError as error:
            if not isinstance(error, GarbledRequestError):
                self._objects.take(item, None)
            raise
        before, first = item.sample, not item.was_read
        if item.spot.region.binary and before and before.value != sample.value:
            self._changes.expect(item)
        item.was_read = True
        if item.spot in self._objects.by_spot:
            self._objects.found(item.spot)
            self._objects.take(item, sample)
            self.on_read(item)
        recheck = (
            item.poll and item.poll.interval == self._recheck_interval > self._interval
        )
        return self._stagger(item) if first and recheck else None
