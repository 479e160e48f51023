"""What is owed is on disk first, falls due, and is tried until it is confirmed."""

import asyncio
from copy import deepcopy

import pytest

from custom_components.multidrop.core import (
    Axis,
    Deadline,
    Owed,
    Repeat,
    StorageError,
    now,
)
from multidrop_tools.simulators.faults import Mishap
from tests.clock import until
from tests.toy import TOY, ToyBus, request

PAN = {Axis.PAN: 1}


class Disk:
    """Takes its time over each write."""

    def __init__(self, master, seconds):
        self.master, self.seconds = master, seconds
        self.content, self.writes = {}, 0
        master.store.saved = self.save

    async def save(self):
        content = deepcopy(self.master.memory)
        await asyncio.sleep(self.seconds)
        self.content, self.writes = content, self.writes + 1


@pytest.fixture
async def site(plug, run_master):
    toys = ToyBus([1])
    port = await plug(toys)
    master = await run_master(port, TOY, [1], watch=False)
    return toys, port, master.devices["1"], Disk(master, 0.5)


def lamp_off(device, name="lamp", **more):
    async def job(wire):
        await wire.ask(request(1, f"set {name} 0", Repeat.SAFE))

    return Owed(device, name, job, what="the lamp", **more)


async def test_stop_is_on_disk_before_the_first_byte_of_its_move(site):
    _, port, device, disk = site
    on_disk = []
    port.line.on_frame = lambda _, data: (
        b"drive" in data and on_disk.append(disk.content)
    )
    await device.driver.head.steering.move(PAN, 1)
    assert "pan" in on_disk[0]["1"]["stop_owed_camera"]


async def test_only_the_first_push_waits_for_the_disk_and_no_stop_does(site):
    _, _, device, disk = site
    steering = device.driver.head.steering
    await steering.move(PAN, 1)
    for axis in (Axis.TILT, Axis.ZOOM, Axis.PAN):
        began = now()
        await steering.stop()
        await steering.move({axis: 1}, 1)
        assert now() - began < 0.2
        await asyncio.sleep(3)
    assert disk.writes == 1
    await until(lambda: "stop_owed_camera" not in device.memory, within=61)


async def test_stop_does_not_wait_behind_a_move_that_waits_for_the_disk(site):
    toys, _, device, _ = site
    move = asyncio.create_task(device.driver.head.steering.move(PAN, 5))
    await asyncio.sleep(0.1)
    await device.driver.head.steering.stop()
    assert not move.done()
    await move
    assert toys.done == ["1 halt pan tilt zoom"]


async def test_move_is_refused_while_the_disk_hangs(site):
    toys, _, device, disk = site
    disk.seconds = 100
    with pytest.raises(StorageError, match="Device 1"):
        await device.driver.head.steering.move(PAN, 1)
    await device.driver.head.steering.stop()
    assert toys.done == ["1 halt pan tilt zoom"]


async def test_crash_after_a_preset_does_not_stop_the_head_on_its_way(site):
    _, _, device, _ = site
    await device.driver.head.steering.move(PAN, 0.1)
    await device.driver.head.steering.goto_preset(1)
    assert "stop_owed_camera" not in device.memory


async def test_refusal_does_not_end_what_is_owed_and_in_time_it_is_overdue(site):
    _, port, device, _ = site
    port.line.faults.add(Mishap(when=b"lamp", reply=lambda _: b"!\n", times=1000))
    owed = lamp_off(device, key="lamp_on")
    owed.incur()
    owed.pay()
    await until(lambda: owed.overdue, within=31)
    assert device.memory["lamp_on"] is True
    port.line.faults.mishaps.clear()
    await until(lambda: not owed, within=31)
    assert not owed.overdue
    assert "lamp_on" not in device.memory


async def test_deadline_follows_a_clock_that_is_set_soon_after_a_start(
    wall_clock, site
):
    toys, _, device, _ = site
    owed, due = lamp_off(device, lasting=True), wall_clock() + 7200
    owed.incur()
    owed.due_by(Deadline(wall_clock() - 60, due))
    await asyncio.sleep(100)
    assert toys.done == []
    wall_clock.ahead = 7200
    await until(lambda: toys.done == ["1 set lamp 0"], within=31)


@pytest.mark.parametrize("removed", [False, True])
async def test_what_is_lasting_is_paid_early_only_at_removal(site, removed):
    toys, _, device, _ = site
    owed = lamp_off(device, lasting=True)
    owed.incur()
    owed.due_in(100)
    device.removed = removed
    await device.master.remove("1")
    assert (toys.done, bool(owed)) == (["1 set lamp 0"] * removed, not removed)


async def test_many_releases_for_a_dead_device_do_not_hold_up_the_bus(site):
    toys, port, device, _ = site
    toys.silent = {1}
    many = [lamp_off(device, f"lamp{n}", lasting=True) for n in range(100)]
    for owed in many:
        owed.incur()
        owed.pay()
    await asyncio.sleep(100)
    assert sum(b"lamp" in frame for frame in port.line.frames) < 30
    toys.silent = set()
    await until(lambda: not any(many), within=45)
