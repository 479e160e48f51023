"""What every head has works on a Pelco head, with no code of Pelco's for it."""

import asyncio

from homeassistant.components.camera import DATA_COMPONENT, Camera, async_get_image
from homeassistant.exceptions import ServiceValidationError
import pytest

from multidrop_tools.simulators.pelco import PelcoD, PelcoP

REPORTS = {"pelco_reports_position": True}
both = pytest.mark.parametrize("kind", [PelcoD, PelcoP])


async def do(bus, action, **data):
    return await bus.call(f"multidrop.{action}", 1, "camera", **data)


def recalled(bus):
    return [done.value for done in bus.heads.executed if done.name == "recall"]


@both
async def test_named_preset_is_saved_and_recalled(hass, rig, kind):
    bus = await rig(kind)
    await bus.enable(1, "camera_pan_right")
    await bus.call("button.press", 1, "camera_pan_right")
    await asyncio.sleep(1)
    gate = bus.dome.pose
    assert gate.pan > 5
    await do(bus, "save_preset", preset=7, name="Gate")
    await do(bus, "goto_preset", preset=3)
    await asyncio.sleep(5)
    await bus.call("select.select_option", 1, "camera_preset", option="Gate")
    await asyncio.sleep(5)
    assert bus.dome.pose == pytest.approx(gate, abs=0.01)
    assert recalled(bus) == [3, 7]


@both
async def test_patrol_gives_way_to_a_hold_and_goes_on(rig, kind):
    bus = await rig(kind)
    steps = [{"preset": number, "dwell": 10} for number in (1, 2)]
    await do(bus, "save_patrol", patrol="Night", steps=steps)
    await do(bus, "start_patrol", patrol="Night")
    await asyncio.sleep(12)
    await do(bus, "goto_preset", preset=3, hold=30)
    await asyncio.sleep(29)
    assert recalled(bus) == [1, 2, 3]
    await asyncio.sleep(15)
    assert sorted(recalled(bus)[3:]) == [1, 2]


async def test_scan_is_begun_again_after_a_hold_unless_stopped(rig):
    bus = await rig()
    await bus.call("button.press", 1, "auto_scan")
    await do(bus, "goto_preset", preset=2, hold=10)
    await asyncio.sleep(15)
    await do(bus, "goto_preset", preset=2, hold=10, priority=9)
    await bus.call("button.press", 1, "stop_scan")
    await asyncio.sleep(15)
    assert recalled(bus) == [99, 2, 99, 2, 96]
    assert not bus.dome.moving


async def test_stop_scan_does_not_leave_a_move_running(rig):
    bus = await rig(pelco_scans_by_saving=True)
    await do(bus, "ptz", pan="LEFT", move_mode="ContinuousMove", continuous_duration=30)
    await bus.call("button.press", 1, "stop_scan")
    await asyncio.sleep(0.1)
    assert bus.heads.executed[-1].name == "stop"


async def test_head_that_reports_is_aimed_in_degrees_and_returns_from_a_hold(rig):
    bus = await rig(**REPORTS)
    await do(bus, "aim", pan=180, tilt=20)
    await bus.becomes(1, "camera_pan_angle", "180.0")
    await bus.becomes(1, "camera_tilt_angle", "20.0")
    assert {"FF 01 00 4B 46 50 E2", "FF 01 00 4D 84 D0 A2"} <= set(bus.sent())
    await do(bus, "goto_preset", preset=2, hold=10)
    await bus.becomes(1, "camera_tilt_angle", "-10.0")
    await asyncio.sleep(15)
    assert bus.dome.pose == pytest.approx((180, 20, 0.3), abs=0.02)


async def test_relative_and_absolute_moves_go_the_right_way(rig):
    bus = await rig(**REPORTS, pelco_zoom_counts=16384)
    await do(bus, "ptz", pan="LEFT", tilt="UP", distance=0.1)
    await asyncio.sleep(3)
    assert bus.dome.pose == pytest.approx((342, 9, 0), abs=0.02)
    order = {"pan": "RIGHT", "tilt": "DOWN", "zoom": "ZOOM_IN", "distance": 0.5}
    await do(bus, "ptz", move_mode="AbsoluteMove", **order)
    await asyncio.sleep(3)
    assert bus.dome.pose == pytest.approx((90, -45, 0.5), abs=0.02)


@both
async def test_one_way_head_has_no_absolute_moves(rig, kind):
    bus = await rig(kind)
    with pytest.raises(ServiceValidationError, match="absolute moves"):
        await do(bus, "ptz", move_mode="AbsoluteMove", pan="LEFT")
    assert bus.sent() == []


async def test_linked_picture_is_shown(hass, rig):
    class Encoder(Camera):
        entity_id = "camera.encoder"

        async def async_camera_image(self, width=None, height=None):
            return b"the yard"

    bus = await rig()
    await hass.data[DATA_COMPONENT].async_add_entities([Encoder()])
    await do(bus, "link_picture", camera="camera.encoder")
    await hass.async_block_till_done()
    image = await async_get_image(hass, bus.entity_id(1, "camera"))
    assert image.content == b"the yard"


async def test_raw_payload_is_framed(rig):
    bus = await rig(PelcoP)
    with pytest.raises(ServiceValidationError, match="four bytes"):
        await do(bus, "send", payload="A0 00 00 05 00 02 AF 08")
    assert (await do(bus, "send", payload="00 05 00 02"))["reply"] is None
    await asyncio.sleep(0.1)
    assert bus.sent() == ["A0 00 00 05 00 02 AF 08"]
    assert 2 not in bus.dome.presets


async def test_raw_query_returns_the_answer(rig):
    bus = await rig(**REPORTS)
    assert (await do(bus, "send", payload="00 55 00 00"))["reply"] == "00 5D 00 00"
    assert (await do(bus, "send", payload="00 09 00 03"))["reply"] is None
    assert [done.name for done in bus.heads.executed] == ["aux on"]
    assert bus.master.devices["1"].available


@both
async def test_raw_move_is_stopped_after_the_longest_move(rig, kind):
    bus = await rig(kind)
    await do(bus, "send", payload="00 02 01 00")
    await asyncio.sleep(29)
    assert len(bus.sent()) == 1
    await asyncio.sleep(2)
    assert [frame[6:17] for frame in bus.sent()] == ["00 00 00 00"] * 2


@pytest.mark.parametrize(
    ("payload", "stops"), [("00 07 00 63", 2), ("00 23 00 01", 2), ("00 07 00 02", 0)]
)
async def test_raw_scan_is_stopped_on_unload(rig, payload, stops):
    bus = await rig()
    await do(bus, "send", payload=payload)
    await asyncio.sleep(40)
    assert [frame[6:17] for frame in bus.sent()] == [payload]
    await bus.reload()
    # The next start repeats a stop that nothing has confirmed.
    assert bus.sent()[:2] == ["FF 01 00 00 00 00 01"] * stops
