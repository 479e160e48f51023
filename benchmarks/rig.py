"""The rig: Home Assistant in a child process, and metered lines in this one."""

import asyncio
from collections.abc import AsyncIterator, Callable, Coroutine, Iterable, Mapping
from contextlib import asynccontextmanager
from dataclasses import dataclass
import json
from pathlib import Path
import selectors
from tempfile import TemporaryDirectory
from typing import Any

from multidrop_tools.demo.configuration import StoredBus, write_buses, write_server
from multidrop_tools.demo.server import Server, find_python, free_port
from multidrop_tools.simulators.line import Line
from multidrop_tools.simulators.ports import PtyPort
from multidrop_tools.simulators.simulator import Simulator, now

BAUDRATE = 9600
GAP = 0.005
START_TIMEOUT = 600.0

_starting = asyncio.Lock()
"""A first start installs requirements, which two must not do at once."""


@dataclass(frozen=True, slots=True)
class Profile:
    """How slow the devices and the adapter are, in seconds."""

    turnaround: float
    latency: float


IDEAL = Profile(turnaround=0.005, latency=0.0)
USB = Profile(turnaround=0.02, latency=0.016)


@dataclass(slots=True)
class Transaction:
    """A request and what answered it."""

    at: float
    request: bytes
    profile: Profile
    reply_size: int = 0

    @property
    def least_time(self) -> float:
        """The wire limit: the bytes' time, the profile's delays and the gap."""
        delays = self.profile.turnaround + self.profile.latency + GAP
        return (len(self.request) + self.reply_size) * 10 / BAUDRATE + delays


class Wire:
    """A simulator behind a pseudo-terminal, with a record of its transactions."""

    def __init__(self, simulator: Simulator, path: Path, profile: Profile) -> None:
        """Prepare the line."""
        self.line = Line(simulator, baudrate=BAUDRATE, turnaround=profile.turnaround)
        self.line.faults.delay = profile.latency
        self._profile = profile
        self.port = PtyPort(self.line, path)
        self.transactions: list[Transaction] = []
        self.line.on_frame = self._on_frame

    def _on_frame(self, from_master: bool, data: bytes) -> None:
        if from_master:
            self.transactions.append(Transaction(now(), data, self._profile))
        elif self.transactions:
            self.transactions[-1].reply_size += len(data)

    def answered(self, since: float) -> list[Transaction]:
        """Return the transactions since a moment that got a reply."""
        return [t for t in self.transactions if t.at >= since and t.reply_size]

    def share(self, since: float) -> float:
        """Return the share of the wire limit that was in use, in percent."""
        *whole, last = self.answered(since)
        return 100 * sum(t.least_time for t in whole) / (last.at - whole[0].at)


@asynccontextmanager
async def wired(simulator: Simulator, profile: Profile = IDEAL) -> AsyncIterator[Wire]:
    """Put a simulator behind a port."""
    with TemporaryDirectory(prefix="multidrop-") as folder:
        wire = Wire(simulator, Path(folder) / "tty", profile)
        await wire.port.open()
        try:
            yield wire
        finally:
            await wire.port.close()


class Probe:
    """Our end of the probe inside Home Assistant."""

    def __init__(
        self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter, server: Server
    ) -> None:
        """Take the connection."""
        self._reader, self._writer = reader, writer
        self.server = server

    async def ask(self, question: str, *arguments: object) -> Any:
        """Return the answer of one of the probe's methods."""
        self._writer.write(json.dumps([question, arguments]).encode() + b"\n")
        answer = json.loads(await self._reader.readline())
        if "error" in answer:
            raise RuntimeError(f"{question}{arguments}: {answer['error']}")
        return answer["result"]

    async def cpu_since(self, before: Mapping[str, float]) -> float:
        """Return the percent of one core that all of Home Assistant has used."""
        after: Mapping[str, float] = await self.ask("usage")
        return 100 * (after["cpu"] - before["cpu"]) / (after["at"] - before["at"])


@asynccontextmanager
async def home_assistant(
    buses: Iterable[tuple[StoredBus, Wire]] = (), **configuration: object
) -> AsyncIterator[Probe]:
    """Run Home Assistant with these buses and this YAML configuration."""
    with TemporaryDirectory(prefix="multidrop-") as name:
        folder = Path(name)
        async with _starting:
            server = _prepare(await find_python(), folder, buses, configuration)
            running = asyncio.create_task(server.run())
            try:
                await asyncio.wait_for(server.started.wait(), START_TIMEOUT)
            except BaseException:
                running.cancel()
                raise
        try:
            reader, writer = await asyncio.open_unix_connection(
                folder / "probe", limit=2**26
            )
            yield Probe(reader, writer, server)
            writer.close()
        finally:
            running.cancel()
            await asyncio.wait([running])


def _prepare(
    python: str,
    folder: Path,
    buses: Iterable[tuple[StoredBus, Wire]],
    configuration: Mapping[str, object],
) -> Server:
    http_port = free_port()
    write_server(folder, http_port)
    write_buses(folder, ((bus, wire.port.url) for bus, wire in buses))
    probe = folder / "custom_components" / "benchmark_probe"
    probe.symlink_to(Path(__file__).parent / "probe")
    logger = {"default": "warning", "logs": {"homeassistant.bootstrap": "info"}}
    # JSON is YAML too.
    (folder / "configuration.yaml").write_text(
        json.dumps({"benchmark_probe": None, "logger": logger, **configuration})
    )
    return Server(python, folder, http_port)


def run_paced[T](run: Callable[[], Coroutine[None, None, T]]) -> T:
    """Run without epoll, which rounds each wait up and would slow the wire."""
    return asyncio.run(
        run(),
        loop_factory=lambda: asyncio.SelectorEventLoop(selectors.SelectSelector()),
    )
