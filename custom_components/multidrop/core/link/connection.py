"""One connection to a port, from its opening to its loss."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
import logging
import math
from typing import Self, override

import serialx

from ..clock import now
from ..errors import LinkDownError
from .greeting import is_telnet, why_closed, words_in
from .line import LineSettings
from .port import (
    TelnetPortError,
    explain,
    is_network,
    is_raw_socket,
    line_arguments,
    open_port,
    printable,
)

_LOGGER = logging.getLogger(__name__)

CLOSE_TIMEOUT = 2.0
GREETING_TIME = 0.35
"""What a server sends this soon may be its banner or an old buffer, and not the line."""
LAST_WORDS_TIME = 1.0
"""What a server sends this soon before it hangs up may say why."""
_KEPT = 512


class Connection(asyncio.Protocol):
    """An open port."""

    _transport: serialx.BaseSerialTransport

    def __init__(self, port: str, on_data: Callable[[bytes], None]) -> None:
        """Use `open` instead."""
        self._port = port
        self._on_data = on_data
        self._lost = asyncio.Event()
        self.reason = ""
        """Why the connection ended."""
        self.greeting = b""
        """The first bytes that came before any was sent."""
        self._greeting_ends = -math.inf
        self._has_written = self._telnet = False
        self._last_bytes, self._last_heard = b"", -math.inf

    @classmethod
    async def open(
        cls,
        port: str,
        line: LineSettings,
        on_data: Callable[[bytes], None],
        *,
        listen_only: bool = False,
        proven: bool = False,
    ) -> Self:
        """Open the port, or raise a `PortError`.

        A port is ``proven`` once it has been set up, and is then known to be of the
        kind that its URL says.
        """
        connection = cls(port, on_data)
        connection._transport = await open_port(
            port, line, connection, listen_only=listen_only, proven=proven
        )
        if is_network(port):
            connection._greeting_ends = now() + GREETING_TIME
        return connection

    @property
    def is_greeting(self) -> bool:
        """Whether what comes now may be a server's banner or its old buffer."""
        return now() < self._greeting_ends

    @override
    def data_received(self, data: bytes) -> None:
        at = now()
        earlier = self._last_bytes if at - self._last_heard < LAST_WORDS_TIME else b""
        self._last_bytes, self._last_heard = (earlier + data)[-_KEPT:], at
        if not self._has_written:
            self.greeting = (self.greeting + data)[:_KEPT]
        self._on_data(data.replace(b"\xff\xff", b"\xff") if self._telnet else data)

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        recent = now() - self._last_heard < LAST_WORDS_TIME
        last = self._last_bytes if recent else b""
        self.give_up(
            str(exc) if str(exc or "") and not words_in(last) else why_closed(last)
        )

    def refuse_telnet(self, later: bytes = b"") -> None:
        """Raise if a port that should be raw negotiates, at once or in ``later``."""
        if is_raw_socket(self._port) and any(map(is_telnet, (self.greeting, later))):
            raise TelnetPortError(port=printable(self._port))

    def give_up(self, reason: str) -> None:
        """Count the connection as lost."""
        self.reason = self.reason or reason
        self._lost.set()

    async def lost(self, within: float | None = None) -> bool:
        """Wait for the loss, and return whether it came in time."""
        with suppress(TimeoutError):
            async with asyncio.timeout(within):
                await self._lost.wait()
        return self._lost.is_set()

    def write(self, frame: bytes) -> None:
        """Send a frame in one piece."""
        if self._lost.is_set():
            raise LinkDownError
        if not self._has_written:
            self._has_written = True
            try:
                self.refuse_telnet()
            except TelnetPortError as error:
                # Set-up refuses such a port. A bus that runs must still get its stops out.
                _LOGGER.warning("%s", error)
                self._telnet = True
        try:
            self._transport.write(
                frame.replace(b"\xff", b"\xff\xff") if self._telnet else frame
            )
        except (OSError, serialx.SerialException) as error:
            self.connection_lost(error)
            raise LinkDownError from error

    async def configure(self, line: LineSettings) -> None:
        """Change speed or framing, or raise a `PortError`."""
        try:
            await self._transport.reconfigure_port(**line_arguments(line))
        except Exception as error:
            raise explain(error, self._port, line) from error

    async def close(self) -> None:
        """Close the port. After a loss, unsent bytes must not go out later."""
        if self._lost.is_set():
            self._transport.abort()
        else:
            self._transport.close()
        self.give_up("it was closed")
        try:
            async with asyncio.timeout(CLOSE_TIMEOUT):
                await self._transport.wait_closed()
        except TimeoutError:
            self._transport.abort()
