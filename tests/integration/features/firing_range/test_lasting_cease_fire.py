"""A cease fire holds from the moment it is asked for, whatever the bus is doing."""

import asyncio
import os

import pytest

from custom_components.multidrop.core import MultidropError
from custom_components.multidrop.runtime.stores import store_path
from tests.clock import until


async def test_no_moment_of_a_reload_loses_it(add_range, hass):
    site = await add_range(1)
    bus = site.bus
    for turns, seconds in (*((n, 0) for n in range(12)), (0, 0.01), (0, 0.1), (0, 1)):
        await bus.call("switch.turn_on", 1, "raised")
        reloading = asyncio.create_task(bus.reload())
        await asyncio.sleep(seconds)
        for _ in range(turns):
            await asyncio.sleep(0)
        await bus.call("switch.turn_on", "bus", "cease_fire")
        await reloading
        assert bus.state("bus", "cease_fire") == "on", (turns, seconds)
        await site.until("down", 1)
        await bus.becomes(1, "position", "down")
        await bus.call("switch.turn_off", "bus", "cease_fire")


async def test_an_unloaded_bus_keeps_it_and_tells_every_user(add_range, hass):
    site = await add_range(1)
    await site.bus.call("switch.turn_on", 1, "raised")
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    await site.bus.call("switch.turn_on", "bus", "cease_fire")
    await until(lambda: "has not reached the targets" in site.notices())
    await site.bus.reload()
    assert site.bus.state("bus", "cease_fire") == "on"
    await site.until("down", 1)


async def test_a_truncated_store_leaves_it_on(add_range, hass):
    site = await add_range(1)
    await site.bus.call("switch.turn_on", 1, "raised")
    await hass.config_entries.async_unload(site.bus.entry.entry_id)
    os.truncate(store_path(hass, site.bus.entry.entry_id), 700)
    await site.bus.reload()
    assert site.bus.state("bus", "cease_fire") == "on"
    await site.until("down", 1)
    assert site.targets[1].sensitivity == 3
    await site.bus.call("switch.turn_off", "bus", "cease_fire")
    await site.bus.reload()
    assert site.bus.state("bus", "cease_fire") == "off"


async def test_a_raise_that_is_refused_withdraws_no_down(add_range):
    site = await add_range(1)
    await site.bus.call("switch.turn_on", 1, "raised")
    site.site.silent.add(1)
    with site.fails("stop_pending"):
        await site.bus.call("switch.turn_off", 1, "raised")
    await asyncio.sleep(12)
    # It gets the wire, but the query that comes before its Up goes unanswered.
    target = site.bus.master.devices["1"].driver.target
    with pytest.raises(MultidropError):
        await target.rise(target.order_up())
    site.site.silent.clear()
    await until(lambda: site.targets[1].position == "down", within=40)
    assert site.raised() == [1]
