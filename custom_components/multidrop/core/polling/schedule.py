"""Which poll is next."""

from collections import defaultdict
from collections.abc import Callable
import heapq
from itertools import count
import math

from ..bus.late_replies import Shape
from .poll import Poll

type _Entry = tuple[float, int, Poll]


class Schedule:
    """Polls by when they are due, in a fast and an ordinary lane.

    Each shape has its own heap, so that passing over a shape in doubt costs
    nothing, however many points have it.
    """

    def __init__(self, fast_share: int) -> None:
        """While both lanes are due, ``fast_share`` fast polls go for each other one."""
        self._fast_share = fast_share
        self._heaps: dict[tuple[bool, Shape], list[_Entry]] = defaultdict(list)
        self._entries: dict[Poll, _Entry] = {}
        self._order = count()
        self._fast_in_a_row = 0

    def put(self, poll: Poll, due: float) -> None:
        """Set when a poll is next due."""
        self._entries[poll] = entry = (due, next(self._order), poll)
        heap = self._heaps[poll.fast, poll.shape]
        heapq.heappush(heap, entry)
        if len(heap) > 2 * len(self._entries) + 16:
            heap[:] = sorted(e for e in heap if self._entries.get(e[2]) is e)

    def drop(self, poll: Poll) -> None:
        """Take a poll out, if it is in."""
        self._entries.pop(poll, None)

    def due(self, poll: Poll) -> float:
        """Return when a poll is due, which is never if it is not in."""
        return self._entries[poll][0] if poll in self._entries else math.inf

    def take(self, now: float, doubted_until: Callable[[Shape], float]) -> Poll | float:
        """Take out the next poll, or else return when there will be one."""
        first: dict[bool, _Entry] = {}
        soonest = math.inf
        for (fast, shape), heap in self._heaps.items():
            while heap and self._entries.get(heap[0][2]) is not heap[0]:
                heapq.heappop(heap)
            if not heap:
                continue
            if (ready := max(heap[0][0], doubted_until(shape))) > now + 1e-6:
                soonest = min(soonest, ready)
            elif fast not in first or heap[0] < first[fast]:
                first[fast] = heap[0]
        if not first:
            return soonest
        fast = True in first and (
            False not in first or self._fast_in_a_row < self._fast_share
        )
        self._fast_in_a_row = self._fast_in_a_row + 1 if fast else 0
        poll = first[fast][2]
        del self._entries[poll]
        return poll
