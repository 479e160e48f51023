"""Where a head is and whether it is still on its way, without asking it."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NamedTuple

from ..clock import now
from .motion import Axis, Position

if TYPE_CHECKING:
    from .head import Head

VIEW = (Axis.PAN, Axis.TILT, Axis.ZOOM)
"""The axes that decide what the picture shows."""
START_TIME = 1.0
"""A head may take so long to set off."""
STILL_TIME = 0.3
"""An axis that has not changed for so long is at rest."""
LONGEST_WAY = 20.0
"""With no reading for so long, an axis is taken to have arrived."""
JITTER = 1 / 2000
"""The share of its travel by which the reading of an axis at rest may wander."""


class _Way(NamedTuple):
    at_rest_from: float
    """An unchanged reading from then on shows the axis at rest."""
    goal: int | None


class Tracker:
    """Follows one head's orders and readings."""

    def __init__(self, head: Head) -> None:
        """Start with the head at rest."""
        self._head = head
        self._ways: dict[Axis, _Way] = {}
        self._settled: dict[Axis, int] = {}
        """Each axis's reading when it last changed by more than jitter."""
        self._changing: set[Axis] = set()
        self._unwatch: Callable[[], None] | None = None
        self.watchers = 0
        """While there are any, a moving axis is worth reading as often as it can be."""

    @property
    def position(self) -> Position:
        """The last reading of each axis that has one."""
        head = self._head
        readings = {a: head.device.reading(self._key(a)).value for a in head.travel}
        return {axis: n for axis, n in readings.items() if isinstance(n, int)}

    @property
    def last_seen(self) -> Position:
        """The position, and for an axis that is not known now, where it last was."""
        known = {**self._settled, **self.position}
        return {axis: n for axis, n in known.items() if axis in self._head.travel}

    def moving(self, axes: Iterable[Axis] = VIEW) -> bool:
        """Return whether any of these was sent off, or seen to move, and is not there."""
        ways = (self._ways[axis] for axis in axes if axis in self._ways)
        return any(now() < way.at_rest_from + LONGEST_WAY for way in ways)

    def watch(self) -> Callable[[], None]:
        """Have the position read, and followed closely, until the result is called."""
        self.watchers += 1
        unwatch = self._have_read()

        def end() -> None:
            self.watchers -= 1
            unwatch()

        return end

    def set_off(self, goal: Position | None = None) -> None:
        """Note an order to go somewhere, in place of the one before it."""
        head = self._head
        axes = goal or {*head.travel, *(head.axes & {Axis.PAN, Axis.TILT})}
        self.halted(VIEW)
        for axis in set(VIEW).intersection(axes):
            self._ways[axis] = _Way(now() + START_TIME, goal[axis] if goal else None)
        if head.travel and not self._unwatch:
            self._unwatch = self._have_read()

    def said_to_move(self, axes: Iterable[Axis]) -> None:
        """Take the head's own word that it moves, whatever its position shows."""
        for axis in self._ways.keys() & axes:
            way = self._ways[axis]
            self._ways[axis] = way._replace(at_rest_from=now() + 2 * STILL_TIME)

    def halted(self, axes: Iterable[Axis]) -> None:
        """Note that these go nowhere any more. One that was seen to move may coast."""
        for axis in set(axes) - self._changing:
            self._ways.pop(axis, None)

    def seen(self, position: Position) -> None:
        """Take what the head has just reported."""
        travel = self._head.travel
        for axis in position.keys() & travel.keys() & set(VIEW):
            count, way = position[axis], self._ways.get(axis)
            goal, jitter = way.goal if way else None, JITTER * len(travel[axis])
            changed = abs(count - self._settled.setdefault(axis, count)) > jitter
            arrived = goal is not None and abs(count - goal) <= jitter
            if changed:
                self._settled[axis] = count
                self._ways[axis] = _Way(now() + STILL_TIME, goal)
                self._changing.add(axis)
            if arrived or (way and not changed and now() >= way.at_rest_from):
                del self._ways[axis]
                self._changing.discard(axis)
        if self._unwatch and not self.moving():
            self._unwatch()
            self._unwatch = None

    def _key(self, axis: Axis) -> str:
        return self._head.position_keys.get(axis, axis.value)

    def _have_read(self) -> Callable[[], None]:
        ends = [self._head.device.watch(self._key(axis)) for axis in VIEW]

        def unwatch() -> None:
            for end in ends:
                end()

        return unwatch
