"""One connection to a port, from its opening to its loss."""

import asyncio
from collections.abc import Callable
from contextlib import suppress
from typing import Self, override

import serialx

from ..errors import LinkDownError
from .line import LineSettings
from .port import explain, line_arguments, open_port

CLOSE_TIMEOUT = 2.0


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

    @classmethod
    async def open(
        cls, port: str, line: LineSettings, on_data: Callable[[bytes], None]
    ) -> Self:
        """Open the port, or raise a `PortError`."""
        connection = cls(port, on_data)
        connection._transport = await open_port(port, line, connection)
        return connection

    @override
    def data_received(self, data: bytes) -> None:
        self._on_data(data)

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        self.give_up(str(exc or "") or "the other end closed it")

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
        try:
            self._transport.write(frame)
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
