"""Heads that differ from Pelco's own."""

import asyncio
from itertools import pairwise
import math

import pytest

from multidrop_tools.simulators.faults import Mishap
from tests.clock import now, until
from tests.integration.features.cameras.test_joystick import Dashboard

REPORTS = {"pelco_reports_position": True}
UNREADABLE = {
    "without its first two bytes": lambda reply: reply[2:],
    "a receipt": lambda reply: reply[:3] + reply[-1:],
}


async def test_preset_zero_is_recalled_and_named(rig):
    bus = await rig()
    await bus.call("multidrop.goto_preset", 1, "camera", preset=0)
    await bus.call("multidrop.save_preset", 1, "camera", preset=0, name="Gate")
    await bus.hass.async_block_till_done()
    await bus.call("select.select_option", 1, "camera_preset", option="Gate")
    recall, save = "FF 01 00 07 00 00 08", "FF 01 00 03 00 00 04"
    assert bus.sent() == [recall, save, recall]
    assert bus.state(1, "camera_preset") == "Gate"


@pytest.mark.parametrize("reply", UNREADABLE.values(), ids=UNREADABLE)
async def test_head_with_unreadable_positions_is_steered(rig, caplog, reply):
    bus = await rig(**REPORTS)
    bus.port.line.faults.add(odd := Mishap(times=math.inf, reply=reply))
    await bus.reload()
    await bus.call("multidrop.ptz", 1, "camera", pan="RIGHT")
    await asyncio.sleep(20)
    assert bus.dome.pan > 5
    assert (bus.state(1, "camera"), bus.state(1, "pan")) == ("idle", "unknown")
    assert caplog.text.count("its position replies cannot be read") == 1

    odd.times = 0
    await bus.becomes(1, "tilt", "0", within=20)
    await until(lambda: not bus.master.devices["1"].notices, within=20)


async def test_one_damaged_position_is_asked_again_and_tells_nobody(rig):
    bus = await rig(**REPORTS)
    bus.port.line.faults.add(Mishap(times=2, reply=lambda reply: reply[2:]))
    await bus.call("multidrop.ptz", 1, "camera", pan="RIGHT")
    await bus.becomes(1, "pan", "1800")
    assert not bus.master.devices["1"].notices


@pytest.mark.parametrize("settings", [{}, REPORTS])
async def test_joystick_keeps_up_with_300_ms_between_frames(
    hass, hass_admin_user, rig, settings
):
    bus = await rig(options={"gap": 300}, **settings)
    stick = Dashboard(hass, hass_admin_user, bus.entity_id(1, "camera"))
    await asyncio.sleep(4)
    for push in range(1, 31):
        stick.send(pan=push / 30, zoom=0.5)
        await asyncio.sleep(0.1)
    # The newest push takes the place of those that wait, so nothing lags behind.
    assert await until(lambda: bus.heads.executed[-1].value.get("pan") == 1) < 0.7
    await asyncio.sleep(0.3)
    released = now()
    stick.send()
    await until(lambda: not bus.dome.moving)
    assert now() - released < 0.4
    names = [done.name for done in bus.heads.executed]
    assert names[0] == "zoom speed"
    assert set(names[1:-1]) == {"move"}
    assert len(names) > 8
    times = [frame.at for frame in bus.port.line.written]
    assert min(b - a for a, b in pairwise(times)) > 0.3
