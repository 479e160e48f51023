"""A controller that is replaced, and has lost what was written to the old one."""

import asyncio

from homeassistant.components.repairs import repairs_flow_manager
from homeassistant.setup import async_setup_component
import pytest

from multidrop_tools.simulators import n2
from tests.clock import until
from tests.integration.audit import audit
from tests.integration.building import Building, row

SETPOINT, HIGH_ALARM = b">012500428A0000C7\r", b">0121000B42AA00003E\r"


@pytest.fixture
async def site(hass, hass_storage, plug, add_bus):
    assert await async_setup_component(hass, "repairs", {})
    site = await Building.open(hass_storage, plug, add_bus)
    await site.list_points(1, row("adf_1", name="Heating", writable=True))
    await site.call("number.set_value", 1, "adf_1_control", value=69)
    await site.call("multidrop.set_point_attributes", 1, "ai_1", high_alarm=85)
    assert site.commands() == [SETPOINT, HIGH_ALARM]
    return site


async def replace(site):
    site.boxes[1] = n2.air_handler()
    await asyncio.sleep(4)


async def repair(site, choice):
    """Return the table that the dialog shows, and how the dialog ends."""
    flows, (issue,) = repairs_flow_manager(site.hass), site.repairs()
    menu = await flows.async_init("multidrop", data={"issue_id": issue.issue_id})
    end = await flows.async_configure(menu["flow_id"], {"next_step_id": choice})
    return menu["description_placeholders"]["table"].splitlines(), end


async def test_new_controller_is_told_of_and_restored_only_when_asked(site):
    await replace(site)
    await site.rename(1, "Room 12")
    assert site.repairs()[0].translation_placeholders["device"] == "Room 12"
    await site.reload()
    await asyncio.sleep(2)
    assert await site.listed("alarms", "kind", "active") == [("settings_differ", True)]
    assert site.commands() == []
    table, end = await repair(site, "restore")
    assert table == ["| Heating | 69 | 72 |", "| AI 1, high alarm | 85 | 90 |"]
    assert (end["type"], site.commands()) == ("create_entry", [SETPOINT, HIGH_ALARM])
    assert (site.repairs(), await site.listed("alarms", "active")) == ([], [(False,)])
    entry = (await audit(site.hass))[0]
    assert (entry["old"]["Heating"], entry["new"]["Heating"]) == ("72", "69")


async def test_controller_that_was_replaced_while_the_bus_was_off_is_noticed(
    hass, site
):
    await hass.config_entries.async_unload("trunk")
    await replace(site)
    await hass.config_entries.async_setup("trunk")
    await until(site.repairs)


async def test_values_that_the_user_keeps_are_not_asked_about_again(site):
    await replace(site)
    await repair(site, "keep")
    await replace(site)
    assert (site.repairs(), site.commands()) == ([], [])


async def test_a_change_at_the_keypad_and_a_power_cut_are_no_loss(site):
    site.boxes[1].set("adf_1", 70)
    await site.becomes(1, "adf_1", "70.0")
    site.boxes[1].reset()
    await asyncio.sleep(8)
    assert site.repairs() == []


async def test_value_that_is_refused_stays_listed_and_the_rest_is_restored(site):
    await replace(site)
    site.boxes[1].points["adf_1"].span = (70, 80)
    _, end = await repair(site, "restore")
    assert end["reason"] == "not_restored"
    assert end["description_placeholders"]["table"] == "| Heating | 69 | 72 |"
    assert list(site.boxes[1].executed) == ["write ai_1.11 85"]
    assert site.repairs()
