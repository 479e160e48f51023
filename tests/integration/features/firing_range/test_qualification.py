"""Rounds, ratings, settings, labels and alibis: what a qualification needs of a run."""

import asyncio
import json

import pytest

from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import until

HOLD = {"mode": "hold"}


@pytest.fixture
async def site(add_range):
    return await add_range(4, lane_size=2)


def column(results, key):
    return [lane[key] for lane in results["lanes"]]


async def test_rounds_cap_a_score_and_the_rest_is_suspect(site):
    steps = [
        {"targets": 1, "up_for": 2, "rounds": 8, "points": 5},
        {"up_for": 2, "count_once": True},
    ]
    rules = {"pass_mark": 41, "ratings": {"Fair": 30, "Good": 42}}
    await site.drill("save_drill", name="A", steps=steps, target_settings=HOLD, **rules)
    running = site.begin("run_drill", name="A")
    await site.shoot(*[1] * 25, *[3] * 5)
    await site.shoot(2, 2, 2, 1, 4)
    results = await running
    assert column(results, "hits") == [29, 6]
    assert column(results, "score") == [42, 26]
    assert column(results, "possible") == [42, 42]
    assert column(results, "suspect_hits") == [17, 0]
    assert column(results, "passed") == [True, False]
    assert column(results, "rating") == ["Good", None]
    exposures = results["lanes"][0]["exposures"]
    assert [(e["step"], e["place"], e["hits"]) for e in exposures] == [
        (1, 1, 25),
        (2, 1, 1),
        (2, 2, 3),
    ]


async def test_a_failed_stage_fails_a_course_whatever_its_total(site):
    for name, place in (("Near", 1), ("Far", 2)):
        steps = [{"targets": place, "up_for": 2}]
        await site.drill("save_drill", name=name, steps=steps, pass_mark=1)
    rules = {"pass_mark": 2, "ratings": {"Fair": 2}, "pass_each_stage": True}
    await site.drill("save_drill", name="Both", stages=["Near", "Far"], **rules)
    running = site.begin("run_drill", name="Both")
    await site.shoot(1, 1, 1, 3)
    await site.next_stage()
    await site.shoot(4)
    results = await running
    assert [(n["score"], n["passed"], n["rating"]) for n in results["lanes"]] == [
        (3, False, None),
        (2, True, "Fair"),
    ]


async def test_settings_are_set_first_and_each_run_keeps_those_that_it_had(site):
    steps, wanted = [{"up_for": 2}], {"mode": "hold", "hits_to_kill": 1}
    await site.drill("save_drill", name="Plain", steps=steps)
    await site.drill("save_drill", name="Set", steps=steps, target_settings=wanted)
    await site.bus.call("number.set_value", 4, "sensitivity", value=7)
    plain = await site.drill("run_drill", name="Plain")
    had = {"mode": "stay_down", "sensitivity": None, "hits_to_kill": 3}
    assert plain["target_settings"] == had
    assert plain["lanes"][1]["targets"][1]["settings"] == had | {"sensitivity": 7}

    running = site.begin("run_drill", name="Set", countdown=3)
    await until(lambda: site.phase == "countdown")
    assert {(t.mode, t.hits_to_kill) for t in site.targets.values()} == {(4, 1)}
    await site.shoot(1, 1)
    results = await running
    assert results["target_settings"] == had | wanted
    assert column(results, "kills") == [2, 0]


async def test_a_target_that_refuses_its_settings_gets_no_verdict(site):
    rules = {"pass_mark": 0, "target_settings": {"hits_to_kill": 1}}
    await site.drill("save_drill", name="A", steps=[{"up_for": 2}], **rules)
    site.faults.add(Mishap(when=b"ATX\0\x0e\0\0\3\0", request=lose, times=100))
    results = await site.drill("run_drill", name="A")
    assert column(results, "passed") == [True, None]
    assert results["lanes"][1]["faults"][0]["cause"] == "wrong_settings"
    assert site.raised() == [1, 2]


