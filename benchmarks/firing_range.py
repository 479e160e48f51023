"""A range of 40 PITS targets, of which 8 are raised and being hit."""

import asyncio
from random import Random
from statistics import mean

from benchmarks.conventional import conventional_loop
from benchmarks.measures import Figures, command_waits, delays
from benchmarks.rig import IDEAL, Profile, home_assistant, wired
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.simulators.pits import PitsRange
from multidrop_tools.simulators.simulator import now

TARGETS = range(1, 41)
RAISED = TARGETS[::5]
ROUNDS = 3
HITS = 9
"""In a round, for each target. The tenth would drop it."""
RISE_TIME = 5.0
REPLY_SIZE = 20
UP_WITH_TEN_TO_KILL = bytes.fromhex("01 00 00 00 00 00 00 00 01 3A 01")


async def _shoot(targets: PitsRange, seed: int) -> list[tuple[float, int]]:
    """Hit each raised target at random moments, and return when and which."""
    hits = []

    async def shooter(address: int) -> None:
        random = Random(100 * seed + address)
        for _ in range(HITS):
            await asyncio.sleep(random.uniform(2, 4))
            if not targets.targets[address].shoot():
                raise RuntimeError(f"Target {address} was not up")
            hits.append((now(), address))

    await asyncio.sleep(RISE_TIME)
    await asyncio.gather(*map(shooter, RAISED))
    await asyncio.sleep(3)
    return hits


async def pits(profile: Profile = IDEAL) -> Figures:
    """Measure Multidrop on the range."""
    devices = tuple(StoredDevice(address=a, name=f"Target {a}") for a in TARGETS)
    bus = StoredBus(entry_id="range", title="Range", protocol="pits", devices=devices)
    targets = PitsRange(TARGETS)
    async with wired(targets, profile) as wire, home_assistant([(bus, wire)]) as probe:
        await asyncio.sleep(15)
        ids = await probe.ask("entity_ids")

        def raised(key: str) -> dict[str, object]:
            return {"entity_id": [ids[f"range-{address}-{key}"] for address in RAISED]}

        await probe.ask(
            "call", "number.set_value", raised("hits_to_kill") | {"value": 10}
        )
        await probe.ask("record", "event")
        began, usage, hits = now(), await probe.ask("usage"), []
        for seed in range(ROUNDS):
            await probe.ask("call", "switch.turn_on", raised("raised"))
            hits += [
                (at, ids[f"range-{a}-hit"]) for at, a in await _shoot(targets, seed)
            ]
        figures: Figures = {
            "share": wire.share(began),
            "cpu": await probe.cpu_since(usage),
            "hit_delay_s": mean(delays(hits, await probe.ask("changes"))),
        }
        return figures | await command_waits(
            probe,
            wire,
            lambda n: (
                "switch.toggle",
                {"entity_id": ids[f"range-{TARGETS[n % len(TARGETS)]}-moonglow"]},
            ),
            lambda request: request[3] == 0,
            count=200,
        )


async def _cease_fire_cpu(count: int) -> float:
    """Return the least CPU time of three cease fires, with lanes of four all up."""
    addresses = range(1, count + 1)
    devices = tuple(
        StoredDevice(address=a, name=f"Target {a}", memory={"lane": (a + 3) // 4})
        for a in addresses
    )
    bus = StoredBus(entry_id="range", title="Range", protocol="pits", devices=devices)
    targets, spent = PitsRange(addresses), []
    async with wired(targets) as wire, home_assistant([(bus, wire)]) as probe:
        await asyncio.sleep(10 + count / 10)
        ids = await probe.ask("entity_ids")
        switch = {"entity_id": ids["range-bus-cease_fire"]}
        for _ in range(ROUNDS):
            for lifter in targets.targets.values():
                lifter.write(UP_WITH_TEN_TO_KILL)
            await asyncio.sleep(2 + count / 10)
            before = await probe.ask("usage")
            await probe.ask("call", "switch.turn_on", switch)
            spent.append((await probe.ask("usage"))["cpu"] - before["cpu"])
            if any(lifter.position != "down" for lifter in targets.targets.values()):
                raise RuntimeError("A target was left up")
            await probe.ask("call", "switch.turn_off", switch)
    return float(min(spent))


async def cease_fire() -> Figures:
    """Measure how the work of a cease fire grows with the range."""
    few, many = await _cease_fire_cpu(40), await _cease_fire_cpu(200)
    return {"cpu_40_s": few, "cpu_200_s": many, "growth": many / few}


async def pits_conventional(profile: Profile = IDEAL) -> Figures:
    """Measure a loop that polls all targets in turn."""
    requests = {
        str(a): b"ATX" + bytes((1, 3, 0, 0, a, -(4 + a) % 256)) for a in TARGETS
    }
    targets = PitsRange(TARGETS)
    hits = []
    async with (
        wired(targets, profile) as wire,
        conventional_loop(wire.port.url, requests, REPLY_SIZE) as changes,
    ):
        began = now()
        for seed in range(ROUNDS):
            for address in RAISED:
                targets.targets[address].write(UP_WITH_TEN_TO_KILL)
            hits += [(at, str(address)) for at, address in await _shoot(targets, seed)]
        return {"share": wire.share(began), "hit_delay_s": mean(delays(hits, changes))}
