"""Finding the devices of one protocol.

A sweep pings each address in a short slot, and takes whatever it hears as a
hint. Then the addresses that could have caused a hint are each asked alone.
That is quick on a local port, and still right behind a slow gateway.

One lost frame would hide a device, so the likely places are swept again.
"""

import asyncio
from collections.abc import Callable, Collection, Sequence

from ..bus.bus import Bus
from ..bus.gate import Priority
from ..bus.late_replies import DOUBT_TIME
from ..bus.turn import Turn
from ..bus.wire import Repeat, Wire
from ..clock import sleep_until
from ..errors import DamagedReplyError, DoubtfulReplyError, NoReplyError, RefusedError
from ..messages import Message
from ..model.setting import Settings
from ..probes import Discovery, Found

SLOT = 0.05
"""The wait for a reply in a sweep."""
TURNAROUND = 0.03
"""The part of the slot that is the device's own, where a long reply needs more."""
PATIENCE = 0.5
"""The wait for the last reply of a sweep, and for each address that is asked alone."""
PINGS_BETWEEN_RESTS = 16
"""On a bus that is being polled, pings keep replies in doubt, so the sweep rests."""
NEAR = 8
"""Installers number in runs, so a silent address this near a device is tried again."""
SWEEP_SHARE = 0.9
"""Of what is left of the progress bar."""


class Scan:
    """One search of some addresses."""

    def __init__(
        self,
        bus: Bus,
        discovery: Discovery,
        settings: Settings,
        *,
        on_progress: Callable[[float], None] = lambda _: None,
        on_found: Callable[[Found], None] = lambda _: None,
        shared: bool = False,
    ) -> None:
        """Prepare the search. ``shared``: the bus is being polled meanwhile."""
        self._bus = bus
        self._discovery = discovery
        self._settings = settings
        self._on_progress = on_progress
        self._on_found = on_found
        self._shared = shared
        self._patience = max(bus.timeout, PATIENCE, settings.get("timeout", 0) / 1000)
        self._pinged: dict[int, float] = {}
        self._hints: list[float] = []
        self._senders: list[int] = []
        self._asked: dict[int, Found | None] = {}
        self._found: dict[int, Found] = {}
        self._suspects: set[int] = set()
        """Those that could have caused a hint that nobody owned."""
        self._bar_left = 1.0

    async def run(
        self, addresses: Sequence[int], beside: Collection[int] = ()
    ) -> list[Found]:
        """Return the devices that answered, by address. ``beside`` are known ones."""
        await self._sweep(addresses)
        more = bool(self._found or beside)
        while more:
            before = len(self._found)
            self._bar_left *= 1 - SWEEP_SHARE
            await self._sweep(self._worth_another_try(addresses, beside))
            more = len(self._found) > before
        self._on_progress(1.0)
        answered = (found for _, found in sorted(self._found.items()))
        return [each for found in answered for each in (found, *found.behind)]

    def _worth_another_try(
        self, addresses: Sequence[int], beside: Collection[int]
    ) -> list[int]:
        likely = self._suspects | {
            address + offset
            for address in (*self._found, *beside)
            for offset in range(-NEAR, NEAR + 1)
        }
        # A lost reply can also make a device seem to speak a foreign dialect.
        likely -= {address for address, found in self._found.items() if found.usable}
        return [address for address in addresses if address in likely]

    async def _sweep(self, addresses: Sequence[int]) -> None:
        self._pinged, self._hints, self._asked, self._suspects = {}, [], {}, set()
        stop_listening = self._bus.medium.on_stray.add(self._hear)
        try:
            for done, address in enumerate(addresses, 1):
                if ping := self._discovery.ping(address, self._settings):
                    await self._ping(address, ping)
                    await self._ask_senders()
                else:
                    await self._ask(address)
                self._advance(SWEEP_SHARE * done / len(addresses))
            if self._pinged:
                await asyncio.sleep(self._patience)
        finally:
            stop_listening()
        await self._ask_senders()
        await self._follow_hints()

    def _advance(self, share: float) -> None:
        self._on_progress(round(1 - self._bar_left * (1 - SWEEP_SHARE * share), 9))

    def _hear(self, message: Message) -> None:
        sender = self._discovery.sender(message)
        if sender is not None and sender in self._pinged:
            self._senders.append(sender)
        else:
            # Not now: what came during a slot is only handed over at its end.
            self._hints.append(self._bus.medium.last_heard)

    async def _ask_senders(self) -> None:
        while self._senders:
            await self._ask(self._senders.pop(0))

    async def _ping(self, address: int, frame: bytes) -> None:
        medium = self._bus.medium
        slot = max(SLOT, TURNAROUND + medium.wire_time(self._discovery.ping_reply_size))
        if self._shared:
            slot = max(slot, medium.latency.allowance)

        async def ping(turn: Turn) -> None:
            await turn.send(frame)
            self._pinged[address] = medium.taken_until
            # The whole slot, even after a reply: that may be an earlier ping's.
            await sleep_until(medium.taken_until + slot)
            medium.late_replies.missed(self._discovery.ping_shape, frame)

        await Wire(self._bus, Priority.SCAN).transact(ping, repeat=Repeat.READ)
        if self._shared and len(self._pinged) % PINGS_BETWEEN_RESTS == 0:
            await asyncio.sleep(1.5 * DOUBT_TIME)

    async def _follow_hints(self) -> None:
        """Find the cause of each hint, which also measures the link's delay."""
        delay = 0.0
        oldest = max(DOUBT_TIME, self._patience)
        explained: set[int] = set()
        for done, heard in enumerate(self._hints, 1):
            # After a stall of our own, a reply is read long after the last ping.
            last = max((t for t in self._pinged.values() if t < heard), default=heard)
            since = min(heard - oldest, last - SLOT)
            ages = {
                address: heard - sent
                for address, sent in self._pinged.items()
                if since < sent < heard + SLOT and address not in explained
            }
            for address in sorted(ages, key=lambda a: _misfit(ages[a], delay)):
                if await self._ask(address):
                    explained.add(address)
                    delay = ages[address]
                    break
            else:
                self._suspects.update(ages)
            self._advance(SWEEP_SHARE + (1 - SWEEP_SHARE) * done / len(self._hints))

    async def _ask(self, address: int) -> Found | None:
        if address not in self._asked:
            self._asked[address] = found = await self._identify(address)
            if found:
                if address not in self._found:
                    self._on_found(found)
                self._found[address] = found
        return self._asked[address]

    async def _identify(self, address: int) -> Found | None:
        for _ in range(2):
            wire = Wire(self._bus, Priority.SCAN, probing=True, timeout=self._patience)
            try:
                return await self._discovery.identify(wire, address, self._settings)
            except DamagedReplyError, DoubtfulReplyError:
                continue
            except NoReplyError, RefusedError:
                break
        return None


def _misfit(age: float, delay: float) -> tuple[bool, float]:
    """Rank a ping as the cause of a hint. One that ended after the hint is last."""
    return age < -TURNAROUND / 2, abs(age - delay)
