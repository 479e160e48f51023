"""The life of an alarm: raised, accepted, back to normal, shelved, and in the history."""

import asyncio

from homeassistant.exceptions import ServiceValidationError, Unauthorized
import pytest

from custom_components.multidrop.capabilities.alarms import alarm_list
from multidrop_tools.simulators import n2
from tests.integration.building import Building, row


async def change(site, key, *values):
    for value in values:
        site.boxes[1].set(key, value)
        await asyncio.sleep(1)


def open_count(site):
    return int(site.state("bus", "open_alarms"))


async def test_alarm_that_went_back_to_normal_waits_to_be_accepted(
    site, hass_admin_user
):
    await site.list_points(1, row("bi_3", name="Filter"))
    await change(site, "bi_3", 1, 0)
    entity_id = site.entity_id(1, "bi_3")
    columns = ("entity_id", "name", "kind", "priority", "active", "accepted_by")
    assert await site.listed("alarms", *columns) == [
        (entity_id, "Filter", "alarm", 7, False, None)
    ]
    assert open_count(site) == 1
    await site.do(
        "accept_alarm", hass_admin_user, entity_id=entity_id, note=" Changed "
    )
    assert (await site.listed("alarms"), open_count(site)) == ([], 0)
    assert await site.listed("history", "name", "accepted_by", "note") == [
        ("Filter", hass_admin_user.name, "Changed")
    ]
    assert site.commands() == []


async def test_accepted_alarm_stays_while_active_and_keeps_who_was_first(
    site, hass_admin_user
):
    await change(site, "bi_3", 1)
    await site.do("accept_alarm", hass_admin_user, device_id=site.device_id(1))
    await site.call("multidrop.accept_alarm", 1, "bi_3", note="On order")
    assert await site.listed("alarms", "active", "accepted_by", "note") == [
        (True, hass_admin_user.name, "On order")
    ]
    assert site.get("bus", "open_alarms").attributes["unaccepted"] == 0
    await change(site, "bi_3", 0)
    assert open_count(site) == 0


async def test_each_note_keeps_its_author_and_time(site, hass_admin_user, monkeypatch):
    monkeypatch.setattr(alarm_list, "MOST_NOTES", 2)
    await change(site, "bi_3", 1)
    entity_id = site.entity_id(1, "bi_3")
    await site.do("accept_alarm", hass_admin_user, entity_id=entity_id, note="Seen")
    for _ in range(2):
        await site.do("shelve_alarm", entity_id=entity_id, note="Ordered", duration=60)
    with pytest.raises(ServiceValidationError, match="2 notes at most"):
        await site.do("accept_alarm", entity_id=entity_id, note="Third")
    await site.reload()
    ((notes, latest),) = await site.listed("shelved", "notes", "note")
    assert [(note["text"], note["by"], bool(note["at"])) for note in notes] == [
        ("Seen", hass_admin_user.name, True),
        ("Ordered", "Home Assistant", True),
    ]
    assert latest == "Ordered"


async def test_active_alarm_comes_before_a_worse_one_that_has_passed(site):
    await change(site, "ai_1", 85)
    await site.call("multidrop.accept_alarm", 1, "ai_1")
    await change(site, "bi_3", 1, 0)
    assert await site.listed("alarms", "point") == [("ai_1",), ("bi_3",)]


@pytest.mark.parametrize(
    ("meanwhile", "told"),
    [
        (lambda site: site.boxes[1].set("bi_3", 1), "BI 3: alarm 0"),
        (lambda site: site.boxes[1].set("ai_1", 95), "AI 1: high_alarm 0"),
        (lambda site: site.boxes[1].set("ai_2", 40), "Airflow: low_limit 0"),
        (lambda site: site.trunk.silent.add(1), "Device 1: silent 0"),
    ],
)
async def test_alarm_that_begins_during_a_reload_is_news(
    hass, site, listen, meanwhile, told
):
    await change(site, "ai_2", 60)
    await site.list_points(1, row("ai_2", name="Airflow", low_limit=50, limit_delay=2))
    await change(site, "ai_1", 85)
    news = await listen()
    await hass.config_entries.async_unload("trunk")
    meanwhile(site)
    await hass.config_entries.async_setup("trunk")
    await asyncio.sleep(10)
    assert news() == [told]


