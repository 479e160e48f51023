"""A target that fails, at any moment, costs no other lane its score."""

import asyncio
from random import Random

import pytest

from custom_components.multidrop.capabilities.firing_range.exposure import Exposure
from custom_components.multidrop.capabilities.firing_range.firing_range import (
    FiringRange,
)
from custom_components.multidrop.capabilities.firing_range.timed_raises import (
    TimedRaises,
)
from custom_components.multidrop.protocols.pits import PLUGINS
from multidrop_tools.simulators.pits import PitsRange
from tests.clock import now, until

UP_FOR, PAUSE = 4, 2
MOMENTS = (-2.6, -0.3, 0.3, 3.6, 3.95)
"""From the first Up."""


async def fail(site, address, kind):
    lifter = site.targets[address]
    if kind == "stall":
        lifter.stall()
        return
    site.silent.add(address)
    if kind == "power":
        lifter.lose_power()
    if kind != "dead":
        await asyncio.sleep(1.2)
        site.silent.clear()


async def shoot(lifter, random):
    """Hit it until the last moment. Some kill it just before its Down."""
    while True:
        while lifter.position != "up":
            await asyncio.sleep(0.5)
        due = lifter.moves[-1][0] + UP_FOR
        for before in (2, 1, 0.15)[random.randint(0, 1) :]:
            await asyncio.sleep(due - before - now())
            lifter.shoot()
        await asyncio.sleep(1.5)


@pytest.mark.parametrize("kind", ["dead", "silence", "power", "stall"])
@pytest.mark.parametrize(("count", "broadcasts"), [(12, True), (40, True), (12, False)])
async def test_the_other_lanes_keep_their_scores(
    plug, run_master, count, broadcasts, kind
):
    random, site = Random(count), PitsRange(range(1, count + 1))
    settings = {"pits_broadcasts": broadcasts}
    master = await run_master(
        await plug(site), PLUGINS[0], list(site.targets), settings=settings
    )
    firing_range = master.bus_device.capability(FiringRange)
    targets, lost = firing_range.targets, []
    shooters = [asyncio.create_task(shoot(t, random)) for t in site.targets.values()]
    for moment in MOMENTS:
        await until(lambda: all(target.is_down for target in targets), 60)
        raises, victim = TimedRaises(firing_range), random.randint(1, count)
        await raises.take(targets)
        await raises.foresee([targets])

        async def failing(moment=moment, victim=victim):
            await asyncio.sleep(3 + moment)
            await fail(site, victim, kind)

        failure, begin = asyncio.create_task(failing()), now() + 3
        for _ in range(2):
            up = [target for target in targets if target.is_down]
            await raises.prepare(up, begin)
            exposures = [Exposure(target, UP_FOR) for target in up]
            await raises.expose(exposures)
            others = [each for each in exposures if each.target.address != victim]
            assert len(others) == count - 1
            lost += [(moment, e.cause) for e in others if e.cause or e.hits < 2]
            begin = now() + PAUSE
        await failure
        site.silent.clear()
        site.targets[victim].stall(False)
    for shooter in shooters:
        shooter.cancel()
    assert lost == []
