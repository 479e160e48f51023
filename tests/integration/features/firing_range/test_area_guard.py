"""Switching a whole area or everything raises nothing, and ends no cease fire."""

import asyncio

from homeassistant.components.homeassistant.exposed_entities import async_should_expose
from homeassistant.core import Context
from homeassistant.exceptions import ServiceValidationError
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers import label_registry as lr
from homeassistant.setup import async_setup_component
import pytest
from pytest_homeassistant_custom_component.common import MockConfigEntry

from multidrop_tools.simulators import examples


@pytest.fixture
async def site(add_range, hass):
    assert await async_setup_component(hass, "homeassistant", {})
    site = await add_range(2, lane_size=2)
    area, devices = ar.async_get(hass).async_create("Range"), dr.async_get(hass)
    for device in dr.async_entries_for_config_entry(devices, site.bus.entry.entry_id):
        devices.async_update_device(device.id, area_id=area.id)
    return site


def device_id(site, address, key):
    entities = er.async_get(site.bus.hass)
    return entities.async_get(site.bus.entity_id(address, key)).device_id


def sweeps(site, verb):
    for domain in ("switch", "homeassistant"):
        for service in (verb, "toggle"):
            yield domain, service, {"area_id": "range"}
            yield domain, service, {"device_id": device_id(site, "bus", "drill")}
    yield "switch", verb, {"entity_id": "all"}


async def test_a_sweep_leaves_the_cease_fire_on(site, hass, caplog):
    await site.bus.call("switch.turn_on", "bus", "cease_fire")
    script = Context()
    for call in sweeps(site, "turn_off"):
        calling = hass.services.async_call(*call, True, script)
        await asyncio.gather(calling, return_exceptions=call[1] == "toggle")
        assert site.bus.state("bus", "cease_fire") == "on", call
    assert "stays on" in caplog.text
    named = {"entity_id": site.bus.entity_id("bus", "cease_fire")}
    await hass.services.async_call("homeassistant", "turn_off", named, True, script)
    assert site.bus.state("bus", "cease_fire") == "off"


async def test_no_group_scene_or_list_ends_the_cease_fire(site, hass):
    switch, lane = (site.bus.entity_id("bus", key) for key in ("cease_fire", "lane_1"))
    other = site.bus.entity_id(1, "moonglow")
    config = {
        "group": {"old": [switch]},
        "scene": {"name": "Go", "entities": {switch: "off"}},
    }
    for domain in config:
        assert await async_setup_component(hass, domain, config)
    options = {"group_type": "switch", "name": "New", "entities": [switch]}
    group = MockConfigEntry(domain="group", title="New", options=options)
    group.add_to_hass(hass)
    assert await hass.config_entries.async_setup(group.entry_id)
    label = lr.async_get(hass).async_create("Night").label_id
    er.async_get(hass).async_update_entity(switch, labels={label})
    await site.bus.call("switch.turn_on", "bus", "cease_fire")
    script = Context()
    for call in (
        # The toggle in the header of an Entities card, with one and with two rows on.
        ("homeassistant", "turn_off", {"entity_id": [switch]}),
        ("homeassistant", "turn_off", {"entity_id": [switch, other]}),
        ("switch", "turn_off", {"entity_id": [switch, other]}),
        ("switch", "turn_off", {"entity_id": switch, "area_id": "range"}),
        ("switch", "turn_off", {"label_id": label}),
        ("switch", "turn_off", {"entity_id": "switch.new"}),
        ("switch", "turn_off", {"entity_id": "group.old"}),
        ("homeassistant", "toggle", {"entity_id": "group.old"}),
        ("scene", "turn_on", {"entity_id": "scene.go"}),
        ("scene", "apply", {"entities": {switch: "off"}}),
    ):
        for context in (script, None):
            await hass.services.async_call(*call, True, context)
            assert site.bus.state("bus", "cease_fire") == "on", call
    with site.fails("cease_fire"):
        both = {"entities": {switch: "off", lane: "on"}}
        await hass.services.async_call("scene", "apply", both, True)
    assert (site.raised(), site.bus.state("bus", "cease_fire")) == ([], "on")
    alone = {"entity_id": switch}
    await hass.services.async_call("switch", "turn_off", alone, True, script)
    assert site.bus.state("bus", "cease_fire") == "off"


