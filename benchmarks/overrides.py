"""What thousands of timed overrides cost the processor. The wire is on the fake clock."""

import asyncio
import time
from typing import Any
from unittest.mock import patch

from homeassistant.helpers.json import json_bytes

from benchmarks.fake_clock import Core, core_with, use_fake_clock
from benchmarks.measures import Figures
from benchmarks.rig import wired
from benchmarks.stalls import longest_pass_ms
from benchmarks.trunk import ANALOG, BINARY, DEVICES, stored_trunk
from multidrop_tools.simulators.n2 import Controller, Trunk
from multidrop_tools.simulators.simulator import now

WARM_UP = 300.0
SECONDS_EACH = 0.2
"""So the first override lasts until the last has been sent and read back."""
VALUES = {f"ai_{n}": 70.0 for n in ANALOG} | {f"bi_{n}": 0 for n in BINARY}


async def _listed(core: Core, count: int) -> None:
    response: Any = await core.hass.services.async_call(
        "multidrop", "get_overrides", blocking=True, return_response=True
    )
    json_bytes(response)
    if len(response["overrides"]) != count:
        raise RuntimeError(f"{len(response['overrides'])} of {count} are listed")


async def _held_and_ended(core: Core, trunk: Trunk, count: int) -> tuple[float, float]:
    """Return the CPU time of their beginning and their end, and the stall of a list."""
    chosen = [(address, key) for key in VALUES for address in DEVICES][:count]
    entity_ids = [
        core.entity_id("sensor" if "ai" in key else "binary_sensor", f"{address}-{key}")
        for address, key in chosen
    ]
    seconds, began = count * SECONDS_EACH, now()
    cpu = -time.process_time()
    await core.call(
        "multidrop.override", {"entity_id": entity_ids, "value": 1, "duration": seconds}
    )
    cpu += time.process_time()
    stall = await longest_pass_ms(_listed(core, count))
    await asyncio.sleep(began + seconds - now())
    cpu -= time.process_time()
    for address, key in chosen:
        while trunk.devices[address].points[key].override is not None:  # noqa: ASYNC110
            await asyncio.sleep(1)
    return cpu + time.process_time(), stall


async def overrides() -> Figures:
    """Override 300 points of a full trunk in one call, and then 3,000."""
    use_fake_clock()
    trunk = Trunk({address: Controller(VALUES) for address in DEVICES})
    began, loop = time.time(), asyncio.get_running_loop()
    # Or the wall clock would seem to be set back all the time.
    with patch.object(time, "time", lambda: began + loop.time()):
        async with wired(trunk) as wire, core_with(stored_trunk("trunk"), wire) as core:
            await asyncio.sleep(WARM_UP)
            few, _ = await _held_and_ended(core, trunk, 300)
            many, stall = await _held_and_ended(core, trunk, 3000)
    return {
        "cpu_300_s": few,
        "cpu_3000_s": many,
        "growth": many / few,
        "stall_ms": stall,
    }