async def test_steps_name_labels_and_a_range_is_told_which_it_lacks(site):
    steps = [{"targets": "300", "up_for": 1}, {"targets": "50l", "up_for": 1}]
    await site.drill("save_drill", name="A", steps=steps)
    with site.fails("missing_targets", labels="300, 50l"):
        await site.drill("run_drill", name="A")
    with site.fails("label_is_place"):
        await site.drill("save_roster", target_labels="2, 300")
    await site.drill("save_roster", target_labels="50L, 300")
    results = await site.drill("run_drill", name="A")
    assert site.raised() == [2, 4, 1, 3]
    assert [e["label"] for e in results["lanes"][0]["exposures"]] == ["300", "50L"]
    await site.drill("save_drill", ready="rifle_table_vi")
    with site.fails("missing_targets", labels="50R, 100m, 150m, 200m, 250m"):
        await site.drill("run_drill", name="Rifle Table VI")


async def test_an_alibi_fires_only_what_a_target_spoilt(site, officer):
    steps = [{"targets": n, "up_for": 2, "rounds": 1} for n in (1, 2, 1)]
    await site.drill("save_drill", name="A", steps=steps, pass_mark=3, go_on=True)
    running = site.begin("run_drill", name="A", shooters={2: "Bo"})
    await site.shoot(3)
    site.targets[4].stall()
    await site.until("up", 2)
    await site.shoot(3)
    spoilt = (await running)["lanes"][1]
    assert (spoilt["status"], spoilt["score"]) == ("target_fault", 2)
    site.targets[4].stall(False)
    await asyncio.sleep(5)
    site.site.done.clear()
    with site.fails("no_alibi", lane="1"):
        await officer(site, "rerun_lane", lane=1, alibi=True)
    with site.fails("alibi_officer"):
        await site.drill("rerun_lane", lane=2, alibi=True)
    again = asyncio.create_task(officer(site, "rerun_lane", lane=2, alibi=True))
    await site.shoot(4)
    lane = (await again)["lanes"][1]
    assert (site.raised(), lane["score"], lane["passed"]) == ([4], 3, True)
    assert lane["alibi"] == [{"by": "Officer", "faults": spoilt["faults"]}]
    assert [e["step"] for e in lane["exposures"] if e.get("alibi")] == [2]


async def test_a_shooters_standing_result_is_the_newest_for_record(site):
    await site.drill("save_drill", name="A", steps=[{"up_for": 2}], pass_mark=1)
    await site.drill("save_roster", text="Name,Badge\nAnn,7\nAnnette,8")
    for shots, for_record in (((3,), True), ((1,), True), ((1, 1), False)):
        data = {"relay": 1, "for_record": for_record, "officer": "Lee"}
        running = site.begin("run_drill", name="A", **data)
        await site.shoot(*shots)
        await running
    found = await site.drill("get_runs", shooter="ann", standing=True)
    (run,) = found["standing"]
    (lane,) = run["lanes"]
    assert (run["id"], run["officer"]) == (found["runs"][1]["id"], "Lee")
    assert (lane["shooter"], lane["details"], lane["score"]) == ("Ann", {"id": "7"}, 1)


async def test_drills_come_from_a_file_and_a_rename_makes_no_copy(site):
    def saved():
        return site.bus.get("bus", "drill").attributes["drills"]

    near = {"name": "Near", "steps": [{"up_for": 1}]}
    file = json.dumps({"drills": [{"name": "Day", "stages": ["Near"]}, near]})
    for _ in range(2):
        await site.drill("save_drill", file=file)
    other = {"drills": [near | {"name": "New"}, near | {"pass_mark": 1}]}
    with site.fails("drill_differs", name="Near"):
        await site.drill("save_drill", file=json.dumps(other))
    for text in ("", "[]", file[:-9], '{"drills": [1]}', "[" * 100_000):
        with site.fails("drill_file"):
            await site.drill("save_drill", file=text)
    assert saved() == ["Day", "Near"]
    await site.drill("save_drill", **near | {"name": "Close", "old_name": "near"})
    await site.bus.reload()
    assert saved() == ["Close", "Day"]
    await site.bus.becomes(4, "position", "down")
    lane = (await site.drill("run_drill", name="Day"))["lanes"][0]
    assert [stage["drill"] for stage in lane["stages"]] == ["Close"]
