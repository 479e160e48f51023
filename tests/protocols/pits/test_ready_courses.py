"""The ready courses are the published ones, and a large range keeps their times."""

import asyncio
from collections import Counter
from itertools import accumulate

import pytest

from benchmarks.table_vi import LABELS, LANE_OF, LANES, errors, shoot
from custom_components.multidrop.capabilities import FiringRange, Shooter
from custom_components.multidrop.capabilities.firing_range.drills import (
    Definition,
    Drill,
)
from custom_components.multidrop.capabilities.firing_range.plans import Plan
from custom_components.multidrop.capabilities.firing_range.ready_courses import (
    READY_COURSES,
)
from custom_components.multidrop.capabilities.firing_range.run import Run
from custom_components.multidrop.protocols.pits import PLUGINS
from multidrop_tools.simulators.pits import PitsRange
from tests.clock import until


@pytest.mark.parametrize(
    ("key", "with_pauses", "phase_times"),
    [
        ("rifle_table_v", True, [56, 46, 48, 40]),
        ("rifle_table_vi", True, [67, 63, 59, 49]),
        ("pistol_table_vi", False, [48, 46, 42]),
    ],
)
def test_each_phase_has_its_time_and_ten_rounds(key, with_pauses, phase_times):
    drill, times, rounds = READY_COURSES[key], Counter(), Counter()
    phases = accumulate(bool(step.instruction) for step in drill.steps)
    for phase, step in zip(phases, drill.steps, strict=True):
        times[phase] += step.up_for + with_pauses * step.pause
        rounds[phase] += step.rounds
    assert (list(times.values()), set(rounds.values())) == (phase_times, {10})
    assert Drill.parse(drill.as_dict()) == drill


@pytest.mark.parametrize(
    ("key", "scores"),
    [
        ("rifle_table_vi", (22, 23, 29, 30, 35, 36)),
        ("pistol_table_vi", (20, 21, 23, 24, 26, 27)),
    ],
)
def test_the_ratings_change_at_the_published_scores(key, scores):
    ratings = [None, *["Marksman"] * 2, *["Sharpshooter"] * 2, "Expert"]
    assert list(map(READY_COURSES[key].rating, scores)) == ratings
    assert READY_COURSES[key].pass_mark == scores[1]


async def table_vi(plug, run_master, meanwhile):
    """Return the simulator, and each lane's results with the hits that it really had."""
    site, hits = PitsRange(list(LANE_OF)), Counter()
    master = await run_master(await plug(site), PLUGINS[0], list(LANE_OF))
    firing_range = master.bus_device.capability(FiringRange)
    targets, drill = firing_range.targets, READY_COURSES["rifle_table_vi"]
    await until(lambda: all(target.is_down for target in targets), 60)
    plan = Plan(
        id="",
        started="",
        definition=Definition(drill, (drill,)),
        shooters=dict.fromkeys(LANES, Shooter()),
        stages=[1],
    )
    lanes = [
        plan.lane(n, 1, [t for t in targets if LANE_OF[t.address] == n], LABELS)
        for n in LANES
    ]
    run = Run(firing_range, plan, lanes, 0)
    shooting = asyncio.create_task(shoot(site, hits))
    await asyncio.gather(run.perform(), meanwhile(site))
    shooting.cancel()
    return site, [(lane, hits[lane["lane"]]) for lane in run.results["lanes"]]


async def test_table_vi_on_sixteen_lanes(plug, run_master):
    site, lanes = await table_vi(plug, run_master, lambda _: asyncio.sleep(0))
    assert [(n["faults"], n["score"] - hits) for n, hits in lanes] == [([], 0)] * 16
    assert {(n["passed"], n["possible"]) for n, _ in lanes} == {(True, 40), (False, 40)}
    worst = errors(site)
    assert worst["exposure_error_ms"] < 50, worst
    assert worst["phase_error_s"] < 0.5, worst


async def test_failing_targets_cost_only_their_lanes(plug, run_master):
    async def fail(site):
        await asyncio.sleep(45)
        site.silent.add(4)
        await asyncio.sleep(45)
        site.targets[4].lose_power()
        site.silent.clear()
        await asyncio.sleep(45)
        site.targets[12].stall()

    _, lanes = await table_vi(plug, run_master, fail)
    assert [lane["passed"] for lane, _ in lanes[:2]] == [None, None]
    assert [(n["faults"], n["score"] - hits) for n, hits in lanes[2:]] == [([], 0)] * 14
