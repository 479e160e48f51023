"""Ten full trunks in one Home Assistant, and what each entity costs."""

import asyncio
from contextlib import AsyncExitStack
from statistics import median

from benchmarks.measures import Figures
from benchmarks.rig import Probe, Wire, home_assistant
from benchmarks.trunk import POINTS, busy_trunk, filled_in, stored_trunk
from multidrop_tools.demo.configuration import StoredBus
from multidrop_tools.simulators.simulator import now

BUSES, RUNS = 10, 5
WINDOW = 60.0


async def _disabled_buses(
    stack: AsyncExitStack,
) -> tuple[list[StoredBus], list[Wire], Probe]:
    wires = [(await stack.enter_async_context(busy_trunk()))[1] for _ in range(BUSES)]
    buses = [stored_trunk(f"trunk{n}", enabled=False) for n in range(BUSES)]
    running = home_assistant(zip(buses, wires, strict=True))
    return buses, wires, await stack.enter_async_context(running)


async def campus() -> Figures:
    """Set up one bus after another, and then let all of them poll."""
    async with AsyncExitStack() as stack:
        buses, wires, probe = await _disabled_buses(stack)
        memory = [(await probe.ask("usage"))["memory"]]
        for bus in buses:
            await probe.ask("enable", bus.entry_id)
            if bus is buses[0]:
                await filled_in(probe)
                began = now()
                await asyncio.sleep(WINDOW)
                alone = len(wires[0].answered(began))
            memory.append((await probe.ask("usage"))["memory"])
        await filled_in(probe)
        await probe.ask("stalls")
        began, usage = now(), await probe.ask("usage")
        await asyncio.sleep(WINDOW)
        slowest = min(len(wire.answered(began)) for wire in wires)
        stalls = await probe.ask("stalls")
        half = BUSES // 2
        return {
            "entities": usage["entities"],
            "rate_kept": 100 * slowest / alone,
            "cpu": await probe.cpu_since(usage),
            "callback_ms": 1000 * stalls["callback"],
            "longest_callback": stalls["culprit"],
            "collection_ms": 1000 * stalls["collection"],
            "memory_mb": (memory[-1] - memory[0]) / 2**20,
            "memory_growth": (memory[-1] - memory[0]) / (memory[half] - memory[0]),
        }


async def setup() -> Figures:
    """Take the processor's time for each of ten buses, in five new processes."""
    runs = []
    for _ in range(RUNS):
        async with AsyncExitStack() as stack:
            buses, _, probe = await _disabled_buses(stack)
            runs.append([await probe.ask("enable", bus.entry_id) for bus in buses])
    ten = median(sum(run) for run in runs)
    return {
        "cpu_s": ten,
        "growth": ten / median(sum(run[: BUSES // 2]) for run in runs),
        "cpu_s_of_each": " ".join(f"{median(s):.2f}" for s in zip(*runs, strict=True)),
    }


async def own_memory() -> Figures:
    """Trace what Multidrop's own code holds for a trunk whose points all have values."""
    bus, first = stored_trunk("trunk", enabled=False), stored_trunk("first")
    async with (
        busy_trunk() as (_, wire),
        # Another bus has loaded the code, which is no part of a point's cost.
        busy_trunk() as (_, first_wire),
        home_assistant([(bus, wire), (first, first_wire)]) as probe,
    ):
        await probe.ask("unload", first.entry_id)
        await probe.ask("trace_memory")
        await probe.ask("enable", bus.entry_id)
        await filled_in(probe)
        return {"bytes_a_point": await probe.ask("own_memory") / POINTS}
