"""Timed reads, which are the source of truth, and how often each point is worth one."""

from collections.abc import Callable
import math
from types import MethodType
from typing import override

from ...capabilities import PointAges
from ...core import GarbledRequestError, Poll, RefusedError, Value, Wire, now
from .changes import Changes
from .meaning import shown
from .objects import N2Object, Objects
from .requests import read_value, shape_of, value_order
from .session import Session
from .settings import READ_INTERVAL
from .trust import Trust

OLDEST = 290.0
"""No value gets older than 5 minutes, with time to wait for the wire."""
STEADY_ROUNDS = 7.0
"""On a full trunk, a moving value is read this many times as often as a steady one."""
RECENT_READS = 4
"""About this many reads make up a point's activity."""
REPORTED_ROUNDS = 128.0
REPORTED_INTERVAL, UNPROVEN_INTERVAL = 60.0, 15.0
"""For binary points that report, and those on a device that has yet to show it."""
AFTER_RELEASE = 3.0
"""A controller's own value comes back with its next program cycle."""
FOREIGN_INTERVAL = 60.0


class Reads(PointAges):
    """A poll for each object. Where messages are short, those that move get most."""

    def __init__(
        self, session: Session, objects: Objects, changes: Changes, trust: Trust
    ) -> None:
        """Follow the objects as they come and go."""
        super().__init__(session.device)
        self._session = session
        self._objects = objects
        self._changes = changes
        self._trust = trust
        self._interval: float = self.device.settings[READ_INTERVAL.key]
        self._round = self._interval / float(READ_INTERVAL.default)
        """A device with a shorter interval than the others gets a larger share."""
        self.on_read: Callable[[N2Object], None] = lambda _: None
        """Called after a read. Unlike a report, it cannot be out of date."""
        trust.on_change = self.retime
        changes.on_record = self._reported
        objects.on_release = self._released
        objects.on_change.add(self.schedule)
        objects.on_gone.add(self._drop)

    @override
    def age(self, key: str) -> float | None:
        if not ((item := self._objects.by_key(key)) and item.sample):
            return None
        polled_at = self._changes.polled_at if self.is_reported(key) else -math.inf
        return now() - max(item.read_at, polled_at)

    @override
    def last_read(self, key: str) -> Value:
        value, item = super().last_read(key), self._objects.by_key(key)
        if value is None or not (item and item.sample):
            return value
        return shown(item.id.region, item.row, item.sample[1])

    @override
    def is_reported(self, key: str) -> bool:
        item = self._objects.by_key(key)
        return bool(item and item.is_reported and self._trust.reports_changes)

    def schedule(self) -> None:
        """Give each object its poll."""
        read = self._read
        for item in self._objects:
            if item.poll is None:
                item.poll = Poll(
                    # As partial(), in a third of the memory, for thousands of points.
                    run=MethodType(read, item),
                    interval=0.0,
                    keys=(item.key,),
                    shape=shape_of(value_order(item.id)),
                )
            self.retime(item)

    def read_all(self) -> None:
        """Have every object read, because what is shown may be wrong."""
        for item in self._objects:
            item.was_read, item.activity = False, 0.0
            if item.poll:
                self.device.schedule(item.poll)

    def retime(self, item: N2Object) -> None:
        """Bring an object's poll in line with its row, and with whether it reports."""
        if (poll := item.poll) is None:
            return
        before = (poll.interval, poll.patience)
        self._time(item, poll)
        if (poll.interval, poll.patience) == before:
            return
        if item.was_read and item.is_reported and not item.row.poll_interval:
            self._spread(item, poll)
        else:
            self.device.schedule(poll)

    def _time(self, item: N2Object, poll: Poll) -> None:
        row = item.row
        if row.poll_interval:
            poll.interval, poll.rounds, poll.patience = row.poll_interval, 1.0, 0.0
        elif item.is_reported:
            proven = self._trust.reports_changes
            least = REPORTED_INTERVAL if proven else UNPROVEN_INTERVAL
            poll.interval = max(self._interval, least)
            poll.rounds, poll.patience = REPORTED_ROUNDS, math.inf
        else:
            oldest = min(row.oldest, OLDEST)
            activity = 1 if item.moved or item.id.region.binary else item.activity
            poll.interval = self._interval
            poll.rounds = self._round / max(activity, 1 / STEADY_ROUNDS)
            poll.patience = max(oldest - self._interval, 0.0)

    def _phase(self, item: N2Object) -> float:
        """Return a share of the first wait, by the golden ratio, so reads are even."""
        place = item.id.number + 97 * item.id.region.code
        return 1 - (place + 1009 * self._session.address) * 0.618034 % 1

    def _spread(self, item: N2Object, poll: Poll) -> None:
        """Schedule the read after a first sample. Those of a trunk all come at once."""
        self._time(item, poll)
        phase = self._phase(item)
        poll.rounds, poll.patience = phase * poll.rounds, phase * poll.patience
        self.device.schedule(poll, phase * poll.interval)
        self._time(item, poll)

    def _reported(self, item: N2Object) -> None:
        """Let the first report of an object stand for its first read."""
        if not item.was_read:
            item.was_read = True
            if item.poll:
                self._spread(item, item.poll)

    def _released(self, item: N2Object) -> None:
        if (poll := item.poll) and not item.is_reported:
            patience, poll.patience = poll.patience, 0.0
            self.device.schedule(poll, AFTER_RELEASE)
            poll.patience = patience

    def _drop(self, item: N2Object) -> None:
        if item.poll:
            self.device.unschedule(item.poll)

    async def _read(self, item: N2Object, wire: Wire) -> float | None:
        session = self._session
        if session.foreign:
            return FOREIGN_INTERVAL
        try:
            sample = await session.ask(wire, read_value(session.address, item.id))
        except RefusedError as error:
            if not isinstance(error, GarbledRequestError):
                self._objects.take(item, None)
            raise
        gone = item.id not in self._objects.by_id
        if gone or self._changes.will_report(item, sample):
            return None
        self._objects.found(item.id)
        self._objects.take(item, sample)
        self.on_read(item)
        assert item.poll
        if item.moved or item.activity:
            item.activity += (item.moved - item.activity) / RECENT_READS
        self._time(item, item.poll)
        if not item.was_read:
            item.poll.rounds *= self._phase(item)
        item.was_read, item.moved = True, False
        return None