async def test_a_press_on_an_area_does_nothing_but_stop(site, hass):
    await site.bus.enable(1, "muzzle_flash")
    await site.bus.becomes(2, "position", "down")
    for target in ({"area_id": "range"}, {"entity_id": "all"}):
        with site.fails("press_not_chosen"):
            await hass.services.async_call("button", "press", target, True)
    assert {done.command for done in site.site.done} == {"down"}
    await site.bus.call("button.press", 1, "muzzle_flash")
    assert site.targets[1].flashes == 1


async def test_a_press_on_everything_moves_no_head(plug, add_bus, hass):
    port = await plug(examples()["pelco_d"]([1]))
    bus = await add_bus(port, "pelco_d", [1])
    await bus.call("multidrop.name_preset", 1, "camera", preset=1, name="Gate")
    await hass.async_block_till_done()
    since = len(port.line.frames)
    with pytest.raises(ServiceValidationError, match="was not pressed"):
        await hass.services.async_call("button", "press", {"entity_id": "all"}, True)
    await asyncio.sleep(1)
    # Its queries begin at 51, and a stop is all zeros.
    sent = {frame[2:6] for frame in port.line.frames[since:] if frame[3] < 0x50}
    assert sent == {bytes(4)}


async def test_a_sweep_raises_nothing(site, hass):
    # The sweep would turn it on, and that alone would refuse the raises.
    cease_fire = site.bus.entity_id("bus", "cease_fire")
    er.async_get(hass).async_remove(cease_fire)
    await hass.async_block_till_done()
    for call in sweeps(site, "turn_on"):
        with site.fails("raise_not_chosen"):
            await hass.services.async_call(*call, True)
    assert site.raised() == []


async def test_the_sweep_of_an_automation_is_seen_in_time(site, hass):
    action = {"action": "switch.turn_off", "target": {"area_id": "range"}}
    night = {"triggers": {"trigger": "event", "event_type": "night"}, "actions": action}
    assert await async_setup_component(hass, "automation", {"automation": night})
    await site.bus.call("switch.turn_on", "bus", "cease_fire")
    downs = len(site.did("down"))
    hass.bus.async_fire("night")
    await asyncio.sleep(2)
    assert len(site.did("down")) > downs
    assert site.bus.state("bus", "cease_fire") == "on"


async def test_its_own_device_its_label_and_the_action_still_raise(site, hass):
    label = lr.async_get(hass).async_create("Near").label_id
    er.async_get(hass).async_update_entity(
        site.bus.entity_id(2, "raised"), labels={label}
    )
    for call in (
        ("switch", "turn_on", {"device_id": device_id(site, 1, "raised")}),
        ("switch", "turn_on", {"label_id": label}),
        ("multidrop", "raise_targets", {"area_id": "range"}),
    ):
        await hass.services.async_call(*call, True)
    assert site.raised() == [1, 2, 1, 2]


async def test_a_stop_in_the_same_instant_wins(site):
    for address, key, first, then in (
        (1, "raised", "on", "off"),
        ("bus", "lane_1", "on", "off"),
        ("bus", "cease_fire", "off", "on"),
    ):
        calls = [site.start(f"switch.turn_{to}", address, key) for to in (first, then)]
        await asyncio.gather(*calls, return_exceptions=True)
    assert (site.raised(), site.bus.state("bus", "cease_fire")) == ([], "on")


async def test_voice_assistants_get_nothing_that_raises(site, hass):
    keys = ((1, "raised"), ("bus", "lane_1"), ("bus", "cease_fire"))
    exposed = [
        async_should_expose(hass, "conversation", site.bus.entity_id(*key))
        for key in keys
    ]
    assert exposed == [False, False, False]
