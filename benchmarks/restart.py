"""How long a full trunk goes unpolled when a real Home Assistant restarts."""

import asyncio
from datetime import datetime
from itertools import pairwise
import time

from benchmarks.measures import Figures
from benchmarks.rig import START_TIMEOUT, home_assistant
from benchmarks.trunk import DEVICES, busy_trunk, filled_in, stored_trunk
from multidrop_tools.simulators.simulator import now

LOGGER = {
    "default": "warning",
    "logs": {"homeassistant.bootstrap": "info", "homeassistant.setup": "info"},
}
AFTERWARDS = 15.0


async def restart() -> Figures:
    """Time the frames on the wire against the log's "Setting up multidrop"."""
    async with (
        busy_trunk() as (_, wire),
        home_assistant([(stored_trunk("trunk"), wire)], logger=LOGGER) as probe,
    ):
        await filled_in(probe)
        probe.server.started.clear()
        asked = await probe.ask("call", "homeassistant.restart", {})
        await asyncio.wait_for(probe.server.started.wait(), START_TIMEOUT)
        await asyncio.sleep(AFTERWARDS)
        log = (await asyncio.to_thread(probe.server.log.read_text)).splitlines()
        frames = wire.answered(asked - AFTERWARDS)
    line = next(line for line in log if line.endswith("Setting up multidrop"))
    set_up = datetime.fromisoformat(line[:23]).timestamp() - time.time() + now()
    last = max(frame.at for frame in frames if frame.at < set_up)
    first = min(frame.at for frame in frames if frame.at > set_up)
    by_device = (
        [f.at for f in frames if int(f.request[1:3], 16) == a] for a in DEVICES
    )
    return {
        "gap_s": first - last,
        "device_gap_s": max(b - a for times in by_device for a, b in pairwise(times)),
        "first_poll_s": first - set_up,
    }
