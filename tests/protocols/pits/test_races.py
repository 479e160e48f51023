"""Random commands on a bad line: what must hold, however they interleave."""

import asyncio
from collections import Counter
from contextlib import suppress
from random import Random

import pytest

from custom_components.multidrop.capabilities.firing_range.firing_range import (
    FiringRange,
)
from custom_components.multidrop.capabilities.firing_range.target import RAISE_PATIENCE
from custom_components.multidrop.core import MultidropError
from custom_components.multidrop.protocols.pits import PLUGINS
from multidrop_tools.simulators.faults import Mishap, flip, lose
from multidrop_tools.simulators.pits import PitsRange
from tests.clock import now, until

ADDRESSES = range(1, 7)
FRAME_TIME = 0.021


@pytest.mark.parametrize("seed", range(4))
async def test_nothing_rises_unless_it_was_the_last_thing_asked(plug, run_master, seed):
    random, site = Random(seed), PitsRange(ADDRESSES)
    for target in site.targets.values():
        target.mode, target.group = 1 + seed % 3, random.choice([None, 1, 999])
        target.needs_edge = seed % 2 == 1
    port = await plug(site)
    port.line.faults.echo = seed % 4 == 3
    master = await run_master(port, PLUGINS[0], ADDRESSES)
    firing_range = master.bus_device.capability(FiringRange)
    await until(lambda: all(target.is_down for target in firing_range.targets))
    asked, tasks = [], []

    async def attempt(work):
        with suppress(MultidropError):
            await work

    async def act(what, targets):
        addresses = [target.address for target in targets]
        if what == "cease":
            asked.extend((now(), address, False) for address in ADDRESSES)
            firing_range.cease_fire()
        elif what == "resume":
            firing_range.end_cease_fire()
        elif what == "down":
            asked.extend((now(), address, False) for address in addresses)
            firing_range.lower_together(targets)
        elif what == "up":
            asked.extend((now(), a, not firing_range.ceased) for a in addresses)
            await firing_range.raise_together(targets)
        else:
            await targets[0].device.write(what, random.choice([True, False]))

    for _ in range(60):
        if random.random() < 0.3:
            fault = random.choice([{"request": lose}, {"reply": flip}, {"late": 0.8}])
            port.line.faults.add(Mishap(when=lambda frame: frame[3] != 1, **fault))
        kinds = ["up", "down", "cease", "resume", "moonglow"]
        (what,) = random.choices(kinds, [8, 4, 1, 3, 1])
        targets = random.sample(firing_range.targets, random.randint(1, 3))
        tasks.append(asyncio.create_task(attempt(act(what, targets))))
        await asyncio.sleep(random.choice([0.003, 0.03, 0.2, 1]))
    await act("cease", [])
    await asyncio.gather(*tasks)
    await until(lambda: all(target.is_down for target in firing_range.targets), 60)
    await asyncio.sleep(6)

    assert {target.position for target in site.targets.values()} == {"down"}
    for target in site.targets.values():
        assert (target.cycles, target.sensitivity, target.mode) == (2, 3, 1 + seed % 3)
    causes = Counter()
    for done in (done for done in site.done if done.command == "up"):
        sent = done.at - FRAME_TIME + 0.001
        at, _, up = [a for a in asked if a[1] == done.address and a[0] <= sent][-1]
        assert up
        assert sent - at < RAISE_PATIENCE + 0.01
        causes[at, done.address] += 1
    assert set(causes.values()) == {1}
