"""Fixtures for every test: the fake clock, simulated ports, and a running master."""

import asyncio
from contextlib import suppress
from itertools import count
import logging
import time

from hypothesis import settings
import pytest

# Imported first, or the test plugin's own custom_components would hide ours.
from custom_components.multidrop.core.master import Master
from custom_components.multidrop.core.model.device import DeviceConfig
from multidrop_tools.simulators.clock import skip_idle_time
from multidrop_tools.simulators.line import Line
from multidrop_tools.simulators.ports import PtyPort, TcpPort
from tests.disk import disk  # noqa: F401

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# The test plugin turns this on, and the recorder's thread then prints between tests.
logging.getLogger("sqlalchemy.engine").setLevel(logging.WARNING)


@pytest.fixture(autouse=True)
async def fake_clock(request, enable_event_loop_debug):
    loop = asyncio.get_running_loop()
    # Debug mode records a traceback for each of a bus's many timers.
    loop.set_debug(False)
    if not request.node.get_closest_marker("real_time"):
        skip_idle_time(loop)


@pytest.fixture
async def wall_clock(fake_clock, monkeypatch):
    """Have `time.time` follow the fake clock. Add to its ``ahead`` to set it."""
    loop = asyncio.get_running_loop()
    origin = time.time() - loop.time()

    def wall_clock():
        return origin + loop.time() + wall_clock.ahead

    wall_clock.ahead = 0.0
    monkeypatch.setattr(time, "time", wall_clock)
    return wall_clock


@pytest.fixture
async def plug(request, tmp_path):
    """Put a simulator behind a port: ``port = await plug(simulator)``.

    ``port.url`` is what a user types, ``port.line.frames`` is all that the master
    sent, and ``port.line.faults`` makes things go wrong.
    """
    ports, numbers = [], count()

    async def plug(simulator, *, tcp=False, **line_settings):
        line = Line(simulator, **line_settings)
        if tcp:
            request.getfixturevalue("socket_enabled")
            port = TcpPort(line)
        else:
            port = PtyPort(line, tmp_path / f"tty{next(numbers)}")
        await port.open()
        ports.append(port)
        return port

    yield plug
    for port in ports:
        await port.close()
        port.line.simulator.switch_off()


@pytest.fixture
async def run_master(plug):
    """Run a bus without Home Assistant: ``await run_master(port, plugin, [1, 2])``.

    ``devices`` is addresses, or a mapping of them to settings. Every point is
    watched unless ``watch`` is false. It returns once the master may send.
    """
    running = []

    async def run_master(
        port, plugin, devices, *, settings=None, memory=None, watch=True, wait=True
    ):
        def watch_all(device):
            for point in device.points.values() if watch else ():
                device.watch(point.reading_key)

        master = Master(port.url, plugin, settings, memory)
        master.on_description.add(watch_all)
        for address in devices:
            chosen = devices[address] if isinstance(devices, dict) else {}
            config = DeviceConfig(
                address=str(address), name=f"Device {address}", settings=chosen
            )
            watch_all(master.add(config))
        running.append((master, asyncio.create_task(master.run())))
        if wait:
            async with asyncio.timeout(5):
                await master.bus.wait_ready()
        return master

    yield run_master
    for master, task in running:
        await master.close()
        task.cancel()
        with suppress(asyncio.CancelledError):
            await task
