"""Devices that read the spec in another way than we first did."""

import asyncio

import pytest

from custom_components.multidrop.protocols.tass import TASS
from multidrop_tools.simulators.faults import Mishap
from multidrop_tools.simulators.tass import example
from tests.clock import until

from .vectors import frames


@pytest.mark.parametrize("settings", [{"timeout": 1500}, {"tass_result_timeout": 1500}])
async def test_result_that_takes_long_is_waited_for(plug, run_master, settings):
    heads = example([1])
    heads.result_delay = 1.2
    port = await plug(heads)
    device = (await run_master(port, TASS, [1], settings=settings)).devices["1"]
    await until(lambda: device.reading("contrast").value == 0x800, within=30)
    assert frames("final_nak")[0] not in port.line.frames


async def test_final_ack_can_be_turned_off(plug, run_master):
    port = await plug(example([1]))
    port.line.faults.add(Mishap(when=b"L?", reply=lambda data: data[:7]))
    master = await run_master(port, TASS, [1], settings={"tass_final_ack": False})
    await until(lambda: master.devices["1"].reading("relay_0").value is False)
    assert not set(frames("final_ack", "final_nak")) & set(port.line.frames)


@pytest.mark.parametrize("late", [0.012, 0.02, 0.03, 0.05, 0.08])
async def test_late_question_mark_is_not_the_next_querys(plug, run_master, late):
    heads = example([1])
    port = await plug(heads)
    loop, feed = asyncio.get_running_loop(), heads.feed

    def refuse_each_final_ack(data):
        if data == frames("final_ack")[0]:
            loop.call_later(late, heads.answer, b"?")
        feed(data)

    heads.feed = refuse_each_final_ack
    device = (await run_master(port, TASS, [1])).devices["1"]
    await asyncio.sleep(10)
    assert "not_implemented" not in device.memory
    shown = ("pan", "relay_0", "move_status", "zoom_position", "contrast")
    assert None not in [device.reading(key).value for key in shown]
    heads.feed = feed
    await asyncio.sleep(0.1)


async def test_question_mark_ahead_of_the_ack_does_not_fail_a_command(plug, run_master):
    heads = example([1])
    port = await plug(heads)
    device = (await run_master(port, TASS, [1])).devices["1"]
    port.line.faults.add(Mishap(when=b"GI", reply=lambda data: b"?" + data))
    await device.write("deice")
    assert (heads.heads[1].done, "deice" in device.points) == (["GI"], True)


async def test_query_stored_as_not_implemented_is_asked_again_hourly(plug, run_master):
    heads = example([1])
    heads.heads[1].lacks = r"[LMVI]\?"
    port = await plug(heads)
    memory = {"1": {"not_implemented": ["I?", "L?", "M?", "P?", "V?"]}}
    device = (await run_master(port, TASS, [1], memory=memory, watch=False)).devices[
        "1"
    ]
    device.driver.heartbeat = 600
    await asyncio.sleep(3500)
    assert "pan" not in device.points
    await asyncio.sleep(200)
    assert "pan" in device.points
    assert sum(b"L?" in frame for frame in port.line.frames) == 1
