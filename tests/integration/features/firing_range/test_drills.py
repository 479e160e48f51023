"""Drills, from saving one to its scores."""

import asyncio
import csv
import random

from homeassistant.core import Context
from homeassistant.exceptions import Unauthorized
import probatio
import pytest

from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import until
from tests.disk import seed, stored

TWO_STEPS = [{"targets": 1, "up_for": 2, "pause": 1}, {"targets": "2", "up_for": 2}]


@pytest.fixture
async def site(add_range):
    site = await add_range(4, lane_size=2)
    await site.drill("save_drill", name="Qualify", steps=TWO_STEPS, pass_mark=3)
    return site


def run(site, **data):
    return asyncio.create_task(site.drill("run_drill", name="qualify", **data))


def last(site):
    return site.bus.get("bus", "drill").attributes["results"]


def column(results, key):
    return [lane[key] for lane in results["lanes"]]


async def test_a_drill_scores_each_lane_and_one_can_be_run_again(site, hass, tmp_path):
    running = run(site, shooters={"1": "=Ann", "2": "Bo"})
    await site.until("up", 1, 3)
    state = site.bus.get("bus", "drill")
    assert (state.state, state.attributes["step"]) == ("running", 1)
    with site.fails("drill_running"):
        await site.drill("run_drill", name="Qualify")
    for address in (1, 1, 1, 3):
        site.targets[address].shoot()
    await site.until("up", 2, 4)
    await asyncio.sleep(1)
    site.targets[2].shoot()
    results = await running
    assert site.raised() == [1, 3, 2, 4]
    assert column(results, "hits") == [4, 1]
    assert column(results, "kills") == [1, 0]
    assert column(results, "passed") == [True, False]
    first_hits = [t["time_to_first_hit"] for t in results["lanes"][0]["targets"]]
    assert first_hits == pytest.approx([0.7, 1.7], abs=0.1)
    assert site.targets[4].moves[0][0] - site.targets[3].moves[1][0] == pytest.approx(
        1, abs=0.1
    )

    await site.bus.reload()
    await site.bus.becomes(4, "position", "down")
    again = asyncio.create_task(site.drill("rerun_lane", lane=2))
    await site.until("up", 3)
    for _ in range(3):
        site.targets[3].shoot()
    results = await again
    assert site.raised()[4:] == [3, 4]
    assert column(results, "hits") == [4, 3]
    assert column(results, "shooter") == ["=Ann", "Bo"]
    assert last(site)["id"] == results["id"]

    hass.config.media_dirs = {"local": str(tmp_path)}
    hass.config.allowlist_external_dirs = {str(tmp_path)}
    response = await site.drill("export_results", filename="day/scores.csv")
    text = (tmp_path / "day/scores.csv").read_bytes().decode("utf-8-sig")
    assert text == response["csv"]
    rows = list(csv.DictReader(text.splitlines()))
    assert [(r["shooter"], r["target"], r["hits"], r["result"]) for r in rows[:4]] == [
        ("'=Ann", "", "4", "pass"),
        ("'=Ann", "Device 1", "3", ""),
        ("'=Ann", "Device 2", "1", ""),
        ("Bo", "", "3", "pass"),
    ]
    for name in ("../scores.csv", "scores.yaml"):
        with site.fails("results_path"):
            await site.drill("export_results", filename=name)
    with site.fails("results_not_saved"):
        await site.drill("export_results", filename="day/scores.csv/more.csv")


async def test_only_an_administrator_writes_a_file(site, hass, hass_admin_user):
    await run(site)
    user = await hass.auth.async_create_user("Officer", group_ids=["system-users"])
    data = {"entity_id": site.bus.entity_id("bus", "drill"), "filename": "a.csv"}
    with pytest.raises(Unauthorized):
        await hass.services.async_call(
            "multidrop", "export_results", data, True, Context(user_id=user.id)
        )


