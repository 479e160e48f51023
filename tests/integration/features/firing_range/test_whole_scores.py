"""A score is whole, or says that it is not."""

import asyncio

import pytest

from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.simulator import now
from tests.clock import until

STEPS = [{"targets": 1, "up_for": 1, "pause": 2}, {"targets": 2, "up_for": 3}]


async def silent(site, seconds):
    site.site.silent.add(4)
    await asyncio.sleep(seconds)
    site.site.silent.clear()


async def after_its_up(site, seconds):
    await until(lambda: 4 in site.raised())
    await asyncio.sleep(seconds)


async def silent_across_its_up(site):
    await site.until("up", 3)
    await asyncio.sleep(2.1)
    await silent(site, 1.5)


async def without_power_while_up(site):
    await after_its_up(site, 1)
    site.targets[4].lose_power()
    await silent(site, 1)


async def without_power_until_its_down(site):
    await after_its_up(site, 2)
    site.targets[4].lose_power()
    await silent(site, 0.95)


async def silent_across_its_down(site):
    await after_its_up(site, 2.7)
    silence = asyncio.create_task(silent(site, 1.5))
    await asyncio.sleep(1)
    assert site.targets[4].shoot()
    await silence


async def stalled(site):
    await site.until("up", 3)
    site.targets[4].stall()


@pytest.mark.parametrize("broadcasts", [True, False])
async def test_a_spoiled_exposure_gives_no_verdict_and_is_named(add_range, broadcasts):
    site = await add_range(4, lane_size=2, options={"pits_broadcasts": broadcasts})
    await site.drill("save_drill", name="A", steps=STEPS, pass_mark=0)
    for mishap, causes in (
        (silent_across_its_up, {"did_not_rise", "no_answer"}),
        (without_power_while_up, {"lost_power"}),
        (without_power_until_its_down, {"lost_power", "no_answer"}),
        (silent_across_its_down, {"no_answer"}),
        (stalled, {"stalled"}),
    ):
        site.site.done.clear()
        results, _ = await asyncio.gather(
            site.drill("run_drill", name="A"), mishap(site)
        )
        sound, spoiled = results["lanes"]
        assert (spoiled["status"], spoiled["passed"]) == ("target_fault", None), mishap
        (fault,) = spoiled["faults"]
        assert (fault["target"], fault["step"]) == ("Device 4", 2)
        assert fault["cause"] in causes, mishap
        assert sound["passed"], mishap
        if mishap is silent_across_its_down:
            assert spoiled["targets"][1]["exposure"] in (
                None,
                pytest.approx(4.5, abs=0.4),
            )
        await asyncio.sleep(5)


@pytest.mark.parametrize("lost", [True, False])
async def test_a_kill_counts_only_if_it_came_before_the_broadcast_down(add_range, lost):
    site = await add_range(4, lane_size=1)
    await site.drill("save_drill", name="A", steps=[{"up_for": 2}], pass_mark=1)

    def kill():
        while site.targets[4].shoot():
            pass

    def on_the_line(frame):
        if lost:
            asyncio.get_running_loop().call_later(0.16, kill)
            return lose(frame)
        kill()
        return frame

    def is_broadcast_down(frame):
        return frame.startswith(b"ATX\x03\x0e") and frame[8] == 2

    site.port.line.faults.add(Mishap(when=is_broadcast_down, request=on_the_line))
    lane = (await site.drill("run_drill", name="A"))["lanes"][3]
    assert lane["kills"] == 1
    assert lane["passed"] is (None if lost else True)


async def test_a_stall_shows_in_a_step_of_one_second(add_range):
    site = await add_range(1, lane_size=1)
    await site.drill("save_drill", name="A", steps=[{"up_for": 1}], pass_mark=0)
    running = site.begin("run_drill", name="A")
    await until(site.raised)
    site.targets[1].stall()
    with site.fails("drill_ended", status="target fault"):
        await running
    ((lane,),) = (run["lanes"] for run in await site.runs())
    assert (lane["passed"], lane["faults"][0]["cause"]) == (None, "stalled")


async def test_hits_that_were_missed_in_a_long_silence_spoil_the_score(add_range):
    site = await add_range(4, lane_size=2)
    await site.drill("save_drill", name="A", steps=[{"targets": 2, "up_for": 20}])
    running = site.begin("run_drill", name="A")
    await site.until("up", 4)
    site.site.silent.add(4)
    await site.bus.becomes(4, "raised", "unavailable")
    site.targets[4].shoot()
    site.site.silent.clear()
    lanes = (await running)["lanes"]
    assert [lane["status"] for lane in lanes] == ["completed", "target_fault"]
    assert lanes[1]["faults"][0]["cause"] == "no_answer"


async def test_one_that_misses_the_down_is_seen_to_before_the_fallen(add_range):
    site = await add_range(40, lane_size=1, hits_to_kill=1)
    await site.drill("save_drill", name="A", steps=[{"up_for": 6}])
    running = site.begin("run_drill", name="A")
    await until(lambda: 40 in site.raised(), within=60)
    rose = site.targets[40].moves[-1][0]
    await site.shoot(*range(1, 40))
    await asyncio.sleep(rose + 5.95 - now())
    site.site.silent.add(40)
    await asyncio.sleep(0.08)
    site.site.silent.clear()
    assert site.targets[40].moves[-1][1], "it has missed the broadcast"
    await asyncio.sleep(0.6)
    assert not site.targets[40].shoot()
    assert [lane["hits"] for lane in (await running)["lanes"]] == [1] * 39 + [0]
