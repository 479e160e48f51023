"""What a trunk writes to its disk, and what a slow disk costs. On the fake clock."""

import asyncio
from collections.abc import AsyncIterator, Callable
from contextlib import asynccontextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import Any
from unittest.mock import patch

from homeassistant.exceptions import HomeAssistantError

from benchmarks.fake_clock import Core, core_with, use_fake_clock
from benchmarks.measures import Figures
from benchmarks.trunk import ANALOG, BINARY, DEVICES, busy_trunk, stored_trunk
from custom_components.multidrop.core.store.database import Database
from custom_components.multidrop.core.store.writer import Writer
from multidrop_tools.demo.configuration import row
from multidrop_tools.simulators.n2.trunk import Trunk
from multidrop_tools.simulators.simulator import now

WARM_UP, ROUND, ROUNDS, DAY = 300.0, 300.0, 12, 24 * 3600
WRITE_TIME = 0.3


@asynccontextmanager
async def _listed_trunk() -> AsyncIterator[tuple[Trunk, Core]]:
    use_fake_clock()
    rows = [row(f"ai_{n}", f"Zone temperature {n}", unit="°F") for n in ANALOG]
    rows += [row(f"bi_{n}", f"Fan status {n}") for n in BINARY]
    bus = stored_trunk("trunk")
    devices = [replace(d, memory={**d.memory, "point_list": rows}) for d in bus.devices]
    async with (
        busy_trunk() as (trunk, wire),
        core_with(replace(bus, devices=tuple(devices)), wire) as core,
    ):
        await asyncio.sleep(WARM_UP)
        yield trunk, core


async def _override_all(core: Core, value: float) -> None:
    """Give each controller a value, as the blueprints do."""
    points = [core.entity_id("sensor", f"{address}-ai_1") for address in DEVICES]
    held = {"value": value, "priority": 3, "keep": True, "duration": 3 * ROUND + 30}
    await core.call("multidrop.override", {"entity_id": points, **held})


def _bytes_written() -> int:
    """Return what this thread has written, in whole blocks where Linux counts those."""
    lines = Path("/proc/thread-self/io").read_text(encoding="ascii").splitlines()
    counts = dict(line.split(": ") for line in lines)
    return max(int(counts["wchar"]), int(counts["write_bytes"]))


async def written() -> Figures:
    """Share a sensor that has a new value in each round, and scale an hour to a day."""
    sizes, transact = [], Database.transact

    def metered(database: Database, job: Callable[..., Any]) -> Any:
        before = _bytes_written()
        try:
            return transact(database, job)
        finally:
            sizes.append(_bytes_written() - before)

    async with _listed_trunk() as (_, core):
        with patch.object(Database, "transact", metered):
            began = now()
            for number in range(1, ROUNDS + 1):
                await _override_all(core, 20 + number)
                await asyncio.sleep(began + number * ROUND - now())
    days = ROUNDS * ROUND / DAY
    return {"mb_a_day": sum(sizes) / days / 1e6, "commits_a_round": len(sizes) / ROUNDS}


async def slow_disk() -> Figures:
    """Count the controllers that a schedule's override does not reach."""
    in_thread = Writer._in_thread

    async def slowly(writer: Writer, job: Callable[..., Any], *args: Any) -> Any:
        await asyncio.sleep(WRITE_TIME)
        return await in_thread(writer, job, *args)

    async with _listed_trunk() as (trunk, core):
        with patch.object(Writer, "_in_thread", slowly), suppress(HomeAssistantError):
            began = now()
            await _override_all(core, 20)
        held = [device.points["ai_1"].override for device in trunk.devices.values()]
        return {"failed": sum(value is None for value in held), "took_s": now() - began}
