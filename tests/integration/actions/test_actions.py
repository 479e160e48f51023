"""Targets and permissions, which every action resolves in the same way."""

import asyncio

from homeassistant.core import Context
from homeassistant.exceptions import (
    HomeAssistantError,
    ServiceValidationError,
    Unauthorized,
    UnknownUser,
)
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
import pytest

from tests.clock import until
from tests.toy import ToyBus


@pytest.fixture
async def site(plug, add_bus, toy_protocol):
    toys = ToyBus([1, 2])
    return toys, await add_bus(await plug(toys), "toy", [1, 2])


def goto(hass, context=None, **target):
    return hass.services.async_call(
        "multidrop", "goto_preset", {"preset": 3, **target}, True, context
    )


async def test_devices_and_areas_are_targets(hass, site):
    toys, bus = site
    one, two = (
        bus.entry.runtime_data.entity_sync.device_entry(device)
        for device in bus.master.devices.values()
    )
    yard = ar.async_get(hass).async_create("Yard")
    dr.async_get(hass).async_update_device(two.id, area_id=yard.id)
    await goto(hass, device_id=one.id)
    await goto(hass, area_id=yard.id, entity_id=bus.entity_id(2, "camera"))
    assert toys.done == ["1 goto 3", "2 goto 3"]


async def test_unavailable_target_raises_and_the_others_still_move(hass, site):
    toys, bus = site
    toys.silent.add(1)
    await bus.becomes(1, "camera", "unavailable")
    with pytest.raises(HomeAssistantError, match="Device 1 is unavailable"):
        await goto(hass, entity_id="all")
    assert set(toys.done) == {"2 goto 3"}


async def test_stop_is_tried_on_a_head_that_seems_silent(site):
    toys, bus = site
    toys.silent.add(1)
    await bus.becomes(1, "camera", "unavailable")
    toys.silent.clear()
    await bus.call("multidrop.ptz", 1, "camera", move_mode="Stop")
    assert "1 halt pan tilt zoom" in toys.done


async def test_target_that_does_not_suit_is_named(hass, site):
    _, bus = site
    with pytest.raises(ServiceValidationError, match=r"sensor\.device_1_level cannot"):
        await goto(hass, entity_id=bus.entity_id(1, "level"))
    with pytest.raises(ServiceValidationError, match="None of the targets"):
        await goto(hass, area_id="nowhere")


async def test_target_on_a_bus_that_is_not_loaded_raises(hass, site):
    _, bus = site
    await hass.config_entries.async_unload(bus.entry.entry_id)
    with pytest.raises(HomeAssistantError, match="is unavailable"):
        await goto(hass, entity_id=bus.entity_id(1, "camera"))


async def test_user_needs_control_of_the_entity(hass, site, hass_read_only_user):
    toys, bus = site
    camera = bus.entity_id(1, "camera")
    with pytest.raises(Unauthorized):
        await goto(hass, Context(user_id=hass_read_only_user.id), entity_id=camera)
    with pytest.raises(UnknownUser):
        await goto(hass, Context(user_id="nobody"), entity_id=camera)
    assert toys.done == []


@pytest.mark.parametrize("ending", ["unload", "shutdown", "remove"])
async def test_moving_head_is_stopped_when_its_bus_ends(hass, site, ending):
    toys, bus = site
    await bus.call(
        "multidrop.ptz",
        1,
        "camera",
        pan="LEFT",
        move_mode="ContinuousMove",
        continuous_duration=30,
    )
    assert toys.running[1] == {"pan"}
    if ending == "unload":
        await hass.config_entries.async_unload(bus.entry.entry_id)
    elif ending == "shutdown":
        await hass.async_stop()
    else:
        hass.config_entries.async_remove_subentry(bus.entry, bus.subentry_id(1))
    await until(lambda: not toys.running[1], within=0.5)
    await asyncio.sleep(0.5)
