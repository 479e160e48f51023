"""A real serial adapter as the port of a simulated line."""

import asyncio
from typing import override

import serial_asyncio

from multidrop_tools.simulators.line import Line


class AdapterPort(asyncio.Protocol):
    """Serves a simulator to a master at the other end of a real wire."""

    def __init__(self, line: Line, path: str, baudrate: int) -> None:
        """Prepare the port. The wire keeps its own pace, so the line should add none."""
        self.line = line
        self.url = path
        self._baudrate = baudrate
        self._transport: asyncio.Transport | None = None
        self.lost = asyncio.Event()

    async def open(self) -> None:
        """Open the adapter."""
        transport, _ = await serial_asyncio.create_serial_connection(
            asyncio.get_running_loop(),
            lambda: self,
            self.url,
            baudrate=self._baudrate,
            stopbits=self.line.simulator.bits_per_byte - 9,
            exclusive=True,
        )
        self._transport = transport
        self.line.to_master = transport.write

    async def close(self) -> None:
        """Close the adapter."""
        self.line.clear()
        if self._transport:
            self._transport.close()
            await self.lost.wait()

    @override
    def data_received(self, data: bytes) -> None:
        self.line.from_master(data)

    @override
    def connection_lost(self, exc: Exception | None) -> None:
        self.lost.set()
