"""A video encoder on loopback, with a still for each camera."""

import asyncio
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from multidrop_tools.demo.pictures.panorama import Shot, render
from multidrop_tools.simulators.ports import LOOPBACK


class Encoder:
    """Draws only when asked, and never on the loop that paces the simulators."""

    def __init__(self, cameras: Mapping[str, Callable[[], Shot]]) -> None:
        """Take what each camera sees, by its name in the address."""
        self._cameras = {f"/{name}.jpg".encode(): see for name, see in cameras.items()}
        self._painter = ThreadPoolExecutor(1, "pictures")
        self._server: asyncio.Server | None = None
        self._number = 0

    def url(self, name: str) -> str:
        """Return what a user would type as a camera's still address."""
        return f"http://{LOOPBACK}:{self._number}/{name}.jpg"

    async def open(self) -> None:
        """Listen on a free port."""
        self._server = await asyncio.start_server(self._serve, LOOPBACK, 0)
        self._number = self._server.sockets[0].getsockname()[1]

    async def close(self) -> None:
        """Hang up, and end the thread."""
        if self._server:
            self._server.close()
            self._server.abort_clients()
            await self._server.wait_closed()
        self._painter.shutdown()

    async def _serve(
        self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter
    ) -> None:
        with suppress(OSError, EOFError, asyncio.LimitOverrunError):
            request = await reader.readuntil(b"\r\n\r\n")
            path = request.removeprefix(b"GET ").partition(b" ")[0]
            status, body = "404 Not Found", b""
            if see := self._cameras.get(path):
                drawing = self._painter.submit(render, see())
                status, body = "200 OK", await asyncio.wrap_future(drawing)
            head = f"Content-Type: image/jpeg\r\nContent-Length: {len(body)}"
            writer.write(f"HTTP/1.0 {status}\r\n{head}\r\n\r\n".encode() + body)
        writer.close()
