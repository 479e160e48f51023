"""The point scan of a building that has no list, on the fake clock."""

import asyncio
from collections import Counter, defaultdict
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from random import Random

from benchmarks.fake_clock import Core, core_with, use_fake_clock
from benchmarks.measures import Figures, busiest_minute
from benchmarks.rig import Wire, wired
from benchmarks.trunk import read_frame
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.simulators.n2 import Trunk, undocumented
from multidrop_tools.simulators.simulator import now

DEVICES = range(1, 41)
WARM_UP, PHASE, GIVE_UP = 120.0, 600.0, 3600.0

_MOVING = {read_frame(a, "ai", n) for a in DEVICES for n in (1, 2, 3)}
_STEADY = {read_frame(a, "ai", 4) for a in DEVICES}


def _rates(wire: Wire, since: float) -> Figures:
    """Return the messages a second, of each kind that serves the known points."""
    requests = Counter(transaction.request for transaction in wire.answered(since))
    seconds = now() - since
    return {
        "polls": sum(n for frame, n in requests.items() if frame[3:4] == b"0")
        / seconds,
        "moving": sum(requests[frame] for frame in _MOVING) / seconds,
        "steady": sum(requests[frame] for frame in _STEADY) / seconds,
    }


@asynccontextmanager
async def _building(trunk: Trunk, *, scanned: bool) -> AsyncIterator[tuple[Wire, Core]]:
    use_fake_clock()
    devices = []
    for address, controller in trunk.devices.items():
        numbers = defaultdict(list)
        for type_, _, number in (key.partition("_") for key in controller.points):
            numbers[type_].append(number)
        found = {type_: ",".join(each) for type_, each in numbers.items()}
        memory = {"objects": found, "point_scan": "whole", "reports_off": []}
        devices.append(
            StoredDevice(
                address=address,
                name=f"Device {address}",
                memory=memory if scanned else {},
            )
        )
    bus = StoredBus(
        entry_id="trunk", title="Trunk", protocol="n2", devices=tuple(devices)
    )
    wandering = asyncio.create_task(trunk.animate(Random(1)))
    try:
        async with wired(trunk) as wire, core_with(bus, wire) as core:
            yield wire, core
    finally:
        wandering.cancel()


async def n2_first_scan(*, one_code: bool = False) -> Figures:
    """Scan 40 controllers of three kinds, until every point has been found."""
    trunk = undocumented(DEVICES)
    for controller in trunk.devices.values() if one_code else ():
        controller.code = "41"
    async with _building(trunk, scanned=False) as (wire, core):
        began = now()
        (entry,) = core.hass.config_entries.async_loaded_entries("multidrop")
        ours = entry.runtime_data.master.devices
        while not all(
            controller.points.keys() <= ours[str(address)].points.keys()
            for address, controller in trunk.devices.items()
        ):
            await asyncio.sleep(5)
            if now() > began + GIVE_UP:
                raise RuntimeError("The scan did not find every point")
        figures = {
            "found_s": now() - began,
            "frames": busiest_minute(wire.transactions),
        }
        return {**figures, **_rates(wire, began + WARM_UP)}


async def n2_scanned() -> Figures:
    """Measure the rates of the same building when there is nothing to scan."""
    async with _building(undocumented(DEVICES), scanned=True) as (wire, _):
        began = now()
        await asyncio.sleep(WARM_UP + PHASE)
        return _rates(wire, began + WARM_UP)
