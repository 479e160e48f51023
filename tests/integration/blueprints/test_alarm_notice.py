"""The notice of an alarm, and its escalation."""

import asyncio

import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

NOTE = [{"action": "test.note", "data": {"text": "{{ message }}"}}]


@pytest.fixture(autouse=True)
def notifications(hass):
    async_mock_service(hass, "persistent_notification", "create")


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
