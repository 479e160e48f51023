"""The notice of a silent device, a lost bus or a low battery."""

import asyncio
from pathlib import Path
import shutil

from homeassistant.components import persistent_notification
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import issue_registry as ir
from homeassistant.setup import async_setup_component
import pytest

from multidrop_tools.simulators.pits import PitsRange
from tests.clock import until


@pytest.fixture
async def watched(hass, plug, add_bus, automate, phone):
    site = PitsRange([1, 2, 3])
    site.silent.add(3)
    port = await plug(site)
    port.line.faults.piece = 256
    bus = await add_bus(port, "pits", [1, 2, 3])
    await automate(
        "alarm_notice",
        lasting={"seconds": 5},
        phones=[phone[0]],
    )
    await bus.becomes(1, "battery_low", "off")
    await bus.becomes(2, "raised", "off")
    bus.listed = []
    persistent_notification.async_register_callback(
        hass, lambda _, changed: bus.listed.extend(changed.values())
    )
    bus.site, bus.port = site, port
    bus.told = lambda: [call.data["message"] for call in phone[1]]
    return bus


async def test_a_silence_is_told_once_with_the_name_as_text(hass, watched):
    entity = er.async_get(hass).async_get(watched.entity_id(2, "raised"))
    dr.async_get(hass).async_update_device(entity.device_id, name_by_user="*B* <2>-a")
    await asyncio.sleep(1)
    watched.site.silent.add(2)
    await watched.becomes(2, "raised", "unavailable")
    assert await until(watched.told) == pytest.approx(5, abs=0.1)
    await watched.reload()
    await asyncio.sleep(12)
    assert watched.told() == ["*B* <2>-a: does not answer."]
    assert watched.listed[0]["message"] == r"\*B\* \<2\>-a: does not answer."


async def test_a_lost_bus_is_one_notice_and_a_short_loss_none(watched):
    await watched.port.close()
    await watched.becomes("bus", "state", "down")
    await watched.port.open()
    await asyncio.sleep(8)
    assert watched.told() == []
    await watched.port.close()
    await asyncio.sleep(10)
    assert watched.told() == ["Test bus: bus lost."]


async def test_a_silence_that_was_too_short_is_told_when_it_comes_to_stay(watched):
    watched.site.silent.add(2)
    await watched.becomes(2, "raised", "unavailable")
    watched.site.silent.remove(2)
    watched.master.devices["2"].peer.heard()
    await asyncio.sleep(20)
    assert watched.told() == []
    watched.site.silent.add(2)
    await until(watched.told, within=20)


async def test_a_low_battery_is_told_but_not_again_after_a_reload(watched):
    watched.site.targets[1].low_battery = True
    await until(watched.told)
    await watched.reload()
    await asyncio.sleep(8)
    assert watched.told() == ["Device 1, Battery: low battery."]


async def test_turning_the_automation_off_drops_a_notice_to_come(hass, watched):
    await watched.port.close()
    await asyncio.sleep(5)
    await hass.services.async_call(
        "automation", "turn_off", {"entity_id": "automation.test"}, blocking=True
    )
    await asyncio.sleep(8)
    assert watched.told() == []


async def test_installed_trouble_notice_still_tells_and_a_repair_says_what_to_do(
    hass, watched, automate, phone, tmp_path
):
    assert await async_setup_component(hass, "persistent_notification", {})
    copy = Path(__file__).parent / "installed/trouble_notice.yaml"
    shutil.copy(copy, tmp_path / "blueprints/automation/multidrop")
    await automate("trouble_notice", lasting={"seconds": 1}, phones=[phone[0]])
    repair = ir.async_get(hass).async_get_issue("multidrop", "trouble_notice")
    assert repair.translation_placeholders["automations"] == "Test"
    watched.site.silent.add(2)
    await until(watched.told)
    await automate("alarm_notice")
    assert not ir.async_get(hass).async_get_issue("multidrop", "trouble_notice")


async def test_an_entity_stands_for_its_device_in_the_trigger(
    hass, plug, add_bus, notes
):
    site = PitsRange([1, 2])
    bus = await add_bus(await plug(site), "pits", [1, 2])
    await bus.becomes(2, "raised", "off")
    target = {"entity_id": bus.entity_id(2, "hits")}
    automation = {
        "mode": "queued",
        "triggers": {"trigger": "multidrop.device_silent", "target": target},
        "actions": {"action": "test.note", "data": {"at": "{{ trigger.address }}"}},
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    site.silent |= {1, 2}
    await asyncio.sleep(8)
    assert bus.state(1, "raised") == "unavailable"
    assert [call.data["at"] for call in notes] == [2]
