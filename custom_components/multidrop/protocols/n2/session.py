"""The conversation with one device: Identify, restarts, and the rest after a write."""

import asyncio
import logging
import math

from ...core import BusState, Callbacks, Device, Request, Wire, now
from .discovery import recognise, speaks_n2_open
from .errors import ForeignDialectError, RestartedError

_LOGGER = logging.getLogger(__name__)

REST_AFTER_WRITE = 0.2
"""Yaskawa drives need up to this long to store a parameter."""


class Session:
    """Sends a device's requests, and identifies it again when it has restarted."""

    def __init__(self, device: Device) -> None:
        """Start as if the device had never been spoken to."""
        self.device = device
        self.address = int(device.address)
        self.identified = False
        self.commanded_at = -math.inf
        self.identifying = 0
        """How many jobs are sending Identify just now."""
        self.on_identify = Callbacks[[]]()
        """Called when Identify may have reached the device."""
        self.on_identified = Callbacks[[]]()
        self.on_unidentified = Callbacks[[]]()
        self.on_restart = Callbacks[[]]()
        """Called when the device turns out to have lost its state."""
        self._restarted = False
        self._news = asyncio.Event()
        device.peer.on_change.add(self._news.set)

    @property
    def foreign(self) -> bool:
        """Whether it answers in a dialect that is not N2 Open."""
        return not speaks_n2_open(self.device.identity)

    async def identify(self, wire: Wire) -> None:
        """Send Identify, after which the device reports all its points anew."""
        self.identifying += 1
        try:
            identity = await recognise(wire, self.address, self.device.identity)
        finally:
            self.identifying -= 1
            self.on_identify()
        self.identified, self._restarted = True, False
        self.device.identify(identity)
        self.on_identified()
        self._news.set()

    def identify_again(self) -> None:
        """Have the next poll send Identify."""
        self.identified = False
        self.on_unidentified()

    def restarted(self) -> None:
        """Take note of an N00."""
        self.identify_again()
        if not self._restarted:
            self._restarted = True
            _LOGGER.info("%s has restarted", self.device.name)
            self.on_restart()

    async def ask[T](self, wire: Wire, request: Request[T]) -> T:
        """Return a request's reply. One that a restart refused was not carried out."""
        try:
            return await wire.ask(request)
        except RestartedError:
            self.restarted()
        await self.identify(wire)
        return await wire.ask(request)

    async def change(self, wire: Wire, request: Request[bool]) -> None:
        """Send a write, an override or a release, and let the device rest."""
        if self.foreign:
            raise ForeignDialectError
        self.commanded_at = now()
        try:
            await self.ask(wire, request)
        finally:
            if wire.sent:
                self.device.peer.rest(REST_AFTER_WRITE)

    @property
    def in_contact(self) -> bool:
        """Whether background work would get answers."""
        device = self.device
        return (
            self.identified
            and device.master.bus.state is BusState.READY
            and not (device.peer.failures or device.peer.offline or self.foreign)
        )

    async def wait_for_contact(self) -> None:
        """Hold background work back, so that a silent device costs no wire time."""
        while not self.in_contact:
            if self.device.master.bus.state is BusState.READY:
                await self._next_news()
            await self.device.master.bus.wait_ready()

    async def _next_news(self) -> None:
        self._news.clear()
        await self._news.wait()
