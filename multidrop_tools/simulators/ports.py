"""The ports through which a master reaches a simulated line."""

import asyncio
from contextlib import suppress
import os
from pathlib import Path
import tty
from typing import cast, override

from multidrop_tools.simulators.line import Line

LOOPBACK = "127.0.0.1"


class PtyPort:
    """A pseudo-terminal behind a symbolic link, like an adapter's by-id path."""

    def __init__(self, line: Line, path: Path) -> None:
        """Prepare the port. It appears at ``path`` on `open`."""
        self.line = line
        self.url = str(path)
        self._path = path
        self._ends: tuple[int, int] | None = None

    async def open(self) -> None:
        """Plug the adapter in."""
        # The far end is held open too, or reads would fail while no master has it.
        ours, theirs = self._ends = os.openpty()
        tty.setraw(theirs)
        os.set_blocking(ours, False)
        self._path.unlink(missing_ok=True)
        self._path.symlink_to(os.ttyname(theirs))
        self.line.to_master = self._write
        asyncio.get_running_loop().add_reader(ours, self._read, ours)

    async def close(self) -> None:
        """Pull the adapter out."""
        if self._ends:
            asyncio.get_running_loop().remove_reader(self._ends[0])
            self._path.unlink(missing_ok=True)
            for end in self._ends:
                os.close(end)
            self._ends = None
        self.line.clear()

    def _read(self, end: int) -> None:
        with suppress(BlockingIOError):
            self.line.from_master(os.read(end, 4096))

    def _write(self, data: bytes) -> None:
        # A wire does not wait for a master that is not reading.
        if self._ends:
            with suppress(BlockingIOError):
                os.write(self._ends[0], data)


class TcpPort:
    """A raw serial server on loopback. A new client takes the place of the last."""

    def __init__(self, line: Line, number: int = 0) -> None:
        """Prepare the server. With port number 0, the system picks a free one."""
        self.line = line
        self.number = number
        self.client: asyncio.Transport | None = None
        self.connections = 0
        self._server: asyncio.Server | None = None

    @property
    def url(self) -> str:
        """What a user types as the port."""
        return f"socket://{LOOPBACK}:{self.number}"

    async def open(self) -> None:
        """Start the server, on the same number as before if it has run."""
        self._server = await asyncio.get_running_loop().create_server(
            lambda: _Client(self), LOOPBACK, self.number
        )
        self.number = self._server.sockets[0].getsockname()[1]
        self.line.to_master = self._write

    async def close(self) -> None:
        """Stop the server, and hang up."""
        if self._server:
            self._server.close()
            self._server.abort_clients()
            await self._server.wait_closed()
            self._server = None
        self.line.clear()

    def _write(self, data: bytes) -> None:
        if self.client and not self.client.is_closing():
            self.client.write(data)


class _Client(asyncio.Protocol):
    def __init__(self, port: TcpPort) -> None:
        self._port = port

    @override
    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        if self._port.client:
            self._port.client.close()
        self._port.client = cast(asyncio.Transport, transport)
        self._port.connections += 1

    @override
    def data_received(self, data: bytes) -> None:
        self._port.line.from_master(data)
