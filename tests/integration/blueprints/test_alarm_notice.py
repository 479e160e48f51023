"""The notice of an alarm, and its escalation."""

import asyncio

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import issue_registry as ir
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from tests.integration.building import Building

NOTE = [{"action": "test.note", "data": {"text": "{{ message }}"}}]


async def test_notice_escalates_until_somebody_accepts(plant, automate, phone, notes):
    device_id, notices = phone
    await automate(
        "alarm_notice",
        phones=[device_id],
        escalate_after={"seconds": 10},
        escalation=NOTE,
    )
    box = plant.trunk.devices[1]
    box.set("ai_1", 85)
    box.set("bi_3", 1)
    await asyncio.sleep(2)
    assert (len(notices), notes) == (1, [])
    box.set("bi_3", 0)
    await asyncio.sleep(10)
    await plant.call("multidrop.accept_alarm", 1, "bi_3")
    await asyncio.sleep(11)
    repeated = "Not accepted yet. Device 1, BI 3: alarm, now back to normal."
    assert [n.data["message"] for n in notices] == ["Device 1, BI 3: alarm.", repeated]
    assert [note.data["text"] for note in notes] == [repeated]


async def test_second_phone_hears_only_of_what_nobody_accepts(plant, automate, phone):
    device_id, notices = phone
    await automate(
        "alarm_notice", escalate_after={"seconds": 10}, escalation_phones=[device_id]
    )
    plant.trunk.silent.add(2)
    await asyncio.sleep(19)
    assert [notice.data["message"] for notice in notices] == [
        "Not accepted yet. Device 2: does not answer."
    ]


@pytest.mark.parametrize("fault", ["missing_phone", "deaf_phone"])
async def test_phone_that_cannot_be_told_costs_only_itself(
    hass, plant, automate, phone, notes, fault
):
    (entry := MockConfigEntry(domain="mobile_app")).add_to_hass(hass)
    old = dr.async_get(hass).async_get_or_create(
        config_entry_id=entry.entry_id, identifiers={("mobile_app", "0")}, name="Old"
    )
    await automate(
        "alarm_notice",
        phones=[old.id, phone[0]],
        notice=[{"action": "notify.gone"}],
        escalate_after={"seconds": 10},
        escalation=NOTE,
    )
    if fault == "missing_phone":
        dr.async_get(hass).async_remove_device(old.id)
    plant.trunk.devices[1].set("bi_3", 1)
    await asyncio.sleep(12)
    assert (len(phone[1]), len(notes)) == (2, 1)
    issue = ir.async_get(hass).async_get_issue("multidrop", f"{fault}_{old.id}")
    assert issue.translation_key == fault
    assert issue.translation_placeholders["sender"] == "Test"
    await automate("alarm_notice", phones=[phone[0]])
    assert not [key for key in ir.async_get(hass).issues if key[0] == "multidrop"]


@pytest.fixture
async def twelve(hass_storage, plug, add_bus):
    site = await Building.open(hass_storage, plug, add_bus, range(1, 13))
    await asyncio.sleep(10)
    return site


async def test_loss_of_power_gives_one_reminder_in_each_period(twelve, automate, phone):
    await automate("alarm_notice", phones=[phone[0]], escalate_after={"seconds": 10})
    twelve.trunk.silent |= set(range(1, 13))
    await asyncio.sleep(40)
    assert len(phone[1]) <= 8
    phone[1].clear()
    await asyncio.sleep(30)
    told = [notice.data["message"] for notice in phone[1]]
    assert [text[:33] for text in told] == ["Not accepted yet. 12 alarms wait."] * 3
    assert told[0].endswith("does not answer. The alarm list has the rest.")


async def test_flood_is_gathered_but_a_worse_alarm_does_not_wait(
    twelve, automate, phone
):
    await automate("alarm_notice", phones=[phone[0]], priority=1)
    for box in twelve.boxes.values():
        box.set("ai_1", 85)
    await asyncio.sleep(4)
    twelve.boxes[5].set("bi_3", 1)
    await asyncio.sleep(3)
    assert [n.data["message"] for n in phone[1][3:]] == ["Device 5, BI 3: alarm."]
    await asyncio.sleep(10)
    assert [n.data["message"][:14] for n in phone[1][4:]] == ["9 more alarms."]
