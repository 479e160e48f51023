"""A disabled target is never raised, always lowered, and shown as such."""

import asyncio

from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
import pytest

UP = bytes.fromhex("01 00 00 00 00 00 00 00 02 33 01")


@pytest.mark.parametrize("what", ["device", "switch"])
async def test_a_disabled_target_stays_down(add_range, hass, what):
    site = await add_range(3, lane_size=3)
    bus, entities = site.bus, er.async_get(hass)
    await bus.call("switch.turn_on", "bus", "lane_1")
    switch = entities.async_get(bus.entity_id(2, "raised"))
    if what == "switch":
        by_user = er.RegistryEntryDisabler.USER
        entities.async_update_entity(switch.entity_id, disabled_by=by_user)
    else:
        by_user = dr.DeviceEntryDisabler.USER
        dr.async_get(hass).async_update_device(switch.device_id, disabled_by=by_user)
    await site.until("down", 2)
    assert bus.get("bus", "lane_1").attributes["out_of_service"] == ["Device 2"]
    for _ in range(2):
        await site.drill("lower_targets")
        site.site.done.clear()
        await bus.call("switch.turn_on", "bus", "lane_1")
        assert site.raised() == [1, 3]
        await bus.reload()
        await bus.becomes(3, "position", "up")

    site.targets[2].write(UP)
    await site.until("up", 2)
    site.targets[2].stall()
    with site.fails("targets_not_down", targets="Device 2"):
        await site.drill("lower_targets")
    site.targets[2].stall(False)
    await site.until("down", 1, 2, 3)
    await asyncio.sleep(1)
    site.targets[2].write(UP)
    await asyncio.sleep(3)
    assert site.targets[2].position == "down"

    await site.drill("save_drill", name="A", steps=[{"up_for": 1}], pass_mark=0)
    with site.fails("known_faults", faults="Device 2 (out of service)"):
        await site.drill("run_drill", name="A")
    (lane,) = (await site.drill("run_drill", name="A", ignore_faults=True))["lanes"]
    assert (lane["passed"], lane["faults"][0]["cause"]) == (None, "out_of_service")
    assert 2 not in site.raised()
