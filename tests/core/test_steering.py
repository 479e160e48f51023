"""What starts moving is stopped."""

import asyncio
import math

import pytest

from custom_components.multidrop.core import (
    Axis,
    NoReplyError,
    NotCapableError,
    OutOfRangeError,
)
from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import until
from tests.toy import TOY, ToyBus

RIGHT = {Axis.PAN: 0.5}


@pytest.fixture
async def site(plug, run_master):
    toys = ToyBus([1])
    port = await plug(toys)
    master = await run_master(port, TOY, [1])
    return toys, port, master, master.devices["1"].driver.head.steering


async def test_move_ends_when_its_time_is_up(site):
    toys, *_, steering = site
    await steering.move(RIGHT, 2)
    assert await until(lambda: not toys.running[1]) == pytest.approx(2, abs=0.1)
    assert toys.done == ["1 drive pan+0.5", "1 halt pan"]


async def test_repeat_extends_the_move(site):
    toys, *_, steering = site
    for _ in range(5):
        await steering.move(RIGHT, 0.5)
        await asyncio.sleep(0.3)
    await asyncio.sleep(1)
    assert toys.done == ["1 drive pan+0.5"] * 5 + ["1 halt pan"]


async def test_new_move_stops_the_axes_that_it_leaves_out(site):
    toys, *_, steering = site
    await steering.move(RIGHT, 5)
    await steering.move({Axis.TILT: -1}, 5)
    assert toys.running[1] == {"tilt"}


async def test_newer_motion_replaces_queued_motion(site):
    toys, *_, steering = site
    await asyncio.gather(*(steering.move({Axis.PAN: n / 10}, 1) for n in range(1, 10)))
    assert toys.done == ["1 drive pan+0.9"]


async def test_timer_of_a_move_does_not_stop_a_later_preset(site):
    toys, *_, steering = site
    await steering.move(RIGHT, 1)
    await steering.goto_preset(3)
    await asyncio.sleep(3)
    assert toys.done == ["1 drive pan+0.5", "1 halt pan", "1 goto 3"]


async def test_unanswered_start_is_followed_by_a_stop(site):
    toys, port, _, steering = site
    port.line.faults.add(Mishap(when=b"drive", reply=lose, times=math.inf))
    with pytest.raises(NoReplyError):
        await steering.move(RIGHT, 30)
    await until(lambda: not toys.running[1], within=0.2)


async def test_cancelled_caller_leaves_nothing_moving(site):
    toys, *_, steering = site
    moving = asyncio.create_task(steering.move(RIGHT, 30))
    await until(lambda: toys.running[1])
    moving.cancel()
    await until(lambda: not toys.running[1], within=0.5)


async def test_closing_stops_the_head(site):
    toys, _, master, steering = site
    await steering.move(RIGHT, 30)
    await master.close()
    assert not toys.running[1]
    assert master.memory["1"] == {}


async def test_owed_stop_is_sent_on_reconnecting(site):
    toys, port, _, steering = site
    await steering.move(RIGHT, 1)
    await port.close()
    await asyncio.sleep(20)
    port.line.written.clear()
    await port.open()
    await until(lambda: not toys.running[1])
    assert port.line.frames[0] == b">1 halt pan\n"


async def test_owed_stop_outlives_a_restart(site, plug, run_master):
    toys, port, master, steering = site
    await steering.move(RIGHT, 30)
    await port.close()
    await master.close()
    await run_master(await plug(toys), TOY, [1], memory=master.memory)
    await until(lambda: not toys.running[1], within=0.5)


async def test_head_that_stops_by_itself_is_kept_going(site):
    toys, _, master, steering = site
    master.devices["1"].driver.head.keep_alive = 0.8
    await steering.move(RIGHT, 2)
    await asyncio.sleep(5)
    assert toys.done == ["1 drive pan+0.5"] * 3 + ["1 halt pan"]


async def test_stop_covers_every_axis(site):
    toys, *_, steering = site
    await steering.stop()
    assert toys.done == ["1 halt pan tilt zoom"]


async def test_bad_orders_send_nothing(site):
    toys, *_, steering = site
    with pytest.raises(OutOfRangeError, match="from 0 to 30"):
        await steering.move(RIGHT, 31)
    with pytest.raises(NotCapableError, match="iris"):
        await steering.move({Axis.IRIS: 1}, 1)
    with pytest.raises(OutOfRangeError, match="from 1 to 8"):
        await steering.goto_preset(9)
    assert toys.done == []