async def test_limit_that_is_imported_after_a_reload_is_no_news(site, listen):
    news = await listen()
    await site.reload()
    await asyncio.sleep(2)
    await site.list_points(1, row("ai_2", high_limit=50, limit_delay=0))
    assert (open_count(site), news()) == (1, [])


async def test_list_and_history_outlive_a_restart_which_is_no_news(site, listen):
    await change(site, "bi_3", 1, 0)
    await site.call("multidrop.accept_alarm", 1, "bi_3")
    await change(site, "bi_3", 1, 0)
    await change(site, "ai_1", 95)
    await site.call("multidrop.accept_alarm", 1, "ai_1", note="Known")
    news, before = await listen(), await site.do("get_alarms", history=True)
    await site.reload()
    assert open_count(site) == 2
    await asyncio.sleep(3)
    assert await site.do("get_alarms", history=True) == before
    assert [len(before[name]) for name in ("alarms", "history")] == [2, 1]
    assert news() == []


async def test_alarm_that_stands_at_the_first_start_is_listed(
    hass_storage, plug, add_bus
):
    trunk = n2.example([1])
    trunk.devices[1].set("ai_1", 40)
    site = await Building.open(hass_storage, plug, add_bus, trunk=trunk)
    assert await site.listed("alarms", "point", "kind") == [("ai_1", "low_alarm")]


async def test_warning_that_becomes_an_alarm_must_be_accepted_again(site, listen):
    news = await listen()
    await change(site, "ai_1", 85)
    await site.call("multidrop.accept_alarm", 1, "ai_1")
    await change(site, "ai_1", 95, 85, 70)
    assert await site.listed("alarms", "kind", "active", "accepted_at") == [
        ("high_alarm", False, None)
    ]
    assert news() == ["AI 1: high_warning 0", "AI 1: high_alarm 0"]


async def test_chatter_is_one_row_and_shelving_hides_it_for_a_time(site, listen):
    news = await listen()
    await change(site, "bi_3", 1, 0, 1, 0, 1)
    assert await site.listed("alarms", "count") == [(3,)]
    await site.call("multidrop.shelve_alarm", 1, "bi_3", duration=10)
    await change(site, "bi_3", 0, 1)
    await site.reload()
    assert (open_count(site), await site.listed("shelved", "count")) == (0, [(4,)])
    assert len(news()) == 1
    await site.becomes("bus", "open_alarms", "1", within=11)
    await asyncio.sleep(0.1)
    assert await site.listed("alarms", "accepted_at") == [(None,)]
    assert len(news()) == 2


async def test_shelved_alarm_that_is_normal_closes_when_it_is_brought_back(site):
    await change(site, "bi_3", 1, 0)
    await site.call("multidrop.shelve_alarm", 1, "bi_3", duration={"hours": 8})
    await site.call("multidrop.shelve_alarm", 1, "bi_3", duration=0)
    lists = await site.do("get_alarms", history=True)
    assert [len(lists[name]) for name in ("alarms", "shelved", "history")] == [0, 0, 1]


async def test_history_drops_its_oldest(site, monkeypatch):
    monkeypatch.setattr(alarm_list, "HISTORY_SIZE", 2)
    for note in "abc":
        await change(site, "bi_3", 1, 0)
        await site.call("multidrop.accept_alarm", 1, "bi_3", note=note)
    assert await site.listed("history", "note") == [("c",), ("b",)]


async def test_silent_device_is_an_alarm_under_its_name_and_hides_none(site, listen):
    await change(site, "bi_3", 1)
    await site.rename(1, "Boiler house")
    news = await listen()
    site.trunk.silent.add(1)
    await site.becomes("bus", "open_alarms", "2")
    assert await site.listed("alarms", "kind", "active") == [
        ("alarm", True),
        ("silent", True),
    ]
    await site.do("accept_alarm", id=[i for (i,) in await site.listed("alarms", "id")])
    assert news() == ["Boiler house: silent 0"]
    site.trunk.silent.clear()
    await site.becomes("bus", "open_alarms", "1", within=40)


