"""The conditions, and the targets that they share with the triggers."""

import asyncio

from homeassistant.exceptions import ConditionError
from homeassistant.helpers import condition
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import async_mock_service

from multidrop_tools.simulators import pccon, tass
from tests.files import CONDITIONS, TRIGGERS
from tests.integration.sites import simulator


async def holds(hass, name, options=None, **target):
    config = {"condition": f"multidrop.{name}", "options": options or {}}
    config |= {"target": target} if target else {}
    config = await condition.async_validate_condition_config(hass, config)
    return (await condition.async_from_config(hass, config)).async_check()


def device_id(bus, address):
    master = bus.master
    device = master.bus_device if address == "bus" else master.devices[str(address)]
    return bus.entry.runtime_data.entity_sync.device_entry(device).id


async def test_overridden(hass, add_bus, plug):
    bus = await add_bus(await plug(simulator("n2")), "n2", [1, 2])
    await asyncio.sleep(20)
    point = bus.entity_id(1, "ao_1")
    assert not await holds(hass, "overridden")
    await bus.call("multidrop.override", 1, "ao_1", value=40)
    for target in (
        {},
        {"entity_id": point},
        {"device_id": device_id(bus, 1)},
        {"device_id": device_id(bus, "bus")},
    ):
        assert await holds(hass, "overridden", **target)
    assert not await holds(hass, "overridden", entity_id=bus.entity_id(1, "ai_1"))
    assert not await holds(hass, "overridden", device_id=device_id(bus, 2))
    await bus.call("multidrop.release", 1, "ao_1")
    assert not await holds(hass, "overridden", entity_id=point)
    await hass.config_entries.async_unload(bus.entry.entry_id)
    with pytest.raises(ConditionError, match="Test bus is not running"):
        await holds(hass, "overridden", entity_id=point)


async def test_alarm_open_and_a_trigger_on_a_whole_bus(hass, add_bus, plug):
    yard = tass.example([1, 2])
    bus = await add_bus(await plug(yard), "tass", [1, 2])
    target = {"device_id": device_id(bus, "bus")}
    calls = async_mock_service(hass, "test", "told")
    automation = {
        "triggers": {"trigger": "multidrop.device_silent", "target": target},
        "conditions": {"condition": "multidrop.alarm_open", "target": target},
        "actions": {"action": "test.told"},
    }
    automation["triggers"]["options"] = {"for": 100}
    assert await async_setup_component(hass, "automation", {"automation": automation})
    await asyncio.sleep(5)
    assert not await holds(hass, "alarm_open")
    yard.silent.add(1)
    await asyncio.sleep(150)
    assert len(calls) == 1
    assert not await holds(hass, "alarm_open", device_id=device_id(bus, 2))
    assert await holds(hass, "alarm_open", {"unaccepted": True})
    one = {"device_id": device_id(bus, 1)}
    await hass.services.async_call("multidrop", "accept_alarm", one, True)
    assert await holds(hass, "alarm_open", **one)
    assert not await holds(hass, "alarm_open", {"unaccepted": True})
    await hass.services.async_call(
        "multidrop", "shelve_alarm", {**one, "duration": 600}, True
    )
    assert not await holds(hass, "alarm_open")


async def test_camera_held(hass, add_bus, plug):
    bus = await add_bus(
        await plug(pccon.example([0])), "pccon", {0: {"cameras": "1-2"}}
    )
    await asyncio.sleep(5)
    await bus.call("multidrop.goto_preset", 0, "camera_1", preset=1, hold=20)
    held, other = (bus.entity_id(0, f"camera_{n}") for n in (1, 2))
    assert await holds(hass, "camera_held", entity_id=held)
    assert not await holds(hass, "camera_held", entity_id=other)
    await asyncio.sleep(25)
    assert not await holds(hass, "camera_held")


async def test_cease_fire_holds_unless_it_is_known_to_be_off(hass, add_bus, plug):
    first, second = [
        await add_bus(await plug(simulator("pits")), "pits", [1]) for _ in range(2)
    ]
    await asyncio.sleep(5)
    own = {"device_id": device_id(first, 1)}
    assert not await holds(hass, "cease_fire")
    await second.call("switch.turn_on", "bus", "cease_fire")
    assert await holds(hass, "cease_fire")
    assert not await holds(hass, "cease_fire", **own)
    await hass.config_entries.async_unload(first.entry.entry_id)
    assert await holds(hass, "cease_fire", **own)
    assert await holds(hass, "cease_fire", entity_id="switch.gone")


async def test_each_trigger_and_condition_takes_all_as_its_target(hass):
    assert await async_setup_component(hass, "multidrop", {})
    target = {"entity_id": "all"}
    automation = {
        "triggers": [{"trigger": f"multidrop.{n}", "target": target} for n in TRIGGERS],
        "conditions": [
            {"condition": f"multidrop.{n}", "target": target} for n in CONDITIONS
        ],
        "actions": [],
    }
    assert await async_setup_component(hass, "automation", {"automation": automation})
    assert hass.states.get("automation.automation_0").state == "on"
