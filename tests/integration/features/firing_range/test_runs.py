"""Every run is kept, and courses and re-fires add up."""

import asyncio
import csv

from homeassistant.exceptions import Unauthorized
from homeassistant.util import dt as dt_util
import pytest

from tests.clock import until
from tests.disk import seed, stored
from tests.integration.audit import audit


@pytest.fixture
async def site(add_range):
    site = await add_range(4, lane_size=2)
    for name, place in (("Near", 1), ("Far", 2)):
        steps = [{"targets": place, "up_for": 1.5}]
        await site.drill("save_drill", name=name, steps=steps, pass_mark=1)
    await site.drill("save_drill", name="Both", stages=["Near", "Far"], pass_mark=2)
    return site


async def test_runs_are_kept_found_and_deleted_only_by_an_admin(site, officer):
    first = await site.drill("run_drill", name="Near", shooters={1: "Zoë", 2: "Bo"})
    await site.drill("save_drill", name="Near", steps=[{"up_for": 9}])
    second = await officer(site, "run_drill", name="Far", countdown=5, wait=False)
    await officer(site, "cancel_drill")
    await site.bus.reload()
    cancelled, kept = (await officer(site, "get_runs"))["runs"]
    assert (cancelled["id"], cancelled["status"]) == (second["id"], "cancelled")
    assert kept == first
    assert site.bus.get("bus", "drill").attributes["results"]["id"] == first["id"]
    assert kept["definition"]["steps"] == [{"targets": "1", "up_for": 1.5, "pause": 3}]
    assert site.raised() == [1, 3]

    today = dt_util.now().date()
    assert await site.runs(shooter="ZOE", since=today, until=today) == [first]
    assert await site.runs(until="2020-01-01") == await site.runs(shooter="%") == []
    assert await site.runs(limit=1, offset=1) == [first]
    text = (await officer(site, "export_results", shooter="bo"))["csv"]
    assert {row["shooter"] for row in csv.DictReader(text.splitlines())} == {"Bo"}

    with pytest.raises(Unauthorized):
        await officer(site, "delete_runs", id=first["id"])
    with site.fails("no_runs_chosen"):
        await site.drill("delete_runs")
    assert await site.drill("delete_runs", id=first["id"]) == {"deleted": 1}
    assert await site.runs() == [cancelled]


async def test_a_run_that_a_crash_cut_off_is_listed_as_such(site, hass):
    await site.drill("run_drill", name="Both", wait=False)
    await site.shoot(1)
    await until(lambda: site.phase == "waiting")
    await site.drill("next_stage")
    await site.until("up", 2)
    entry_id = site.bus.entry.entry_id
    at_the_crash = stored(hass, entry_id)
    await hass.config_entries.async_unload(entry_id)
    await seed(hass, entry_id, at_the_crash)
    await site.bus.reload()
    (run,) = await site.runs()
    lane = run["lanes"][0]
    assert (run["status"], lane["status"], lane["passed"]) == (
        "crashed",
        "crashed",
        None,
    )
    assert [(s["status"], s["hits"]) for s in lane["stages"]] == [
        ("completed", 1),
        ("crashed", 0),
    ]


async def test_a_course_waits_adds_up_and_is_fired_again_in_part(site):
    running = site.begin("run_drill", name="Both", countdown=3, shooters={2: "Bo"})
    await asyncio.sleep(2.9)
    assert (site.phase, site.raised()) == ("countdown", [])
    await site.shoot(1, 3)
    await until(lambda: site.phase == "waiting")
    await site.bus.call("switch.turn_on", "bus", "cease_fire")
    with site.fails("cease_fire"):
        await site.drill("next_stage")
    await site.bus.call("switch.turn_off", "bus", "cease_fire")
    await asyncio.sleep(10)
    assert site.raised() == [1, 3]
    await site.drill("next_stage")
    with site.fails("not_waiting"):
        await site.drill("next_stage")
    await asyncio.sleep(2.9)
    assert site.raised() == [1, 3]
    await site.shoot(2)
    first = await running
    assert [(n["hits"], n["passed"]) for n in first["lanes"]] == [(2, True), (1, False)]

    await site.drill("run_drill", name="Near", lanes=1)
    site.site.done.clear()
    with site.fails("refire"):
        await site.drill("rerun_lane", id=first["id"], lane=2, stages=2, shooter="Cy")
    again = site.begin("rerun_lane", id=first["id"], lane=2, stages=2)
    await site.shoot(4)
    one, two = (await again)["lanes"]
    assert (site.raised(), one) == ([4], first["lanes"][0])
    assert (two["shooter"], two["hits"], two["passed"]) == ("Bo", 2, True)
    assert (two["first"]["hits"], two["first"]["passed"]) == (1, False)
    kept = (await site.runs())[2]["lanes"]
    assert kept == [one, first["lanes"][1] | {"replaced_by": again.result()["id"]}]


async def test_re_fires_of_one_run_build_on_each_other(site):
    first = await site.drill("run_drill", name="Near", shooters={1: "Ann", 2: "Bo"})
    again = site.begin("rerun_lane", id=first["id"], lane=1)
    await site.shoot(1)
    await again
    await site.drill("rerun_lane", lane=2, shooter="Cy")
    last = await site.drill("rerun_lane", id=first["id"], lane=2)
    assert [(n["shooter"], n["hits"]) for n in last["lanes"]] == [("Ann", 1), ("Bo", 0)]
    assert last["refire"]["of"] == first["id"]


async def test_a_course_keeps_its_stages(site):
    with site.fails("drill_in_course", course="Both"):
        await site.drill("delete_drill", name="near")
    for name, stages in (("More", ["Both"]), ("Near", ["Far"])):
        with site.fails("nested_course"):
            await site.drill("save_drill", name=name, stages=stages)
    with site.fails("unknown_drill"):
        await site.drill("save_drill", name="More", stages=["Other"])


async def test_a_cease_fire_in_the_countdown_raises_nothing(site):
    running = site.begin("run_drill", name="Near", countdown=3)
    await asyncio.sleep(1)
    for action in ("turn_on", "turn_off"):
        await site.bus.call(f"switch.{action}", "bus", "cease_fire")
    with site.fails("drill_ended", status="cease fire"):
        await running
    await asyncio.sleep(5)
    assert site.raised() == []


async def test_a_check_reports_on_each_target_and_its_faults_stop_a_drill(hass, site):
    site.targets[3].travel, site.targets[4].low_battery = 9, True
    report = await site.drill("check_range")
    assert site.raised() == [1, 2, 3, 4]
    assert report["passed"] is False
    assert [(t["fault"], t["warnings"]) for t in report["targets"]] == [
        (None, []),
        (None, []),
        ("did_not_rise", []),
        (None, ["battery_low"]),
    ]
    await site.bus.reload()
    await site.bus.becomes(4, "position", "down")
    with site.fails("known_faults", faults="Device 3 (did not rise)"):
        await site.drill("run_drill", name="Near")
    await site.drill("run_drill", name="Near", lanes=1)
    site.targets[3].travel = 0.6
    assert (await site.drill("check_range", lanes=2))["passed"]
    checks = [e["new"] for e in await audit(hass) if e["what"] == "check_range"]
    assert checks == [{"lanes": [2]}, None]
    assert (await site.drill("run_drill", name="Near"))["status"] == "completed"
