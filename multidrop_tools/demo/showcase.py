"""Running the simulated site and Home Assistant together."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import AsyncExitStack, asynccontextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from random import Random
import shutil
from typing import TextIO

from multidrop_tools.demo.configuration import write_buses, write_server, write_storage
from multidrop_tools.demo.pictures.encoder import Encoder
from multidrop_tools.demo.server import Server, ServerError, find_python
from multidrop_tools.demo.site import Site
from multidrop_tools.simulators.line import Line
from multidrop_tools.simulators.ports import PtyPort, TcpPort
from multidrop_tools.simulators.simulator import now

USER = "demo"
DASHBOARD = "multidrop-demo"
PROGRESS_EVERY = 10.0


@dataclass(frozen=True, kw_only=True)
class Showcase:
    """The demo, once it is up."""

    site: Site
    server: Server
    lines: dict[str, Line]
    """By the entry ids of their buses."""
    spare_port: str
    ended: asyncio.Task[None]
    """Done when Home Assistant has been stopped from inside."""


@asynccontextmanager
async def showcase(
    folder: Path,
    http_port: int,
    password: str,
    *,
    say: Callable[[str], None],
    trace: TextIO | None = None,
    python: str | None = None,
    bacnet_port: int | None = None,
) -> AsyncIterator[Showcase]:
    """Run the demo in an empty folder. Home Assistant stops before the simulators.

    ``python`` has the Home Assistant to run, if that is not our own.
    """
    site = Site()
    server = Server(python or await find_python(), folder, http_port)
    async with AsyncExitStack() as stack:
        ports = {
            bus.entry_id: PtyPort(
                Line(simulator, baudrate=bus.baudrate), folder / bus.entry_id
            )
            for bus, simulator in site.buses
        }
        spare = TcpPort(Line(site.spare))
        served: dict[str, PtyPort | TcpPort] = {**ports, "spare": spare}
        for name, port in served.items():
            await port.open()
            stack.callback(port.line.simulator.switch_off)
            stack.push_async_callback(port.close)
            _keep(stack, asyncio.create_task(port.line.simulator.animate(Random())))
            if trace:
                port.line.on_frame = partial(_trace, trace, name)
        _keep(stack, asyncio.create_task(site.animate()))
        encoder = Encoder(site.shots())
        await encoder.open()
        stack.push_async_callback(encoder.close)
        _write_files(folder, http_port)
        buses = site.stored(encoder.url, bacnet_port)
        write_buses(folder, ((bus, ports[bus.entry_id].url) for bus in buses))
        await server.add_owner(USER, password)
        running = _keep(stack, asyncio.create_task(server.run()))
        await _wait_until_started(server, running, say)
        await server.check_buses(USER, password)
        yield Showcase(
            site=site,
            server=server,
            lines={name: port.line for name, port in served.items()},
            spare_port=spare.url,
            ended=running,
        )


def _write_files(folder: Path, http_port: int) -> None:
    shutil.copytree(Path(__file__).parent / "files", folder, dirs_exist_ok=True)
    write_server(folder, http_port)
    write_storage(
        folder, "frontend.system_data", {"core": {"default_panel": DASHBOARD}}
    )
    dashboard = {
        "id": "demo",
        "url_path": DASHBOARD,
        "mode": "storage",
        "title": "Multidrop",
        "icon": "mdi:serial-port",
        "require_admin": False,
        "show_in_sidebar": True,
    }
    write_storage(folder, "lovelace_dashboards", {"items": [dashboard]})
    strategy = {"strategy": {"type": "custom:multidrop"}}
    write_storage(folder, "lovelace.demo", {"config": strategy})


def _keep(stack: AsyncExitStack, task: asyncio.Task[None]) -> asyncio.Task[None]:
    stack.push_async_callback(asyncio.wait, [task])
    stack.callback(task.cancel)
    return task


async def _wait_until_started(
    server: Server, running: asyncio.Task[None], say: Callable[[str], None]
) -> None:
    say("Starting Home Assistant. The first time, it installs its own parts ...")
    began = now()
    started = asyncio.create_task(server.started.wait())
    try:
        while not started.done():
            done, _ = await asyncio.wait(
                (started, running),
                timeout=PROGRESS_EVERY,
                return_when=asyncio.FIRST_COMPLETED,
            )
            if running in done:
                running.result()
                raise ServerError("Home Assistant stopped before it had started.")
            if not done:
                say(f"Still starting ({now() - began:.0f} s). Its log is {server.log}")
    finally:
        started.cancel()


def _trace(file: TextIO, bus: str, from_master: bool, data: bytes) -> None:
    file.write(f"{now():.3f} {bus} {'->' if from_master else '<-'} {data.hex(' ')}\n")
