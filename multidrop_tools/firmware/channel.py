"""A port for talking to a loader, whose answers are bare bytes without a frame."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager

from multidrop.core import LineSettings, now
from multidrop.core.bus.bus import LISTEN_TIME, NETWORK_DELAY
from multidrop.core.clock import Sleeper
from multidrop.core.discovery.survey import NOISE_TOLERATED
from multidrop.core.errors import OtherMasterError
from multidrop.core.link.connection import GREETING_TIME, Connection
from multidrop.core.link.port import is_network

GAP = 0.005
_HARMLESS = bytes.fromhex("41 54 58 04 03 00 00 01 F8")
"""The firmware query. No reply is as short, so if it comes back, it is an echo."""


class Channel:
    """Sends bytes and collects what comes back, less the adapter's echo."""

    _connection: Connection

    def __init__(self, port: str, line: LineSettings) -> None:
        """Use `opened`."""
        self._port, self._line = port, line
        self.delay = NETWORK_DELAY if is_network(port) else 0.0
        """What the link may add to the time of an answer."""
        self.heard = b""
        self._echoes = False
        self._echo_owed = 0
        self._arrival = Sleeper()

    @asynccontextmanager
    async def opened(self) -> AsyncIterator[None]:
        """Open the port, listen for another master, and find out whether it echoes."""
        self._connection = await Connection.open(self._port, self._line, self._take)
        try:
            if is_network(self._port):
                await asyncio.sleep(GREETING_TIME)
                self.heard = b""
            await asyncio.sleep(LISTEN_TIME)
            self._connection.refuse_telnet()
            if len(self.heard) > NOISE_TOLERATED or b"ATX" in self.heard:
                raise OtherMasterError
            self._echoes = _HARMLESS in await self.ask(_HARMLESS, 0.5, lambda _: False)
            yield
        finally:
            await self._connection.close()

    async def send(self, data: bytes) -> None:
        """Send, and return when the last byte has left."""
        await asyncio.sleep(GAP)
        self._echo_owed += len(data) * self._echoes
        self._connection.write(data)
        await asyncio.sleep(len(data) * self._line.byte_time)

    async def ask(
        self, data: bytes, timeout: float, whole: Callable[[bytes], bool] = bool
    ) -> bytes:
        """Send, and return what comes back until it is ``whole`` or the time is up."""
        self.heard = b""
        await self.send(data)
        deadline = now() + timeout + self.delay
        while not whole(self.heard) and now() + 1e-6 < deadline:
            await self._arrival.sleep(deadline)
        # A byte that was lost from an echo must not swallow the next answer.
        self._echo_owed = 0
        return self.heard

    def _take(self, data: bytes) -> None:
        echo = min(self._echo_owed, len(data))
        self._echo_owed -= echo
        self.heard += data[echo:]
        self._arrival.wake()
