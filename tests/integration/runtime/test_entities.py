"""Points become entities, which show what the device said and command it."""

import asyncio

from homeassistant.components.camera import async_get_image
from homeassistant.config_entries import ConfigEntryState
from homeassistant.const import EVENT_STATE_CHANGED
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import (
    MockConfigEntry,
    async_capture_events,
)

from custom_components.multidrop import async_remove_config_entry_device
from custom_components.multidrop.core import Event, Kind, Part, Point
from multidrop_tools.simulators.faults import Mishap, lose
from tests.toy import POINTS, ToyBus


@pytest.fixture
async def site(plug, add_bus, toy_protocol):
    toys = ToyBus([1, 2])
    port = await plug(toys)
    bus = await add_bus(port, "toy", [1, 2])
    await asyncio.sleep(1)
    return toys, port, bus


async def test_entities_show_their_own_devices_values(site):
    _, port, bus = site
    assert bus.entity_id(2, "flow") == "sensor.device_2_flow"
    assert (bus.state(1, "level"), bus.state(2, "flow")) == ("10.0", "21.0")
    assert bus.get(1, "door").attributes["device_class"] == "door"
    assert b">1 get spare\n" not in port.line.frames


async def test_change_writes_one_state(hass, site):
    toys, _, bus = site
    events = async_capture_events(hass, EVENT_STATE_CHANGED)
    unchanged = bus.get(2, "door").last_reported
    toys.values[1]["door"] = 1
    await asyncio.sleep(5)
    assert [event.data["entity_id"] for event in events] == [bus.entity_id(1, "door")]
    assert bus.get(2, "door").last_reported == unchanged


@pytest.mark.parametrize(
    ("action", "key", "data", "done", "state"),
    [
        ("switch.turn_on", "lamp", {}, "1 set lamp 1", "on"),
        ("switch.turn_off", "mast", {}, "1 set mast 0", "off"),
        ("number.set_value", "gain", {"value": 4}, "1 set gain 4", "4.0"),
        ("select.select_option", "mode", {"option": "b"}, "1 set mode b", "b"),
    ],
)
async def test_action_returns_with_the_new_state(site, action, key, data, done, state):
    toys, _, bus = site
    await bus.call(action, 1, key, **data)
    assert toys.done == [done]
    assert bus.state(1, key) == state


async def test_error_names_the_device_and_the_cause(site):
    _, port, bus = site
    port.line.faults.add(Mishap(when=b"horn", reply=lose))
    with pytest.raises(HomeAssistantError, match="Device 1 did not confirm") as error:
        await bus.call("button.press", 1, "horn")
    assert error.value.translation_key == "outcome_unknown"


async def test_assumed_state_is_restored_without_sending(site):
    toys, _, bus = site
    await bus.call("select.select_option", 1, "mode", option="b")
    await bus.reload()
    await asyncio.sleep(3)
    assert bus.state(1, "mode") == "b"
    assert toys.done == ["1 set mode b"]


async def test_event_reaches_only_its_entity(site):
    *_, bus = site
    bus.master.devices["1"].emit(Event(type="knock", key="knock", data={"times": 2}))
    assert bus.get(1, "knock").attributes["times"] == 2
    assert bus.state(2, "knock") == "unknown"


async def test_silent_device_is_unavailable_and_returns(site):
    toys, _, bus = site
    toys.silent.add(1)
    await bus.becomes(1, "level", "unavailable")
    assert bus.state(2, "level") == "20.0"
    toys.silent.clear()
    await bus.becomes(1, "level", "10.0", within=35)


async def test_update_entity_polls_the_point_next(hass, plug, add_bus, toy_protocol):
    toys = ToyBus([1])
    bus = await add_bus(await plug(toys), "toy", {1: {"interval": 60}})
    await async_setup_component(hass, "homeassistant", {})
    await bus.becomes(1, "level", "10.0")
    toys.values[1]["level"] = 3
    await bus.call("homeassistant.update_entity", 1, "level")
    await bus.becomes(1, "level", "3.0", within=0.5)


async def test_camera_has_a_picture(hass, site):
    image = await async_get_image(hass, site[2].entity_id(1, "camera"))
    assert image.content.startswith(b"\xff\xd8")


async def test_set_up_does_not_wait_for_a_missing_port(plug, add_bus, toy_protocol):
    port = await plug(ToyBus([1]))
    await port.close()
    bus = await add_bus(port, "toy", [1])
    assert bus.state(1, "level") == "unavailable"
    await port.open()
    await bus.becomes(1, "level", "10.0")


async def test_points_come_change_and_go_without_a_reload(hass, site):
    *_, bus = site
    device = bus.master.devices["1"]
    yard = Part(key="yard", name="Yard")
    gate = Point(key="gate", kind=Kind.BINARY_SENSOR, name="Gate", part=yard)
    depth = Point(key="level", kind=Kind.SENSOR, name="Depth", unit="m")
    device.driver.points = lambda: (gate, depth)
    device.redescribe()
    await hass.async_block_till_done()
    assert bus.entity_id(1, "gate") == "binary_sensor.device_1_yard_gate"
    assert bus.get(1, "level").attributes["unit_of_measurement"] == "m"
    assert bus.entity_id(1, "flow") is None
    device.driver.points = lambda: POINTS
    device.redescribe()
    await hass.async_block_till_done()
    assert bus.entity_id(1, "gate") is None
    assert bus.state(1, "level") == "10.0"
    assert bus.master.devices["1"] is device


async def test_device_can_be_removed_from_its_page_but_the_bus_cannot(hass, site):
    _, port, bus = site
    entries = dr.async_entries_for_config_entry(dr.async_get(hass), bus.entry.entry_id)
    by_name = {entry.name: entry for entry in entries}
    assert not await async_remove_config_entry_device(
        hass, bus.entry, by_name["Test bus"]
    )
    assert await async_remove_config_entry_device(hass, bus.entry, by_name["Device 1"])
    await asyncio.sleep(1)
    port.line.written.clear()
    await asyncio.sleep(10)
    assert bus.entity_id(1, "level") is None
    assert {frame[:2] for frame in port.line.frames} == {b">2"}


async def test_bus_waits_for_a_protocol_that_is_not_loaded(hass):
    entry = MockConfigEntry(domain="multidrop", data={"device": "x", "protocol": "toy"})
    entry.add_to_hass(hass)
    await hass.config_entries.async_setup(entry.entry_id)
    assert entry.state is ConfigEntryState.SETUP_RETRY
    assert "toy is not available" in entry.reason
