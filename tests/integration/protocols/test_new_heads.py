"""A new head starts with the entities of everyday use, and an old one keeps its own."""

import asyncio

from homeassistant.helpers import entity_registry as er
import pytest

from tests.integration.sites import simulator

EVERYDAY = {
    "pelco_d": "auto_scan aux_1 aux_2 flip menu run_pattern stop_scan zero_pan",
    "vt": (
        "autopan light nudge pump range_tour relay_1 relay_2 relay_3 tour_first_preset "
        "tour_last_preset wash_cycle wiper"
    ),
    "tass": (
        "auto_levels auto_scan brightness contrast field_of_view focus_position "
        "move_status pan park polarity relay_0 relay_1 relay_2 relay_3 tilt zoom_position"
    ),
}


@pytest.mark.parametrize("protocol", EVERYDAY)
async def test_only_everyday_entities_are_enabled(plug, add_bus, protocol):
    bus = await add_bus(await plug(simulator(protocol)), protocol, [1])
    await asyncio.sleep(2)
    points = bus.master.devices["1"].points.keys() - {"camera"}
    enabled = sorted(key for key in points if bus.get(1, key))
    assert enabled == EVERYDAY[protocol].split()


@pytest.mark.parametrize(
    ("protocol", "key", "frame"),
    [
        ("pelco_d", "aux_8", "FF 01 00 09 00 08 12"),
        ("vt", "relay_8", "50 80 81 41 81 00"),
    ],
)
async def test_rare_entity_that_was_enabled_still_works(
    hass, plug, add_bus, protocol, key, frame
):
    er.async_get(hass).async_get_or_create("switch", "multidrop", f"old-1-{key}")
    port = await plug(simulator(protocol))
    bus = await add_bus(port, protocol, [1], entry_id="old")
    await bus.call("switch.turn_on", 1, key)
    await asyncio.sleep(0.1)
    assert b"".join(port.line.frames) == bytes.fromhex(frame)


async def test_of_the_steering_buttons_only_the_stop_and_old_ones_are_on(
    hass, plug, add_bus
):
    er.async_get(hass).async_get_or_create(
        "button", "multidrop", "old-1-camera_zoom_in"
    )
    bus = await add_bus(await plug(simulator("vt")), "vt", [1], entry_id="old")
    keys = [f"camera_{name}" for name in ("pan_left", "zoom_in", "home", "stop")]
    assert all(bus.entity_id(1, key) for key in keys)
    assert [key for key in keys if bus.get(1, key)] == ["camera_zoom_in", "camera_stop"]
