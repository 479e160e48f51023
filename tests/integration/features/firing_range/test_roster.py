"""Who may change the roster and the drills, who sees names, and what is on record."""

import asyncio

from homeassistant.const import MATCH_ALL
from homeassistant.core import callback
from homeassistant.helpers.json import json_dumps
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import async_mock_service

from tests.integration.audit import add_user, audit, set_lists


async def test_an_operator_adds_and_fires_but_replaces_nothing(add_range, officer):
    site = await add_range(2, lane_size=1)
    await site.drill("save_roster", lane_names={1: "West"})
    await officer(site, "save_drill", name="A", steps=[{"up_for": 1}])
    for action, data in (
        ("save_drill", {"name": "a", "steps": [{"up_for": 2}]}),
        ("save_drill", {"name": "B", "old_name": "A", "steps": [{"up_for": 1}]}),
        ("delete_drill", {"name": "A"}),
        ("save_roster", {"lane_names": {1: "East"}}),
        ("save_roster", {"target_labels": "50m"}),
    ):
        with site.fails("not_supervisor"):
            await officer(site, action, **data)
    await officer(site, "save_roster", text="Ann\nBo\nCy")
    with site.fails("unknown_relay"):
        await officer(site, "run_drill", name="A", relay=3)
    (lane,) = (await officer(site, "run_drill", name="A", relay=2))["lanes"]
    assert (lane["name"], lane["shooter"], site.raised()) == ("West", "Cy", [1])


async def test_names_reach_only_operators(add_range, hass, hass_owner_user):
    site = await add_range(2, lane_size=1)
    events = []
    hass.bus.async_listen(MATCH_ALL, callback(lambda e: events.append(e.as_dict())))
    officer, guard = [await add_user(hass, name) for name in ("Officer", "Guard")]
    reader = await add_user(hass, "Reader", "system-read-only")
    await set_lists(hass, site.bus.entry, operators=[officer, reader])
    views = [site.follow("drill", user) for user in (officer, guard, reader)]
    await site.drill("save_drill", name="A", steps=[{"up_for": 1}])
    await site.drill("save_roster", text="Name,Unit\nZebedee,Zebedee's")
    await site.drill("save_roster", relays=[{1: "Zebedee"}])
    await site.drill(
        "run_drill", name="A", relay=1, lanes="1-2", shooters={2: "Zebedee II"}
    )
    await site.drill("rerun_lane", lane=1, shooter="Zebedee III")
    assert len(await site.runs(shooter="Zebedee")) == 2
    await asyncio.sleep(1)
    assert ["Zebedee" in str(view) for view in views] == [True, False, False]
    assert [view["results"]["drill"] for view in views] == ["A"] * 3
    assert "run_drill" in (recorded := json_dumps([events, await audit(hass)]))
    assert "Zebedee" not in recorded
    await set_lists(hass, site.bus.entry, operators=[guard])
    await asyncio.sleep(1)
    assert ["Zebedee" in str(view) for view in views] == [False, True, False]


async def test_raises_cease_fires_and_deletions_are_in_the_trail(
    add_range, hass, officer
):
    site = await add_range(2, lane_size=1)
    await officer(site, "save_drill", name="A", steps=[{"up_for": 1}])
    run = await officer(site, "run_drill", name="A")
    await site.bus.call("switch.turn_on", 1, "raised")
    await site.bus.call("multidrop.raise_targets", "bus", "lane_2")
    await site.bus.call("switch.turn_on", "bus", "cease_fire")
    await site.drill("delete_runs", id=run["id"])
    entries = (await audit(hass))[5::-1]
    assert [(e["entity_id"], e["what"]) for e in entries] == [
        (site.bus.entity_id("bus", "drill"), "save_drill"),
        (site.bus.entity_id("bus", "drill"), "run_drill"),
        (site.bus.entity_id(1, "raised"), "write"),
        (site.bus.entity_id("bus", "lane_2"), "raise_targets"),
        (site.bus.entity_id("bus", "cease_fire"), "write"),
        (site.bus.entity_id("bus", "drill"), "delete_runs"),
    ]
    assert (entries[1]["by"], entries[1]["new"]["run"]) == ("Officer", run["id"])
    assert entries[5]["new"] == {"deleted": 1, "id": run["id"]}


async def test_a_finished_drill_fires_its_trigger_once(add_range, hass):
    site = await add_range(1, lane_size=1)
    calls = async_mock_service(hass, "test", "told")
    said = (
        "{{ trigger.drill }} {{ trigger.status }} {{ trigger.results.lanes[0].score }}"
    )
    automations = [
        {
            "triggers": {"trigger": "multidrop.drill_finished", "options": options},
            "actions": {"action": "test.told", "data": {key: said}},
        }
        for key, options in (
            ("whole", {}),
            ("any end", {"ended_early": True}),
            ("other", {"name": "B"}),
        )
    ]
    assert await async_setup_component(hass, "automation", {"automation": automations})
    await site.drill("save_drill", name="A", steps=[{"up_for": 2}])
    running = site.begin("run_drill", name="A")
    await site.shoot(1)
    await running
    await site.drill("run_drill", name="A", wait=False)
    await site.drill("cancel_drill")
    await site.bus.reload()
    assert sorted(pair for call in calls for pair in call.data.items()) == [
        ("any end", "A cancelled 0"),
        ("any end", "A completed 1"),
        ("whole", "A completed 1"),
    ]
