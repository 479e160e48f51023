"""A head is under way from its order until it is seen at rest."""

import asyncio

import pytest

from custom_components.multidrop.core import Axis, Head
from custom_components.multidrop.protocols import pelco, tass
from multidrop_tools.simulators import pelco as domes
from multidrop_tools.simulators import tass as mounts
from tests.clock import until

REPORTS = {"pelco_reports_position": True, "pelco_zoom_counts": 16384}
HEADS = {
    "tass": (tass.TASS, mounts.example, {}),
    "pelco": (pelco.PLUGINS[0], lambda a: domes.PelcoD(a, wired_back=True), REPORTS),
    "one-way": (pelco.PLUGINS[0], domes.PelcoD, {}),
}
reporting = pytest.mark.parametrize("kind", ["tass", "pelco"])


@pytest.fixture
def start(plug, run_master):
    async def start(kind):
        plugin, example, settings = HEADS[kind]
        simulator = example([1])
        port = await plug(simulator)
        master = await run_master(port, plugin, {1: settings}, watch=False)
        await asyncio.sleep(2)
        return master.devices["1"].capability(Head, "camera"), simulator.heads[1], port

    return start


@reporting
@pytest.mark.parametrize(("watched", "lag"), [(True, 0.7), (False, 2.5)])
async def test_preset_is_under_way_until_the_head_rests(start, kind, watched, lag):
    head, real, port = await start(kind)
    if watched:
        head.watch_position()
    assert not head.under_way
    await head.steering.goto_preset(3)
    await until(lambda: real.moving)
    await until(lambda: not (head.under_way and real.moving))
    assert not real.moving
    assert await until(lambda: not head.under_way) < lag
    await asyncio.sleep(3)
    port.line.written.clear()
    await asyncio.sleep(4)
    assert (len(port.line.frames) > 2) == watched


@reporting
async def test_head_at_its_goal_has_arrived_at_once(start, kind):
    head, real, _ = await start(kind)
    head.watch_position()
    goal = {Axis.PAN: 4000, Axis.TILT: 1000}
    await head.steering.set_off(lambda wire: head.goto_position(wire, goal, None))
    assert head.under_way
    assert not head.tracker.moving([Axis.ZOOM])
    await until(lambda: not real.moving)
    assert await until(lambda: not head.under_way) < 0.25
    assert goal.items() <= head.position.items()


async def test_move_of_somebody_else_is_seen_and_jitter_is_not(start):
    head, real, _ = await start("tass")
    head.watch_position()
    await asyncio.sleep(3)
    for pan in (2049, 2047, 2050):
        real.mount.pan.go(pan, 1)
        await until(lambda pan=pan: head.position[Axis.PAN] == pan)
        assert not head.under_way
    real.mount.pan.go(0, 0.1)
    await until(lambda: head.under_way, within=3)


async def test_head_that_reports_nothing_is_given_a_while(start):
    head, _, _ = await start("one-way")
    await head.steering.goto_preset(2)
    assert 19 < await until(lambda: not head.under_way, within=30) < 22
    await head.steering.goto_preset(2)
    await head.steering.stop()
    assert not head.under_way
