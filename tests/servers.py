"""Serial servers with the habits that real ones have."""

import asyncio
import re

from multidrop_tools.simulators.ports import LOOPBACK, TcpPort

BANNER = (
    b"\r\nser2net port tcp,2000 device serialdev, /dev/ttyUSB0, 9600n81,local "
    b"[,9600N81,CLOCAL] (Debian GNU/Linux)\r\n\r\n"
)
TELNET = bytes.fromhex("FF FB 03 FF FB 01 FF FE 01 FF FD 00")


class Server(TcpPort):
    """``greeting`` is sent ``greets_after`` each connection, and ``prefix`` before each reply."""

    def __init__(
        self, line, *, greeting=b"", greets_after=0, prefix=b"", closes_after=None
    ):
        super().__init__(line)
        self.greeting, self.greets_after = greeting, greets_after
        self.prefix, self.closes_after = prefix, closes_after
        self.hang_ups = 0

    async def open(self):
        self._server = await asyncio.get_running_loop().create_server(
            lambda: _Client(self), LOOPBACK, self.number
        )
        self.number = self._server.sockets[0].getsockname()[1]
        self.line.to_master = lambda data: self._write(self.prefix + data)


class _Client(asyncio.Protocol):
    def __init__(self, server):
        self.server, self.idle = server, None

    def connection_made(self, transport):
        server = self.server
        self.transport = server.client = transport
        server.connections += 1
        self.greeter = asyncio.get_running_loop().call_later(
            server.greets_after, transport.write, server.greeting
        )
        self.wait_for_idleness()

    def wait_for_idleness(self):
        if self.idle:
            self.idle.cancel()
        if self.server.closes_after is not None:
            loop = asyncio.get_running_loop()
            self.idle = loop.call_later(self.server.closes_after, self.hang_up)

    def hang_up(self):
        self.server.hang_ups += 1
        self.transport.close()

    def data_received(self, data):
        self.wait_for_idleness()
        if self.server.greeting == TELNET:
            data = re.sub(rb"(?s)\xff(?:(\xff)|.)", rb"\1", data)
        self.server.line.from_master(data)

    def connection_lost(self, exc):
        for timer in filter(None, (self.idle, self.greeter)):
            timer.cancel()
