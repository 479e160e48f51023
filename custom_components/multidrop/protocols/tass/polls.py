"""What is asked of a device, and how often. The spec leaves that open (§4.9)."""

from contextlib import suppress
from functools import partial
import math
from typing import NamedTuple

from ...capabilities import TransferFailedError
from ...core import (
    UNCONFIRMED_COMMANDS,
    Identity,
    MultidropError,
    NotImplementedByDeviceError,
    Poll,
    Wire,
    now,
)
from . import tables as t
from .blocks import Blocks
from .exchange import shape_of
from .points import POINTS
from .receiver import Receiver
from .results import Readings, identity_in

FOLLOW_INTERVAL = 0.4
"""Between reads of something that is moving."""
CLOSE_INTERVAL = 0.1
"""The same, while somebody waits to hear that it has arrived."""
FOLLOW_FOR = 1.0
"""After a command. An ACK does not mean that the head has set off yet."""
FIRST_LOOK = 0.1
"""After a command, so that the next one of the same move goes first."""
HOUR = 3600.0


class Pace(NamedTuple):
    """How often a query is made."""

    interval: float
    moves: bool = False
    """Its readings are followed closely while they change."""


PACES = {
    t.ASK_POSITION: Pace(2.0, moves=True),
    t.ASK_RELAYS: Pace(3.0),
    t.ASK_IDENTITY: Pace(HOUR),
    t.ASK_MOVE: Pace(5.0, moves=True),
    t.ASK_LENS: Pace(5.0, moves=True),
    t.ASK_IMAGER: Pace(5.0),
    t.ASK_HEALTH: Pace(60.0),
    t.ASK_TOP_SPEED: Pace(HOUR),
}
SHOW_FUNCTIONS = (t.ASK_POSITION, t.ASK_RELAYS, t.ASK_MOVE, t.ASK_LENS, t.ASK_IMAGER)
"""These are asked until it is known whether the device has them, watched or not."""


class Polls:
    """The polls of one device."""

    def __init__(self, receiver: Receiver, blocks: Blocks) -> None:
        """Prepare one poll for each query."""
        self._receiver = receiver
        self._blocks = blocks
        self._device = receiver.device
        self._last: dict[t.Command, Readings] = {}
        self._follow_until = -math.inf
        self._polls = {
            query: Poll(
                run=partial(self._run, query),
                interval=pace.interval,
                shape=shape_of(query),
            )
            for query, pace in PACES.items()
        }

    def start(self, delay: float = 0.0) -> None:
        """Ask everything that the device may have, soon."""
        for query, poll in self._polls.items():
            if not self._receiver.learned.rules_out(query()):
                poll.keys = self._keys(query)
                self._device.schedule(poll, HOUR if self._lacks(query) else delay)

    def follow(self, *queries: t.Command) -> None:
        """Watch closely, because something was told to move or to stop."""
        self._follow_until = now() + FOLLOW_FOR
        for query in queries:
            self.ask_in(query, FIRST_LOOK)

    def ask_in(self, query: t.Command, delay: float) -> None:
        """Make a query after so long, unless the device lacks it."""
        if not self._lacks(query):
            self._polls[query].keys = self._keys(query)
            self._device.schedule(self._polls[query], delay)

    def _lacks(self, query: t.Command) -> bool:
        return self._receiver.learned.lacks(query)

    def _keys(self, query: t.Command) -> tuple[str, ...]:
        unknown = not self._receiver.learned.works(query)
        if query is t.ASK_IDENTITY or (query in SHOW_FUNCTIONS and unknown):
            return ()
        return tuple(c.point.key for c in POINTS.values() if c.read_by is query)

    async def _run(self, query: t.Command, wire: Wire) -> float | None:
        if self._receiver.transfer:
            return FOLLOW_INTERVAL
        try:
            readings = await self._receiver.ask(wire, query)
        except NotImplementedByDeviceError:
            if not self._lacks(query):
                raise
            # A "?" names neither its sender nor its command, so it is never final.
            return HOUR
        self._polls[query].keys = self._keys(query)
        if query is t.ASK_IDENTITY:
            self._identify(identity_in(readings))
        changed = self._last.get(query, readings) != readings
        self._last[query] = readings
        busy = changed or "moving" in readings.values() or now() < self._follow_until
        return FOLLOW_INTERVAL if busy and PACES[query].moves else None

    def _identify(self, identity: Identity) -> None:
        replaced = self._device.identity not in (identity, Identity())
        self._device.identify(identity)
        if replaced:
            self._receiver.learned.forget(all_of_it=True)
            self.start()
        allowed = self._device.settings[UNCONFIRMED_COMMANDS.key]
        if allowed and not self._receiver.learned.has_list:
            self._device.in_background(self._read_list)

    async def _read_list(self, wire: Wire) -> None:
        # After any other failure, it is tried again with the next identity.
        with suppress(MultidropError):
            try:
                text = await self._blocks.read_command_list(wire)
            except NotImplementedByDeviceError, TransferFailedError:
                text = ""
            self._receiver.learned.take_list(text)
