"""Polls show what each device said, and one bad device does not slow the rest."""

import asyncio
import logging
import math
from random import Random

import pytest

from custom_components.multidrop.core import Poll
from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import until
from tests.toy import TOY, ToyBus


def saturated(addresses):
    return {address: {"interval": 0} for address in addresses}


@pytest.mark.parametrize(
    "faults",
    [{}, {"echo": True}, {"piece": 1}, {"delay": 0.2}, {"delay": 0.2, "echo": True}],
    ids=str,
)
@pytest.mark.parametrize("tcp", [False, True])
async def test_values_arrive_over_any_link(plug, run_master, faults, tcp):
    port = await plug(ToyBus([1, 2]), tcp=tcp)
    vars(port.line.faults).update(faults)
    one, two = (await run_master(port, TOY, [1, 2])).devices.values()
    await until(lambda: two.reading("flow").value and one.reading("level").value, 20)
    assert (one.reading("level").value, two.reading("flow").value) == (10, 21)
    await one.write("lamp", True)
    assert one.reading("lamp").value is True


async def test_only_watched_points_are_polled(plug, run_master):
    port = await plug(ToyBus([1]))
    device = (await run_master(port, TOY, [1], watch=False)).devices["1"]
    unwatch = device.watch("flow")
    await asyncio.sleep(3)
    assert set(port.line.frames) == {b">1 get flow\n"}
    unwatch()
    await asyncio.sleep(1)
    port.line.written.clear()
    await asyncio.sleep(12)
    assert set(port.line.frames) == {b">1 ping\n"}


async def test_unchanged_value_wakes_nobody(plug, run_master):
    toys = ToyBus([1])
    master = await run_master(await plug(toys), TOY, [1])
    await asyncio.sleep(2)
    changes = []
    master.on_reading.add(lambda device, key: changes.append(key))
    toys.values[1]["flow"] = 5
    await asyncio.sleep(5)
    assert changes == ["flow"]


@pytest.mark.parametrize("seed", range(4))
async def test_late_reply_is_never_shown_on_another_point(plug, run_master, seed):
    random = Random(seed)
    toys = ToyBus([1, 2, 3])
    port = await plug(toys)
    master = await run_master(port, TOY, saturated([1, 2, 3]))
    wrong = []

    def check(device, key):
        value = device.reading(key).value
        if value is not None and value != toys.values[int(device.address)][key]:
            wrong.append((device.address, key, value))

    master.on_reading.add(check)
    for _ in range(25):
        port.line.faults.add(Mishap(late=random.uniform(0.1, 1.0)))
        await asyncio.sleep(random.uniform(0.2, 2))
    assert master.bus.medium.traffic.counters.timeouts > 15
    assert wrong == []


async def test_one_stall_of_a_gateway_takes_no_device_away(plug, run_master):
    port = await plug(ToyBus([1, 2]))
    master = await run_master(port, TOY, saturated([1, 2]))
    changes = []
    master.on_availability.add(changes.append)
    port.line.faults.add(Mishap(late=1.0))
    await asyncio.sleep(10)
    assert changes == []


async def test_silent_device_is_unavailable_and_logged_once(plug, run_master, caplog):
    caplog.set_level(logging.INFO)
    toys = ToyBus([1, 2])
    one, two = (await run_master(await plug(toys), TOY, [1, 2])).devices.values()
    await asyncio.sleep(1)
    toys.silent.add(1)
    assert await until(lambda: not one.available) >= 2.5
    assert one.reading("level").value is None
    assert two.available
    await asyncio.sleep(100)
    toys.silent.clear()
    await until(lambda: one.reading("level").value == 10, within=35)
    assert caplog.text.count("does not answer") == 1
    assert caplog.text.count("answers again") == 1


async def test_silent_quarter_costs_the_rest_little(plug, run_master):
    toys = ToyBus(range(1, 17))
    master = await run_master(await plug(toys), TOY, saturated(range(1, 17)))
    counters = master.bus.medium.traffic.counters

    async def replies_in_a_minute():
        before = counters.replies
        await asyncio.sleep(60)
        return counters.replies - before

    healthy = await replies_in_a_minute()
    toys.silent |= {1, 2, 3, 4}
    await until(lambda: sum(d.available for d in master.devices.values()) == 12, 30)
    assert await replies_in_a_minute() > 0.95 * healthy


async def test_cut_trunk_takes_every_device_away_soon(plug, run_master):
    port = await plug(ToyBus(range(1, 33)))
    master = await run_master(port, TOY, range(1, 33))
    await asyncio.sleep(5)
    port.line.faults.cut = True
    await until(lambda: not any(d.available for d in master.devices.values()), 20)


@pytest.mark.parametrize("fault", ["refused", "silent"])
async def test_point_that_stops_answering_is_not_left_stale(plug, run_master, fault):
    toys = ToyBus([1])
    port = await plug(toys)
    device = (await run_master(port, TOY, [1])).devices["1"]
    await until(lambda: device.reading("flow").value)
    if fault == "refused":
        del toys.values[1]["flow"]
    else:
        port.line.faults.add(Mishap(when=b"flow", reply=lose, times=math.inf))
    await until(lambda: device.reading("flow").value is None)
    assert device.available
    assert device.reading("level").value == 10


async def test_value_that_is_not_finite_is_unknown(plug, run_master):
    toys = ToyBus([1])
    device = (await run_master(await plug(toys), TOY, [1])).devices["1"]
    await until(lambda: device.reading("flow").value)
    toys.values[1]["flow"] = "nan"
    await until(lambda: device.reading("flow").value is None)


async def test_fault_in_a_driver_does_not_stop_the_loop(plug, run_master, caplog):
    toys = ToyBus([1])
    device = (await run_master(await plug(toys), TOY, [1])).devices["1"]

    async def broken(wire):
        raise KeyError

    device.schedule(Poll(run=broken, interval=0))
    await asyncio.sleep(70)
    toys.values[1]["flow"] = 7
    await until(lambda: device.reading("flow").value == 7, within=2)
    assert caplog.text.count("Unexpected error polling") == 1


async def test_polling_keeps_to_its_share_of_the_wire(plug, run_master):
    port = await plug(ToyBus([1]))
    master = await run_master(port, TOY, saturated([1]), settings={"wire_share": 25})
    await asyncio.sleep(20)
    assert 0.2 < master.bus.medium.traffic.counters.busy_seconds / 20 < 0.27
