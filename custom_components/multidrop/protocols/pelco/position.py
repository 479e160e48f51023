"""The position of a Pelco-D head that is wired both ways."""

from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from ...core import (
    Axis,
    DamagedReplyError,
    Head,
    Message,
    NotImplementedByDeviceError,
    Poll,
    RefusedError,
    Repeat,
    Turn,
    Wire,
)
from . import tables
from .frames import Frame, extended

INTERVAL = 1.0
CLOSE_INTERVAL = 0.1
"""While an axis moves, and somebody waits to hear that it has arrived."""
LONG_GAP = 0.1
"""With more between frames, a query would hold up a stop by too much."""
TRIES = 3
RETRY_INTERVAL = 15.0
"""For an axis whose replies could not be read so many times in a row."""


class ImpossiblePositionError(RefusedError):
    """The head's answer is no position."""

    text = "{device} reports {counts} for {axis}, which is outside its travel."


class UnreadablePositionError(NotImplementedByDeviceError):
    """Something comes back, but no position."""

    text = (
        "{device} answers, but its position replies cannot be read, so it is steered "
        "without them. Check the termination of the line. If its maker lays these "
        'replies out in another way, turn off "Reports its position" in its settings.'
    )


class Positions:
    """Reads a head's axes, and leaves in its ``travel`` those that can be read."""

    def __init__(self, head: Head, frame: Callable[[bytes], bytes]) -> None:
        """Prepare from the device's settings."""
        self._head, self._device, self._frame = head, head.device, frame
        self.travel: dict[Axis, range] = {}
        if self._device.settings.get(tables.REPORTS_POSITION.key):
            head.spans = {Axis.PAN: 360, Axis.TILT: -360}
            self.travel = dict.fromkeys(head.spans, range(tables.FULL_CIRCLE))
            if longest := self._device.settings[tables.ZOOM_COUNTS.key]:
                self.travel[Axis.ZOOM] = range(longest + 1)
        head.travel = self.travel
        self._unread = Counter[Axis]()
        self._gap: float = self._device.master.settings["gap"] / 1000
        self._polls = {
            axis: Poll(
                run=partial(self._poll, axis),
                interval=INTERVAL * max(self._gap / LONG_GAP, 1),
                keys=(axis.value,),
            )
            for axis in self.travel
        }

    def start(self) -> None:
        """Begin to poll."""
        for poll in self._polls.values():
            self._device.schedule(poll)

    def follow(self) -> None:
        """Read soon, if somebody waits for the end of a move that has just begun."""
        for axis in self._head.travel if self._closely else ():
            self._device.schedule(self._polls[axis], CLOSE_INTERVAL)

    async def probe(self, wire: Wire) -> None:
        """Return if the head answers at all."""
        with suppress(RefusedError):
            await self._ask(wire, Axis.PAN)

    async def read(self, wire: Wire, axis: Axis) -> int:
        """Ask for one position, and report it."""
        while (counts := await self._ask(wire, axis)) is None:
            pass
        return counts

    @property
    def _closely(self) -> bool:
        return bool(self._head.tracker.watchers) and self._gap <= LONG_GAP

    async def _poll(self, axis: Axis, wire: Wire) -> float | None:
        if self._gap > LONG_GAP and self._somebody_steers():
            return INTERVAL
        try:
            if await self._ask(wire, axis) is None:
                return 0.0
        except UnreadablePositionError:
            return RETRY_INTERVAL
        except ImpossiblePositionError:
            # The point is unknown for now, and the next answer may be sound again.
            return None
        moving = self._closely and self._head.tracker.moving([axis])
        return CLOSE_INTERVAL if moving else None

    def _somebody_steers(self) -> bool:
        devices = self._device.master.devices.values()
        return any(h.steering.moving for d in devices for h in d.capabilities(Head))

    async def _ask(self, wire: Wire, axis: Axis) -> int | None:
        """Return a position, or None for a reply that may only have been damaged."""
        opcodes = tables.POSITION_OPCODES[axis]
        query = self._frame(extended(opcodes.ask))

        def accept(message: Message) -> int | None:
            if not isinstance(message, Frame):
                return None
            ours = message.address == query[1] and message.opcode == opcodes.answer
            return message.value if ours else None

        async def exchange(turn: Turn) -> int | None:
            try:
                return await turn.exchange(query, accept)
            except DamagedReplyError:
                if turn.only_echoed:
                    raise
            # A head that answers in its own way is there, and can be steered.
            self._device.peer.heard()
            return None

        counts = await wire.transact(exchange, repeat=Repeat.READ)
        self._note(axis, readable=counts is not None)
        if counts is None:
            return None
        if counts == tables.FULL_CIRCLE and axis in self._head.spans:
            counts = 0
        if counts not in self.travel[axis]:
            self._device.report(axis.value, None)
            raise ImpossiblePositionError(counts=counts, axis=axis)
        self._device.report(axis.value, counts)
        self._head.tracker.seen({axis: counts})
        return counts

    def _note(self, axis: Axis, *, readable: bool) -> None:
        self._unread[axis] = 0 if readable else self._unread[axis] + 1
        travel = {a: r for a, r in self.travel.items() if self._unread[a] < TRIES}
        self._head.travel = travel
        self._device.notice(UnreadablePositionError(), present=travel != self.travel)
        if axis not in travel:
            self._device.report(axis.value, None)
            raise UnreadablePositionError
