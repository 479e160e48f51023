"""Rifle Table VI on 16 lanes of seven targets, against its published times."""

import asyncio
from collections import Counter
from itertools import accumulate, pairwise
from random import Random

from benchmarks.measures import Figures
from benchmarks.rig import IDEAL, Profile, home_assistant, wired
from multidrop_tools.demo.configuration import StoredBus, StoredDevice
from multidrop_tools.simulators.pits import PitsRange

LABELS = ("50L", "50R", "100", "150", "200", "250", "300")
LANES = range(1, 17)
LANE_OF = {a: (a - 1) // len(LABELS) + 1 for a in range(1, 16 * len(LABELS) + 1)}

# fmt: off
PUBLISHED = (
    (("50R", 5), ("100", 5), ("150", 5), ("50L 150 200", 12), ("150 200 250 300", 16)),
    (("100", 5), ("150 300", 8), ("200 300", 8), ("250 300", 8), ("150 250 300", 12)),
    (("50L 100 200", 12), ("50R 200", 8), ("150 250", 8), ("100 150 200", 12)),
    (("50L 100", 8), ("200 250", 8), ("50R 100 150", 12), ("100 200 250", 12)),
)
"""The targets and their seconds, by phase, from Table E-56 of TC 3-20.40."""
# fmt: on
PHASE_TIMES = (67, 63, 59, 49)


async def shoot(site: PitsRange, hits: Counter[int]) -> None:
    """Hit targets that are up, and count that by lane. Higher lanes shoot better."""
    random = Random(6)
    while True:
        await asyncio.sleep(0.5)
        for address, lane in LANE_OF.items():
            if random.random() < lane / 60 and site.targets[address].shoot():
                hits[lane] += 1


def errors(site: PitsRange) -> dict[str, float]:
    """Return the worst errors, by when each target obeyed its Ups and its Downs."""
    exposures: dict[int, list[list[float]]] = {address: [] for address in LANE_OF}
    for done in site.done:
        its = exposures[done.address]
        if done.command == "up":
            its.append([done.at])
        elif done.command == "down" and its:
            its[-1].append(done.at)
    steps, worst = [], 0.0
    for labels, seconds in (step for phase in PUBLISHED for step in phase):
        rising = (a for a in LANE_OF if LABELS[(a - 1) % len(LABELS)] in labels.split())
        steps.append(step := [exposures[address].pop(0) for address in rising])
        worst = max(worst, *(abs(down - up - seconds) for up, down, *_ in step))
    if any(exposures.values()):
        raise RuntimeError("A target rose that the table does not name")
    firsts = accumulate(map(len, PUBLISHED[:-1]), initial=0)
    marks = [*(min(steps[n])[0] for n in firsts), max(each[1] for each in steps[-1])]
    times = zip(pairwise(marks), PHASE_TIMES, strict=True)
    return {
        "exposure_error_ms": 1000 * worst,
        "phase_error_s": max(abs(b - a - published) for (a, b), published in times),
    }


async def table_vi(profile: Profile = IDEAL) -> Figures:
    """Fire the ready course once, in Home Assistant and on the real clock."""
    devices = tuple(
        StoredDevice(address=address, name=f"Target {address}", memory={"lane": lane})
        for address, lane in LANE_OF.items()
    )
    bus = StoredBus(entry_id="range", title="Range", protocol="pits", devices=devices)
    site, hits = PitsRange(list(LANE_OF)), Counter[int]()
    async with wired(site, profile) as wire, home_assistant([(bus, wire)]) as probe:
        await asyncio.sleep(30)
        drill = {"entity_id": (await probe.ask("entity_ids"))["range-bus-drill"]}
        for action, data in (
            ("save_roster", {"target_labels": LABELS}),
            ("save_drill", {"ready": "rifle_table_vi"}),
        ):
            await probe.ask("call", f"multidrop.{action}", drill | data)
        shooting = asyncio.create_task(shoot(site, hits))
        run = await probe.ask(
            "response", "multidrop.run_drill", drill | {"name": "Rifle Table VI"}
        )
        shooting.cancel()
    right = sum(
        lane["status"] == "completed" and lane["score"] == hits[lane["lane"]]
        for lane in run["lanes"]
    )
    return {**errors(site), "lanes_right": right}
