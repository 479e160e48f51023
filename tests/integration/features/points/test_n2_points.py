"""N2 from the set-up dialog to the entities."""

import asyncio

from homeassistant.helpers import entity_registry as er

from multidrop_tools.simulators.n2 import example


async def test_a_trunk_is_found_and_its_points_become_entities(
    hass, plug, start_flow, submit
):
    trunk = example([1, 10])
    before = trunk.snapshot()
    port = await plug(trunk)
    typed = {"device": port.url, "protocol": "n2", "addresses": "1-12"}
    result = await submit(await start_flow(), typed)
    assert result["description_placeholders"]["count"] == "2"
    assert port.line.frames[0] == b">01FA7\r"
    assert b">0AFB7\r" in port.line.frames
    result = await submit(result)
    assert [str(key) for key in result["data_schema"].schema] == [
        "enable_cos",
        "longest_silence",
    ]
    await submit(result)
    await asyncio.sleep(5)
    assert hass.states.get("sensor.n2_device_10_ai_1").state == "72.5"
    assert hass.states.get("binary_sensor.n2_device_1_bi_2").state == "on"
    assert trunk.snapshot() == before


async def test_all_seven_regions_are_found_stored_and_read(hass, plug, add_bus):
    trunk = example([1])
    port = await plug(trunk)
    bus = await add_bus(port, "n2", [1])
    await bus.becomes(1, "point_scan", "100", within=200)
    assert port.line.frames[:3] == [b">01FA7\r", b">0104C5\r", b">0105C6\r"]
    await hass.async_block_till_done()
    assert er.async_get(hass).async_get(bus.entity_id(1, "adf_1")).disabled

    port.line.written.clear()
    await asyncio.sleep(12)
    assert b">0111000386\r" in port.line.frames
    assert b">0113000388\r" in port.line.frames
    assert b">011600028A\r" not in port.line.frames

    await bus.enable(1, "adf_1", "adi_1", "bd_1")
    port.line.written.clear()
    await asyncio.sleep(3)
    keys = ("ai_1", "bi_1", "ao_1", "bo_1", "adf_1", "adi_1", "bd_1")
    states = ["72.5", "off", "50.0", "on", "72.0", "1200", "1"]
    assert [bus.state(1, key) for key in keys] == states
    assert b">011600028A\r" in port.line.frames
    assert b">0111030389\r" not in port.line.frames, "no second scan"


async def test_changes_and_status_reach_the_entities(plug, add_bus):
    trunk = example([1])
    device = trunk.devices[1]
    bus = await add_bus(await plug(trunk), "n2", [1])
    await asyncio.sleep(5)

    device.set("bi_1", 1)
    await bus.becomes(1, "bi_1", "on", within=0.5)
    device.set("ai_1", 72.1)
    await bus.becomes(1, "ai_1", "72.1", within=6)
    device.set("ai_1", 85)
    await bus.becomes(1, "ai_1", "85.0", within=0.5)
    attributes = bus.get(1, "ai_1").attributes
    assert (attributes["warning"], attributes["alarm"]) == (True, False)
    assert (attributes["condition"], attributes["status"]) == ("high_warning", 0x50)
    device.set("ai_1", reliable=False)
    await bus.becomes(1, "ai_1", "unknown", within=0.5)
    assert bus.get(1, "ai_1").attributes["reliable"] is False


async def test_a_device_that_resets_is_identified_again(plug, add_bus):
    trunk = example([1])
    port = await plug(trunk)
    bus = await add_bus(port, "n2", [1])
    await asyncio.sleep(5)

    port.line.written.clear()
    trunk.devices[1].reset()
    trunk.devices[1].set("bi_1", 1)
    await bus.becomes(1, "bi_1", "on", within=1)
    await asyncio.sleep(1)
    ours = (b">01FA7\r", b">0104C5\r", b">0105C6\r")
    frames = [frame for frame in port.line.frames if frame in ours]
    assert frames.count(ours[0]) == 1
    assert tuple(frames[frames.index(ours[0]) :][:3]) == ours