@pytest.mark.parametrize("same_settings", [True, False])
async def test_forty_targets_get_the_same_exposure(add_range, same_settings):
    site = await add_range(42, lane_size=5)
    # Its probes hold the wire for a whole timeout.
    site.faults.add(Mishap(when=b"ATX\1\3\0\0\x2a", reply=lose, times=10_000))
    if not same_settings:
        await site.bus.call("number.set_value", 7, "sensitivity", value=9)
    await site.drill("save_drill", name="Qualify", steps=[{"up_for": 3}])
    results = await run(site, lanes="1-8")
    assert {done.broadcast for done in site.did("up")} == {same_settings}
    moves = [site.targets[address].moves for address in range(1, 41)]
    exposures = [down - up for (up, _), (down, _) in moves]
    assert exposures == pytest.approx([3] * 40, abs=0.05)
    assert set(column(results, "status")) == {"completed"}
    assert results["exposure_spread"] < 0.05


async def test_random_order_is_the_same_for_all_lanes(add_range):
    site = await add_range(8, lane_size=4)
    steps = [{"targets": [n], "up_for": 1, "pause": 0} for n in (1, 2, 3, 4)]
    await site.drill("save_drill", name="Qualify", steps=steps, random_order=True)
    random.seed(1)
    await run(site)
    first, second = site.raised()[::2], site.raised()[1::2]
    assert sorted(first) == [1, 2, 3, 4] != first
    assert second == [address + 4 for address in first]


@pytest.mark.parametrize(
    ("how", "status"),
    [
        ("cancel", "cancelled"),
        ("script", "cancelled"),
        ("reload", "cancelled"),
        ("cease", "cease_fire"),
        ("unplug", "link_lost"),
        ("cut", "target_fault"),
    ],
)
async def test_a_drill_that_is_ended_lowers_and_never_resumes(site, how, status):
    running = run(site)
    await site.until("up", 1, 3)
    match how:
        case "cancel":
            await site.drill("cancel_drill")
            assert site.targets[1].position == "down"
        case "script":
            running.cancel()
        case "reload":
            await site.bus.reload()
        case "cease":
            await site.bus.call("switch.turn_on", "bus", "cease_fire")
            await site.bus.call("switch.turn_off", "bus", "cease_fire")
        case "unplug":
            await site.port.close()
            await asyncio.sleep(0.1)
            await site.port.open()
        case "cut":
            site.faults.cut = True
            await asyncio.sleep(6)
            site.faults.cut = False
    if how != "script":
        with site.fails("drill_ended"):
            await running
    await site.until("down", 1, 3)
    await asyncio.sleep(6)
    assert site.raised() == [1, 3]
    assert (site.bus.state("bus", "drill"), last(site)["status"]) == ("idle", status)
    assert column(last(site), "passed") == [None, None]


async def test_a_cease_fire_does_not_wait_for_a_down_that_holds_the_wire(site):
    running = run(site)
    await until(site.raised)
    await asyncio.sleep(1.75)
    since = len(site.port.line.frames)
    ceasing = site.start("switch.turn_on", "bus", "cease_fire")
    await asyncio.sleep(0.01)
    assert site.sent(since)[0].startswith("41 54 58 03 0E 00 FF FF 02")
    await asyncio.gather(ceasing, running, return_exceptions=True)


async def test_targets_left_up_by_a_crash_are_lowered(site, hass):
    await site.drill("save_drill", name="Qualify", steps=[{"up_for": 60}])
    running = run(site, lanes=1)
    await site.until("up", 1, 2)
    await site.bus.entry.runtime_data.store.flush()
    at_the_crash = stored(hass, site.bus.entry.entry_id)
    site.faults.cut = True
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    await asyncio.gather(running, return_exceptions=True)
    await seed(hass, site.bus.entry.entry_id, at_the_crash)
    site.faults.cut = False
    await site.bus.reload()
    await site.until("down", 1, 2)
    assert site.raised() == [1, 2]


async def test_a_lane_that_someone_lowers_leaves_the_drill(site):
    running = run(site)
    await site.until("up", 1, 3)
    await site.bus.call("button.press", 3, "lower")
    assert column(await running, "status") == ["completed", "interrupted"]
    assert site.raised() == [1, 3, 2]


