"""What stands after a re-fire, however that ends."""

import csv

import pytest

from tests.disk import seed, stored


@pytest.fixture
async def site(add_range):
    site = await add_range(4, lane_size=2, hits_to_kill=10)
    for name, place in (("Near", 1), ("Far", 2)):
        await site.drill(
            "save_drill", name=name, steps=[{"targets": place, "up_for": 2}]
        )
    await site.drill("save_drill", name="Both", stages=["Near", "Far"], pass_mark=12)
    return site


async def failed_course(site):
    running = site.begin("run_drill", name="Both", shooters={1: "Ann", 2: "Bo"})
    await site.next_stage()
    return await running


def shown(site):
    return site.bus.get("bus", "drill").attributes["results"]


async def test_one_that_is_resumed_keeps_the_stage_just_fired(site):
    first = await failed_course(site)
    again = site.begin("rerun_lane", lane=1)
    await site.shoot(*[1] * 6)
    await site.next_stage()
    await site.shoot(2)
    for action in ("turn_on", "turn_off"):
        await site.bus.call(f"switch.{action}", "bus", "cease_fire")
    with site.fails("drill_ended"):
        await again
    resumed = site.begin("rerun_lane", lane=1, stages=2)
    await site.shoot(*[2] * 6)
    lane = (await resumed)["lanes"][0]
    assert (lane["hits"], lane["passed"], lane["first"]["passed"]) == (12, True, False)

    listed = (await site.runs(id=first["id"]))[0]["lanes"]
    assert [n.get("replaced_by") for n in listed] == [resumed.result()["id"], None]
    text = (await site.drill("export_results", since="2020-01-01"))["csv"]
    rows = csv.DictReader(text.splitlines())
    assert [
        (r["shooter"], r["result"]) for r in rows if not (r["stage"] or r["target"])
    ] == [("Ann", "replaced"), ("Bo", "fail"), ("Ann", "replaced"), ("Ann", "pass")]


async def test_one_that_is_aborted_shows_its_own_run_and_replaces_nothing(site):
    first = await failed_course(site)
    await site.drill("run_drill", name="Near")
    await site.drill("rerun_lane", id=first["id"], lane=1, wait=False)
    await site.shoot(1)
    await site.drill("cancel_drill")
    assert shown(site)["id"] == first["id"]
    assert await site.runs(id=first["id"]) == [first]


@pytest.mark.parametrize("action", ["run_drill", "rerun_lane"])
async def test_the_last_results_after_a_crash_are_of_what_it_cut_off(
    site, hass, action
):
    first = await failed_course(site)
    await site.drill("run_drill", name="Near")
    data = {"name": "Far"} if action == "run_drill" else {"id": first["id"], "lane": 1}
    cut_off = await site.drill(action, wait=False, **data)
    await site.until("up", 2 if action == "run_drill" else 1)
    at_the_crash = stored(hass, entry_id := site.bus.entry.entry_id)
    await hass.config_entries.async_unload(entry_id)
    await seed(hass, entry_id, at_the_crash)
    await site.bus.reload()
    meant = (cut_off, "crashed") if action == "run_drill" else (first, "completed")
    assert (shown(site)["id"], shown(site)["status"]) == (meant[0]["id"], meant[1])
