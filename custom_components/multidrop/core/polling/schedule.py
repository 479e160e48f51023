"""Which poll is next."""

from collections import defaultdict
from collections.abc import Callable
from enum import IntEnum
import heapq
from itertools import count
import math

from ..bus.late_replies import Shape
from .poll import Poll


class _Lane(IntEnum):
    """The first three are in the order of their right of way."""

    SHOWN = 0
    OVERDUE = 1
    ORDINARY = 2
    FAST = 3


_COSTS = {_Lane.SHOWN: 0.5, _Lane.OVERDUE: 0.7, _Lane.ORDINARY: 1.0}
"""What a poll costs the ordinary lane. The fast lane bears the rest."""

type _Entry = tuple[float, int, Poll, float, float]
"""What a heap sorts by, a serial number, the poll, its round, and when it is due."""


class Schedule:
    """Polls by when they are due, in a fast and an ordinary lane.

    The ordinary lane counts rounds, not seconds, so a full bus slows all of its polls
    alike. One that is shown on a card or overdue also stands in a lane ahead of it.
    Each shape has its own heaps, so that passing over a shape in doubt costs nothing,
    however many points have it.
    """

    def __init__(self, fast_share: float) -> None:
        """While both lanes are due, ``fast_share`` fast polls go for each other one."""
        self._fast_share = self._fast_turns = fast_share
        self._entries: dict[Poll, _Entry] = {}
        self._not_due: list[_Entry] = []
        self._heaps: dict[tuple[_Lane, Shape], list[_Entry]] = defaultdict(list)
        self._serial = count()
        self._round = 0.0

    def put(
        self, poll: Poll, due: float, *, rounds: float = 0.0, shown: float = math.inf
    ) -> None:
        """Set when a poll is next due, and how many rounds it then sits out.

        ``shown`` is when a card wants it to run at the latest.
        """
        serial = next(self._serial)
        self._entries[poll] = entry = (due, serial, poll, self._round + rounds, due)
        if poll.fast:
            self._push(self._heaps[_Lane.FAST, poll.shape], entry)
            return
        self._push(self._not_due, entry)
        overdue = due + poll.patience if math.isfinite(due) else due
        for lane, when in ((_Lane.OVERDUE, overdue), (_Lane.SHOWN, max(shown, due))):
            if when < math.inf:
                self._push(self._heaps[lane, poll.shape], (when, *entry[1:]))

    def drop(self, poll: Poll) -> None:
        """Take a poll out, if it is in."""
        self._entries.pop(poll, None)

    def due(self, poll: Poll) -> float:
        """Return when a poll is due, which is never if it is not in."""
        return self._entries[poll][4] if poll in self._entries else math.inf

    def rounds_left(self, poll: Poll) -> float:
        """Return how many rounds a poll that is in has still to sit out."""
        return max(self._entries[poll][3] - self._round, 0.0)

    def take(self, now: float, doubted_until: Callable[[Shape], float]) -> Poll | float:
        """Take out the next poll, or else return when there will be one."""
        now += 1e-6
        while (entry := self._first(self._not_due)) and entry[0] <= now:
            _, serial, poll, its_round, due = heapq.heappop(self._not_due)
            self._entries[poll] = entry = (its_round, serial, poll, its_round, due)
            self._push(self._heaps[_Lane.ORDINARY, poll.shape], entry)
        soonest = entry[0] if entry else math.inf
        first: dict[_Lane, _Entry] = {}
        for (lane, shape), heap in self._heaps.items():
            if not (entry := self._first(heap)):
                continue
            due = -math.inf if lane is _Lane.ORDINARY else entry[0]
            if (ready := max(due, doubted_until(shape))) > now:
                soonest = min(soonest, ready)
            elif lane not in first or entry < first[lane]:
                first[lane] = entry
        if not first:
            return soonest
        lane = self._choose(min(first), fast_is_due=_Lane.FAST in first)
        _, _, poll, its_round, _ = first[lane]
        if lane is _Lane.ORDINARY:
            self._round = max(self._round, its_round)
        del self._entries[poll]
        return poll

    def _choose(self, lane: _Lane, *, fast_is_due: bool) -> _Lane:
        if lane is _Lane.FAST or (fast_is_due and self._fast_turns >= 1):
            self._fast_turns = max(self._fast_turns - 1, 0)
            return _Lane.FAST
        self._fast_turns = self._fast_turns % 1 + _COSTS[lane] * self._fast_share
        return lane

    def _is_current(self, entry: _Entry) -> bool:
        current = self._entries.get(entry[2])
        return current is not None and current[1] == entry[1]

    def _first(self, heap: list[_Entry]) -> _Entry | None:
        while heap and not self._is_current(heap[0]):
            heapq.heappop(heap)
        return heap[0] if heap else None

    def _push(self, heap: list[_Entry], entry: _Entry) -> None:
        heapq.heappush(heap, entry)
        if len(heap) > 2 * len(self._entries) + 16:
            heap[:] = sorted(filter(self._is_current, heap))
