"""Noticing a head that answers position queries, and drops absolute moves."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from ...core import Axis, Head, MultidropError, Position, RefusedError, Wire

SET_OFF_TIME = 3.0
TRIES = 4
"""A head may be deaf for some seconds after an absolute move."""
NEAR = 1 / 360
"""The share of its travel within which an axis counts as not having moved."""


class AimIgnoredError(RefusedError):
    """An axis stayed where it was."""

    text = (
        "{device} was sent to a position, and its {axis} did not move. Some heads "
        'need silence after such a move: set "Pause after an absolute move" in its '
        "settings to 1500 ms, or if that does not help, to 6000 ms."
    )


class Arrival:
    """Looks whether each axis of the last absolute move has left its place."""

    def __init__(self, head: Head) -> None:
        """Start with no move to look after."""
        self._head = head
        self._obeyed: set[Axis] = set()
        self._cancel: Callable[[], object] | None = None

    def expect(self, start: Position, goal: Position) -> None:
        """Take the move that was just sent."""
        axes = [a for a in goal if a in start and self._far(a, start[a], goal[a], 2)]

        async def look(wire: Wire) -> None:
            for _ in range(TRIES):
                await asyncio.sleep(SET_OFF_TIME)
                with suppress(MultidropError):
                    at = await self._head.read_position(wire)
                    self._judge(
                        {a: self._far(a, start[a], at[a]) for a in axes if a in at}
                    )
                    return

        if axes:
            self._cancel = self._head.device.in_background(look)

    def forget(self) -> None:
        """Note another order, which takes the place of that move."""
        if self._cancel:
            self._cancel()
            self._cancel = None

    def _far(self, axis: Axis, one: int, other: int, times: int = 1) -> bool:
        counts, apart = len(self._head.travel.get(axis, ())), abs(one - other)
        if axis in self._head.spans:
            apart = min(apart, counts - apart)
        return apart > times * NEAR * counts

    def _judge(self, moved: dict[Axis, bool]) -> None:
        self._obeyed.update(axis for axis in moved if moved[axis])
        # Tilt and zoom that have obeyed before are more likely at their end stops.
        stuck = [
            axis
            for axis in moved
            if not moved[axis] and (axis is Axis.PAN or axis not in self._obeyed)
        ]
        error = AimIgnoredError(axis=" and ".join(stuck))
        self._head.device.notice(error, present=bool(stuck))
