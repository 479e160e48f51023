"""A video encoder on loopback, with a still for each camera."""

import asyncio
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor

from aiohttp import web

from multidrop_tools.demo.pictures.panorama import Shot, render
from multidrop_tools.simulators.ports import LOOPBACK


class Encoder:
    """Draws only when asked, and never on the loop that paces the simulators."""

    def __init__(self, cameras: Mapping[str, Callable[[], Shot]]) -> None:
        """Take what each camera sees, by its name in the address."""
        self._cameras = cameras
        self._painter = ThreadPoolExecutor(1, "pictures")
        app = web.Application()
        app.router.add_get("/{name}.jpg", self._still)
        self._runner = web.AppRunner(app)
        self._number = 0

    def url(self, name: str) -> str:
        """Return what a user would type as a camera's still address."""
        return f"http://{LOOPBACK}:{self._number}/{name}.jpg"

    async def open(self) -> None:
        """Listen on a free port."""
        await self._runner.setup()
        await web.TCPSite(self._runner, LOOPBACK, 0).start()
        self._number = self._runner.addresses[0][1]

    async def close(self) -> None:
        """Hang up, and end the thread."""
        await self._runner.cleanup()
        self._painter.shutdown()

    async def _still(self, request: web.Request) -> web.Response:
        if not (see := self._cameras.get(request.match_info["name"])):
            raise web.HTTPNotFound
        picture = await asyncio.wrap_future(self._painter.submit(render, see()))
        return web.Response(body=picture, content_type="image/jpeg")
