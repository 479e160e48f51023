"""A full N2 trunk: 32 devices, each with 40 analog and 60 binary points."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from itertools import product
from random import Random

from benchmarks.measures import Figures, busiest_minute, command_waits
from benchmarks.rig import (
    IDEAL,
    Probe,
    Profile,
    Wire,
    home_assistant,
    wired,
)
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.simulators.n2.controller import Controller
from multidrop_tools.simulators.n2.trunk import Trunk, total

DEVICES = range(1, 33)
ANALOG, BINARY = range(1, 41), range(1, 61)
POINTS = len(DEVICES) * (len(ANALOG) + len(BINARY))
MOVING = ANALOG[4::10]
STEP, SELDOM = 4.0, 3600.0
"""The seconds between two changes of a moving value, and on average of any other."""
WINDOW = 60.0


def stored_trunk(entry_id: str, *, enabled: bool = True) -> StoredBus:
    """Return the trunk as it is stored once its points have been found."""
    memory = {
        "objects": {"ai": "1-40", "bi": "1-60"},
        "point_scan": "whole",
        "reports_off": [],
    }
    return StoredBus(
        entry_id=entry_id,
        title=entry_id,
        protocol="n2",
        enabled=enabled,
        devices=tuple(
            StoredDevice(address=a, name=f"{entry_id} {a}", memory=memory)
            for a in DEVICES
        ),
    )


def read_frame(address: int, type_: str, number: int) -> bytes:
    """Return the request for the value of an analog or a binary input."""
    region, attribute = {"ai": (1, 3), "bi": (2, 2)}[type_]
    text = f"{address:02X}1{region}{number - 1:02X}{attribute:02X}"
    return f">{text}{total(text)}\r".encode()


@asynccontextmanager
async def busy_trunk(profile: Profile = IDEAL) -> AsyncIterator[tuple[Trunk, Wire]]:
    """Run a trunk on which a tenth of the analog values move, and the rest seldom do."""
    values = {f"ai_{n}": 70.0 for n in ANALOG} | {f"bi_{n}": 0 for n in BINARY}
    trunk = Trunk({address: Controller(values) for address in DEVICES})

    async def drift() -> None:
        random = Random(1)
        while True:
            await asyncio.sleep(STEP)
            for device, number in product(trunk.devices.values(), ANALOG):
                if number in MOVING or random.random() < STEP / SELDOM:
                    device.set(f"ai_{number}", random.uniform(65, 75))

    drifting = asyncio.create_task(drift())
    try:
        async with wired(trunk, profile) as wire:
            yield trunk, wire
    finally:
        drifting.cancel()


async def filled_in(probe: Probe) -> None:
    """Wait until every point of every trunk has a value."""
    for _ in range(100):
        if not await probe.ask("unknown", r"\.trunk.*_(ai|bi)_[0-9]+$"):
            return
        await asyncio.sleep(5)
    raise RuntimeError("Some points never got a value")


async def n2(profile: Profile = IDEAL) -> Figures:
    """Measure what takes the real clock: the processor, and the wait of a command."""
    async with (
        busy_trunk(profile) as (trunk, wire),
        home_assistant([(stored_trunk("trunk"), wire)]) as probe,
    ):
        await filled_in(probe)
        # Each device shows that it reports. `n2_troubles` has those that have not yet.
        for device in trunk.devices.values():
            device.set("bi_1", 1)
        ids = await probe.ask("entity_ids")
        usage = await probe.ask("usage")
        await asyncio.sleep(WINDOW)
        figures: Figures = {"cpu": await probe.cpu_since(usage)}
        figures |= await command_waits(
            probe,
            wire,
            lambda n: (
                "multidrop.override",
                {
                    "entity_id": ids[f"trunk-{DEVICES[n % len(DEVICES)]}-ai_1"],
                    "value": n,
                },
            ),
            lambda request: request[3:5] == b"72",
            count=200,
        )
        return figures | {"frames": busiest_minute(wire.transactions)}
