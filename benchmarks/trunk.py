"""A full N2 trunk: 32 devices, each with 40 analog and 60 binary points."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from itertools import cycle, product
from random import Random
from statistics import mean

from benchmarks.conventional import conventional_loop
from benchmarks.measures import Figures, command_waits, delays, mean_age
from benchmarks.rig import Probe, Transaction, Wire, home_assistant, wired
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.simulators.n2.controller import Controller
from multidrop_tools.simulators.n2.trunk import Trunk, total
from multidrop_tools.simulators.simulator import now

DEVICES = range(1, 33)
ANALOG, BINARY = range(1, 41), range(1, 61)
POINTS = len(DEVICES) * (len(ANALOG) + len(BINARY))
SILENT = DEVICES[::4]
CHANGES = 200
WINDOW = 180.0
"""Longer than two rounds of the analog points."""
CONVENTIONAL_ROUND = 115.0


def stored_trunk(entry_id: str, *, enabled: bool = True) -> StoredBus:
    """Return the trunk as it is stored once its points have been found."""
    memory = {
        "objects": {"ai": "1-40", "bi": "1-60"},
        "point_scan": "done",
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


@asynccontextmanager
async def busy_trunk() -> AsyncIterator[tuple[Trunk, Wire]]:
    """Run a trunk on which every analog value has changed whenever it is read."""
    values = {f"ai_{n}": 70.0 for n in ANALOG} | {f"bi_{n}": 0 for n in BINARY}
    trunk = Trunk({address: Controller(values) for address in DEVICES})

    async def drift() -> None:
        random = Random(1)
        for device in cycle(trunk.devices.values()):
            await asyncio.sleep(1)
            for number in ANALOG:
                device.set(f"ai_{number}", random.uniform(65, 75))

    drifting = asyncio.create_task(drift())
    try:
        async with wired(trunk) as wire:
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


async def _first_round_done(wire: Wire) -> None:
    """Wait until every point has been read once, as it is after each start."""
    for _ in range(100):
        reads = {t.request for t in wire.answered(0) if t.request[3:4] == b"1"}
        if len(reads) >= POINTS:
            return
        await asyncio.sleep(5)
    raise RuntimeError("Some points were never read")


async def _flip_inputs(trunk: Trunk) -> list[tuple[float, str]]:
    """Turn on inputs at random moments, each once, and return when and which."""
    random = Random(2)
    flips = []
    for address, number in random.sample(list(product(DEVICES, BINARY)), CHANGES):
        await asyncio.sleep(random.uniform(0, 2 * WINDOW / CHANGES))
        trunk.devices[address].set(f"bi_{number}", 1)
        flips.append((now(), f"{address}-bi_{number}"))
    return flips


def _analog_reads(wire: Wire, since: float) -> list[Transaction]:
    return [t for t in wire.answered(since) if t.request[3:5] == b"11"]


def _rate_of_the_rest(wire: Wire, since: float) -> float:
    """Return the polls a second that the devices outside the silent quarter got."""
    polls = [t for t in wire.answered(since) if int(t.request[1:3], 16) not in SILENT]
    return len(polls) / (now() - since)


async def _silent_quarter(trunk: Trunk, wire: Wire, probe: Probe, door: str) -> Figures:
    trunk.silent |= set(SILENT)
    await asyncio.sleep(30)
    began = now()
    await asyncio.sleep(120)
    figures: Figures = {
        "silent_share": wire.share(began),
        "silent_rate": _rate_of_the_rest(wire, began),
    }
    # The worst moment to return is just after a probe.
    mark = len(wire.transactions)
    while not any(t.request[1:3] == b"01" for t in wire.transactions[mark:]):  # noqa: ASYNC110
        await asyncio.sleep(0.1)
    await asyncio.sleep(1)
    await probe.ask("changes")
    trunk.silent.clear()
    returned = now()
    await asyncio.sleep(62)
    figures["return_s"] = delays([(returned, door)], await probe.ask("changes"))[0]
    return figures


async def n2() -> Figures:
    """Measure Multidrop on the trunk."""
    async with (
        busy_trunk() as (trunk, wire),
        home_assistant([(stored_trunk("trunk"), wire)]) as probe,
    ):
        await _first_round_done(wire)
        ids = await probe.ask("entity_ids")
        await probe.ask("record", "binary_sensor")
        began, usage = now(), await probe.ask("usage")
        flips = [(at, ids[f"trunk-{name}"]) for at, name in await _flip_inputs(trunk)]
        await asyncio.sleep(10)
        figures: Figures = {
            "share": wire.share(began),
            "cpu": await probe.cpu_since(usage),
            "binary_delay_s": mean(delays(flips, await probe.ask("changes"))),
            "analog_age_s": mean_age(_analog_reads(wire, began)),
            "rate": _rate_of_the_rest(wire, began),
        }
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
        return figures | await _silent_quarter(trunk, wire, probe, ids["trunk-1-bi_1"])


async def n2_conventional() -> Figures:
    """Measure the conventional loop on the same trunk."""

    def read(address: int, region: int, number: int, attribute: int) -> bytes:
        text = f"{address:02X}1{region}{number - 1:02X}{attribute:02X}"
        return f">{text}{total(text)}\r".encode()

    requests: dict[str, bytes] = {}
    for address in DEVICES:
        requests |= {f"{address}-ai_{n}": read(address, 1, n, 3) for n in ANALOG}
        requests |= {f"{address}-bi_{n}": read(address, 2, n, 2) for n in BINARY}
    async with busy_trunk() as (trunk, wire):
        for device in trunk.devices.values():
            device.obey("F")
        async with conventional_loop(wire.port.url, requests) as changes:
            began = now()
            await asyncio.sleep(CONVENTIONAL_ROUND)
            flips = await _flip_inputs(trunk)
            await asyncio.sleep(CONVENTIONAL_ROUND)
        return {
            "share": wire.share(began),
            "binary_delay_s": mean(delays(flips, changes)),
            "analog_age_s": mean_age(_analog_reads(wire, began)),
        }
