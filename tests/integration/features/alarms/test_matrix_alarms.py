"""A matrix's alarms on the list, and accepting or cancelling several at once."""

import asyncio

from homeassistant.exceptions import HomeAssistantError
import pytest
from pytest_homeassistant_custom_component.common import async_capture_events

from multidrop_tools.simulators.pccon import Matrix
from tests.integration.building import Building


@pytest.fixture
async def site(hass, plug, add_bus):
    port = await plug(matrix := Matrix(()))
    port.line.faults.piece = 256
    bus = await add_bus(port, "pccon", {0: {"alarms": "17-19"}}, entry_id="trunk")
    site = Building(hass, bus.entry)
    site.rack, site.line = matrix.rack, port.line
    await asyncio.sleep(0.5)
    return site


async def raise_all(site, *numbers):
    for number in numbers:
        site.rack.raise_alarm(number)
    await asyncio.sleep(0.3)


async def test_alarm_without_a_sensor_is_listed_and_accepted_on_the_matrix(
    site, listen
):
    news = await listen()
    await raise_all(site, 500)
    ((alarm_id, *rest),) = await site.listed("alarms", "id", "entity_id", "alarm")
    assert (rest, news()) == ([None, 500], ["Alarm 500: matrix 0"])
    await site.do("accept_alarm", id=alarm_id, note="Fox")
    assert site.line.frames.count(b"@33,0;61\r") == 1
    assert site.rack.accepted == {(0, 500)}
    await site.do("cancel_alarm", device_id=site.device_id(0), alarm=500)
    await site.becomes("bus", "open_alarms", "0")
    assert await site.listed("history", "accepted_by", "note") == [
        ("Home Assistant", "Fox")
    ]


async def test_keyboard_accepts_on_the_list_and_a_cleared_alarm_waits(site):
    await raise_all(site, 17, 18)
    site.rack.accept_alarm(17)
    site.rack.clear_alarm(18)
    await asyncio.sleep(1)
    assert await site.listed("alarms", "alarm", "active", "accepted_by") == [
        (17, True, "Keyboard"),
        (18, False, None),
    ]
    await site.call("multidrop.accept_alarm", 0, "alarm_18")
    await site.call("multidrop.unaccept_alarm", 0, "alarm_17")
    assert await site.listed("alarms", "alarm", "accepted_by") == [(17, None)]


@pytest.mark.parametrize("action", ["accept_alarm", "cancel_alarm"])
async def test_call_on_several_sensors_says_which_were_done(site, action):
    await raise_all(site, 17, 19)
    sensors = [site.entity_id(0, f"alarm_{number}") for number in (17, 18, 19)]
    with pytest.raises(HomeAssistantError) as raised:
        await site.do(action, entity_id=sensors)
    told = raised.value.translation_placeholders
    assert (told["done"].count(","), told["failed"].count(",")) == (1, 0)
    assert "18" in told["failed"]
    assert "nothing was changed" not in str(raised.value).lower()
    assert site.rack.accepted == set(site.rack.alarms)


@pytest.mark.parametrize("ends_in", ["alarms", "history"])
async def test_cancelled_alarm_says_who_cancelled_it(site, hass_admin_user, ends_in):
    await raise_all(site, 17)
    sensor = site.entity_id(0, "alarm_17")
    if ends_in == "history":
        await site.do("accept_alarm", entity_id=sensor)
    await site.do("cancel_alarm", hass_admin_user, entity_id=sensor)
    await asyncio.sleep(1)
    assert await site.listed(ends_in, "cancelled_by") == [(hass_admin_user.name,)]
    await raise_all(site, 17)
    assert await site.listed("alarms", "cancelled_by") == [(None,)]


async def test_alarm_that_begins_during_a_reload_is_news(hass, site, listen):
    await raise_all(site, 17)
    news = await listen()
    await hass.config_entries.async_unload("trunk")
    site.rack.raise_alarm(500)
    await hass.config_entries.async_setup("trunk")
    await asyncio.sleep(2)
    assert news() == ["Alarm 500: matrix 0"]


async def test_second_accept_is_not_logged(hass, site):
    events = async_capture_events(hass, "multidrop_alarm_handled")
    await raise_all(site, 17)
    for _ in range(2):
        await site.call("multidrop.accept_alarm", 0, "alarm_17")
        await asyncio.sleep(0.5)
    assert len(events) == 1