async def test_a_lane_whose_target_does_not_rise_is_not_scored(site):
    site.targets[3].stall()
    results = await run(site)
    assert column(results, "status") == ["completed", "target_fault"]
    assert column(results, "passed") == [False, None]


async def test_an_unequal_exposure_is_reported(site, caplog):
    await site.bus.call("switch.turn_on", 3, "moonglow")
    site.faults.add(Mishap(when=lambda f: f[3] == 0 and f[8] == 2, request=lose))
    assert (await run(site))["exposure_spread"] > 0.1
    assert "exposures differed" in caplog.text


async def test_a_rerun_that_is_cancelled_keeps_the_score(site):
    with site.fails("no_results"):
        await site.drill("rerun_lane", lane=1)
    with site.fails("no_results"):
        await site.drill("export_results")
    results = await run(site)
    again = asyncio.create_task(site.drill("rerun_lane", lane=1, shooter="Cy"))
    await site.until("up", 1)
    await site.drill("cancel_drill")
    with site.fails("drill_ended"):
        await again
    assert (last(site)["id"], last(site)["status"]) == (results["id"], "completed")


async def test_bad_input_moves_nothing(site):
    for step in ({}, {"up_for": 0}, {"up_for": "x"}, {"up_for": 2, "target": 1}):
        with site.fails("drill_step", step="2"):
            await site.drill("save_drill", name="Qualify", steps=[{"up_for": 1}, step])
    with site.fails("drill_steps"):
        await site.drill("save_drill", name="Qualify", steps=[])
    with site.fails("unknown_drill", drills="Qualify"):
        await site.drill("run_drill", name="Other")
    for data in ({"lanes": [1, 3]}, {"shooters": {3: "Cy"}}):
        with site.fails("empty_lane", lane="3"):
            await run(site, **data)
    await site.drill("save_drill", name="Long", steps=[{"up_for": 1, "targets": 3}])
    with site.fails("short_lane", lane="1"):
        await site.drill("run_drill", name="Long")
    await site.drill("delete_drill", name="Long")
    assert site.bus.get("bus", "drill").attributes["drills"] == ["Qualify"]
    site.site.silent.add(4)
    await site.bus.becomes(4, "raised", "unavailable")
    with site.fails("silent_targets", targets="Device 4"):
        await run(site)
    assert site.sent() == []


async def test_what_is_too_large_or_nested_is_refused(site):
    step, nested = {"up_for": 1}, [1]
    for _ in range(5000):
        nested = [nested]
    for key, data in (
        ("overlong_name", {"name": "x" * 1_000_000}),
        ("drill_steps", {"steps": [step] * 201}),
        ("drill_step", {"steps": [step | {"targets": nested}]}),
        ("drill_step", {"steps": [step | {"targets": "1," * 1000}]}),
        ("course_stages", {"steps": [], "stages": ["Qualify"] * 21}),
    ):
        with site.fails(key):
            await site.drill("save_drill", **{"name": "A", "steps": [step]} | data)
    with site.fails("number_list"):
        await run(site, lanes=nested)
    with site.fails("overlong_name"):
        await run(site, shooters={1: "x" * 101})
    with site.fails("shooter_not_run", shooter="Bo", lane="2"):
        await run(site, lanes=1, shooters={2: "Bo"})
    await site.drill("save_drill", name="x" * 100, steps=[step] * 200)
    assert site.sent() == []


async def test_a_lost_up_takes_only_its_lane_out_of_the_drill(site):
    await site.bus.call("switch.turn_on", 3, "moonglow")
    site.faults.add(Mishap(when=b"ATX\0\x0e\0\0\3\1", request=lose))
    assert column(await run(site), "status") == ["completed", "target_fault"]
    assert site.raised() == [1, 2]


async def test_shooters_can_be_the_rows_of_the_editor(site):
    rows = [{"lane": 2, "shooter": "Bo"}]
    with pytest.raises(probatio.Invalid, match="more than one shooter"):
        await run(site, shooters=rows * 2)
    assert column(await run(site, shooters=rows), "shooter") == [None, "Bo"]