async def test_lost_bus_is_one_alarm_and_none_for_its_devices(site, listen):
    news = await listen()
    await site.port.close()
    await asyncio.sleep(15)
    assert await site.listed("alarms", "kind", "active") == [("bus_lost", True)]
    assert (open_count(site), news()) == (1, ["Test bus: bus_lost 0"])
    await site.port.open()
    await site.becomes(1, "bi_3", "off", within=40)
    assert await site.listed("alarms", "kind", "active") == [("bus_lost", False)]


async def test_a_target_narrows_the_list_and_the_trigger(
    hass_storage, plug, add_bus, listen
):
    site = await Building.open(hass_storage, plug, add_bus, (1, 2))
    news = await listen(
        target={"device_id": site.device_id(2)}, options={"priority": 5}
    )
    for box in site.boxes.values():
        box.set("bi_3", 1)
        box.set("ai_1", 85)
    await site.becomes("bus", "open_alarms", "4")
    await asyncio.sleep(0.1)
    for target, count in (
        ({"device_id": site.device_id("bus")}, 4),
        ({"entity_id": site.entity_id("bus", "open_alarms")}, 4),
        ({"device_id": site.device_id(2)}, 2),
        ({"entity_id": site.entity_id(1, "ai_1")}, 1),
    ):
        assert len(await site.listed("alarms", **target)) == count
    assert news() == ["BI 3: alarm 0"]
    await site.do("accept_alarm", device_id=site.device_id(1))
    assert site.get("bus", "open_alarms").attributes["unaccepted"] == 2
    await site.call("multidrop.accept_alarm", "bus", "open_alarms")
    assert site.get("bus", "open_alarms").attributes["unaccepted"] == 0


async def test_reminders_go_on_until_somebody_accepts(site, listen):
    news = await listen(options={"remind_every": 10})
    await change(site, "bi_3", 1, 0)
    await asyncio.sleep(20)
    await site.call("multidrop.accept_alarm", 1, "bi_3")
    await asyncio.sleep(11)
    assert news() == [f"BI 3: alarm {reminder}" for reminder in range(3)]


async def test_what_cannot_be_accepted_says_why(site, hass_read_only_user):
    await site.rename(1, "Boiler house")
    with pytest.raises(ServiceValidationError, match="Boiler house BI 3 is not on the"):
        await site.call("multidrop.accept_alarm", 1, "bi_3")
    with pytest.raises(ServiceValidationError, match="nonsense is not on the"):
        await site.do("accept_alarm", id="nonsense")
    await change(site, "bi_3", 1)
    ((alarm_id,),) = await site.listed("alarms", "id", user=hass_read_only_user)
    with pytest.raises(Unauthorized):
        await site.do("accept_alarm", hass_read_only_user, id=alarm_id)
    assert await site.listed("alarms", "accepted_at") == [(None,)]


async def test_limit_of_the_list_waits_out_its_delay_and_its_deadband(site, listen):
    limits = {"low_limit": 50, "limit_delay": 5, "deadband": 2, "alarm_priority": 9}
    await site.list_points(1, row("ai_2", name="Airflow", poll_interval=0.5, **limits))
    news = await listen()
    await change(site, "ai_2", 40, 40, 40, 55, 40, 40, 40)
    assert open_count(site) == 0
    await change(site, "ai_2", 40, 40, 40, 51)
    await site.reload()
    await asyncio.sleep(1)
    assert await site.listed("alarms", "kind", "priority", "active", "count") == [
        ("low_limit", 9, True, 1)
    ]
    await change(site, "ai_2", 54)
    assert await site.listed("alarms", "active") == [(False,)]
    assert (news(), site.commands()) == (["Airflow: low_limit 0"], [])


async def test_limit_that_is_taken_off_the_list_ends_its_alarm(site):
    await site.list_points(1, row("ai_2", high_limit=50, limit_delay=0))
    assert await site.listed("alarms", "kind", "active") == [("high_limit", True)]
    await site.list_points(1)
    assert await site.listed("alarms", "active") == [(False,)]
