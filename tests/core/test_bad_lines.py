"""Lines that are worse than late or silent: damaged echoes, twins, and babble."""

import asyncio
import math

import pytest

from custom_components.multidrop.core import NoReplyError
from custom_components.multidrop.core.bus.bus import BusState
from multidrop_tools.simulators.faults import Mishap, flip
from tests.clock import until
from tests.toy import TOY, ToyBus

DAMAGE = {
    "first changed": lambda echo: b"\xff" + echo[1:],
    "middle changed": flip,
    "last changed": lambda echo: echo[:-1] + b"\xff",
    "first lost": lambda echo: echo[1:],
    "last lost": lambda echo: echo[:-1],
    "byte added": lambda echo: echo[:2] + b"\xff" + echo[2:],
}


@pytest.mark.parametrize("damage", DAMAGE)
async def test_echo_that_is_always_damaged_costs_nothing(plug, run_master, damage):
    toys = ToyBus([1])
    port = await plug(toys)
    port.line.faults.echo, port.line.faults.echo_damage = True, DAMAGE[damage]
    master = await run_master(port, TOY, [1, 2])
    await until(lambda: not master.devices["2"].available)
    await master.devices["1"].write("horn")
    await until(lambda: master.devices["1"].reading("flow").value == 11)
    assert master.bus.state is BusState.READY
    assert toys.done == ["1 set horn 1"]


async def test_second_reply_to_one_request_is_not_taken_for_the_next(plug, run_master):
    toys = ToyBus([1])
    port = await plug(toys)
    master = await run_master(port, TOY, {1: {"interval": 0}})
    await asyncio.sleep(1)
    changes = []
    master.on_reading.add(lambda device, key: changes.append(key))
    answer = toys.answer

    def twice(frame):
        answer(frame)
        if frame == b"=10\n":
            answer(frame, delay=0.008)

    toys.answer = twice
    await asyncio.sleep(3)
    assert master.bus.medium.traffic.counters.strays > 5
    assert changes == []


async def test_link_that_is_faster_than_its_settings_works(plug, run_master):
    port = await plug(ToyBus([1]), baudrate=1_000_000, turnaround=0)
    master = await run_master(port, TOY, {1: {"interval": 0}})
    await asyncio.sleep(1)
    assert master.devices["1"].reading("flow").value == 11
    assert master.bus.medium.traffic.counters.timeouts == 0


async def test_device_that_never_stops_talking_cannot_hold_a_command(plug, run_master):
    toys = ToyBus([1])
    port = await plug(toys)
    device = (await run_master(port, TOY, [1])).devices["1"]
    port.line.faults.piece = 2
    port.line.faults.add(Mishap(reply=lambda _: b"\x55" * 9600, times=1))
    port.line.faults.add(Mishap(reply=lambda _: b"", times=math.inf))
    await asyncio.sleep(1.5)
    async with asyncio.timeout(4):
        with pytest.raises(NoReplyError):
            await device.write("lamp", True)
    assert "1 set lamp 1" in toys.done
    port.line.faults.mishaps.clear()
    await until(lambda: device.reading("lamp").value, within=45)
