"""Heads that differ from Pelco's own."""

import asyncio
from itertools import pairwise
import math

from homeassistant.helpers import issue_registry as ir
import pytest

from custom_components.multidrop.core import BusState
from multidrop_tools.simulators.faults import Mishap
from multidrop_tools.simulators.pelco import PelcoD
from tests.clock import now, until
from tests.integration.features.cameras.test_joystick import Dashboard
from tests.integration.sites import finish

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


async def tell_positions(line, every):
    while True:
        line.inject(bytes.fromhex("FF 01 00 59 23 28 A5  FF 01 00 5B 03 E8 47"))
        await asyncio.sleep(every)


async def test_head_that_sends_its_position_unasked_is_set_up(plug, start_flow, submit):
    port = await plug(PelcoD([1]), baudrate=2400)
    telling = asyncio.create_task(tell_positions(port.line, 0.2))
    typed = {"device": port.url, "protocol": "pelco_d", "addresses": "1"}
    done = await finish(submit, await start_flow(), typed)
    await asyncio.sleep(10)
    telling.cancel()
    assert done["result"].runtime_data.master.bus.state is BusState.READY


@pytest.mark.parametrize("settings", [{}, REPORTS])
async def test_positions_that_come_unasked_are_no_master(rig, settings):
    bus = await rig(**settings)
    telling = asyncio.create_task(tell_positions(bus.port.line, 0.5))
    await asyncio.sleep(20)
    await bus.call("multidrop.goto_preset", 1, "camera", preset=2)
    telling.cancel()
    assert "FF 01 00 07 00 02 0A" in bus.sent()


async def test_somebody_who_asks_for_positions_is_a_master(rig):
    bus = await rig()
    for _ in range(3):
        bus.port.line.inject(bytes.fromhex("FF 01 00 51 00 00 52"))
        await asyncio.sleep(0.5)
    assert bus.master.bus.state is BusState.OTHER_MASTER


class NeedsQuiet(PelcoD):
    """Drops an absolute move if any frame follows within a second."""

    waiting = None

    def feed(self, data):
        if self.waiting:
            self.waiting.cancel()
        if data[3] in (0x4B, 0x4D):
            loop = asyncio.get_running_loop()
            self.waiting = loop.call_later(1, super().feed, data)
        else:
            super().feed(data)


class GoesDeaf(PelcoD):
    """Hears nothing for five seconds after an absolute move."""

    deaf_until = 0

    def feed(self, data):
        if now() >= self.deaf_until:
            super().feed(data)
            if data[3] in (0x4B, 0x4D):
                self.deaf_until = now() + 5


async def aimed(plug, add_bus, kind, pause=0):
    heads = kind([1], wired_back=True)
    heads.heads[1].aim(pan=90, tilt=-10)
    port = await plug(heads, baudrate=2400)
    bus = await add_bus(port, "pelco_d", {1: REPORTS | {"pelco_aim_pause": pause}})
    await asyncio.sleep(3)
    await bus.call("multidrop.aim", 1, "camera", pan=120, tilt=-20)
    await asyncio.sleep(20)
    return bus, heads.heads[1]


def faults(hass):
    issues = ir.async_get(hass).issues.values()
    return [issue.translation_placeholders.get("fault") for issue in issues]


@pytest.mark.parametrize(
    ("kind", "axes"), [(NeedsQuiet, "pan and tilt"), (GoesDeaf, "tilt")]
)
async def test_ignored_aim_raises_a_repair(hass, plug, add_bus, kind, axes):
    await aimed(plug, add_bus, kind)
    (fault,) = faults(hass)
    assert f"its {axes} did not move" in fault
    assert "Pause after an absolute move" in fault


@pytest.mark.parametrize(
    ("kind", "pause"), [(PelcoD, 0), (NeedsQuiet, 1500), (GoesDeaf, 6000)]
)
async def test_head_arrives_with_the_pause_that_the_repair_names(
    hass, plug, add_bus, kind, pause
):
    _, dome = await aimed(plug, add_bus, kind, pause)
    assert (dome.pan, dome.tilt) == pytest.approx((120, -20))
    assert faults(hass) == []


async def test_end_stop_and_a_stop_are_no_ignored_aim(hass, plug, add_bus):
    bus, _ = await aimed(plug, add_bus, PelcoD)
    for _ in range(2):
        await bus.call("multidrop.aim", 1, "camera", tilt=45)
        await asyncio.sleep(10)
    await bus.call("multidrop.aim", 1, "camera", pan=10)
    await bus.call("multidrop.ptz", 1, "camera", move_mode="Stop")
    await asyncio.sleep(20)
    assert faults(hass) == []
