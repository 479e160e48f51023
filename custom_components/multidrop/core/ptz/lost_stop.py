"""A stop that nobody answers may have been lost, so it is sent again."""

import asyncio
from collections.abc import Callable, Iterator, Set
from contextlib import contextmanager, suppress
import math
from typing import TYPE_CHECKING

from ..bus.gate import Priority
from ..bus.other_master import QUIET_TIME
from ..bus.wire import Wire
from ..clock import now
from ..errors import LineError, MultidropError, ReplacedError
from ..link.port import is_network
from ..model.owed import Owed
from .motion import Axis

if TYPE_CHECKING:
    from ..model.device import Device
    from .head import Head

PAUSES = (1.0, 2.0, 4.0, *[8.0] * 7)
"""For about a minute, a head runs at most 8 s on a line that is sound again."""
ADAPTER_DOUBT = 10.0
NETWORK_DOUBT = 120.0
"""A serial server that restarts is found out only when TCP next sends the stop again."""
DOUBT_AFTER_COMMAND = 25.0
"""TCP gives up on a later command by then, if the stop went into a dead connection."""
DOUBT_AFTER_RECONNECTION = 3.0
"""Short, or a server that closes idle connections would draw a stop for ever."""


class LostStop:
    """Repeats an unanswered stop, and has it owed anew if the link drops soon after."""

    def __init__(self, head: Head, owed: Owed) -> None:
        """Take the head, and the stop that it may be owed."""
        self._head, self._owed = head, owed
        self._master = head.device.master
        self._bus = self._master.bus
        self._axes: Set[Axis] = frozenset()
        self._until = -math.inf
        self._replies_then = 0
        self._undo: list[Callable[[], None]] = []
        self._end_repeats: Callable[[], object] | None = None
        self._repeated: Set[Axis] = frozenset()
        self._sent_at = -math.inf
        self._closed = self._was_lost = False

    @contextmanager
    def watch(self, wire: Wire, axes: Set[Axis]) -> Iterator[None]:
        """Enclose the sending of a stop."""
        replies = self._replies

        def sending() -> None:
            # A reply that came while the stop waited for the wire says nothing of it.
            nonlocal replies
            replies = self._replies

        with wire.when_sent(sending):
            yield
        if self._replies != replies:
            return
        if self._closed:
            self._owed.repeat_at_start(map(str, axes))
            return
        self._axes = self._in_doubt() | axes
        self._replies_then, self._sent_at = replies, now()
        doubt = NETWORK_DOUBT if is_network(self._bus.port) else ADAPTER_DOUBT
        self._until = now() + (DOUBT_AFTER_RECONNECTION if self._was_lost else doubt)
        self._was_lost = False
        self._undo = self._undo or [
            self._bus.on_lost.add(self._link_lost),
            self._master.on_command.add(self._commanded),
        ]
        if self._bus.medium.connection is None:
            # It dropped while the frame was leaving.
            self._link_lost()
        elif wire.priority is Priority.STOP and not wire.replaced:
            self._stop_repeating()
            self._repeated = axes
            self._end_repeats = self._head.device.in_background(self._repeat)

    def close(self) -> None:
        """Leave the repeats that are still to come to the next start."""
        self._closed = True
        if self._repeated and not self._another_may_steer():
            self._owed.repeat_at_start(map(str, self._repeated))
        self._stop_repeating()
        for undo in self._undo:
            undo()

    async def _repeat(self, wire: Wire) -> None:
        def unless_another_steers() -> None:
            if self._another_may_steer():
                raise ReplacedError

        with suppress(MultidropError), wire.when_sent(unless_another_steers):
            for pause in PAUSES:
                await asyncio.sleep(pause)
                with suppress(LineError):
                    await self._head.halt(wire, self._repeated)
        self._repeated = frozenset()

    def _another_may_steer(self) -> bool:
        return self._bus.medium.echo.foreign_at > self._sent_at - QUIET_TIME

    def _stop_repeating(self) -> None:
        if self._end_repeats:
            self._end_repeats()
        self._end_repeats, self._repeated = None, frozenset()

    def _commanded(self, device: Device) -> None:
        """End the repeats, which would undo a command to this head or to all."""
        ours = self._head.device
        if device is ours or self._master.bus_device in (device, ours):
            self._stop_repeating()
            self._was_lost = False
            self._until = min(self._until, now() + DOUBT_AFTER_COMMAND)

    @property
    def _replies(self) -> int:
        return self._bus.medium.traffic.counters.replies

    def _in_doubt(self) -> Set[Axis]:
        # Whatever was heard since shows that the connection outlived the stop.
        heard = self._bus.medium.echo.foreign_at > self._sent_at
        proven = heard or self._replies != self._replies_then
        return frozenset() if proven or now() >= self._until else self._axes

    def _link_lost(self) -> None:
        if axes := self._in_doubt():
            self._axes, self._was_lost = frozenset(), True
            self._owed.incur(map(str, axes))
            self._owed.pay()
