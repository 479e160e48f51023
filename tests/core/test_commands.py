"""Commands are prompt, in order, and repeated only where that is safe."""

import asyncio
import math

import pytest

from custom_components.multidrop.core import (
    GarbledRequestError,
    NoReplyError,
    NotCapableError,
    OutcomeUnknownError,
    OutOfRangeError,
    ReplacedError,
)
from custom_components.multidrop.core.errors import (
    BusStalledError,
    LinkDownError,
    StopPendingError,
    UnknownOptionError,
)
from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import now, until
from tests.toy import TOY, ToyBus

SATURATED = {1: {"interval": 0}, 2: {"interval": 0}}


@pytest.fixture
async def site(plug, run_master):
    toys = ToyBus([1, 2])
    port = await plug(toys)
    master = await run_master(port, TOY, SATURATED)
    await asyncio.sleep(0.5)
    return toys, port, master.devices["1"], master.devices["2"]


async def test_starting_and_polling_change_nothing(site):
    toys, port, *_ = site
    await asyncio.sleep(10)
    assert len(port.line.frames) > 100
    assert toys.done == []


async def test_command_waits_only_for_the_transaction_in_flight(site):
    _, port, one, _ = site
    for _ in range(20):
        await asyncio.sleep(0.037)
        before = len(port.line.frames)
        await one.write("horn")
        assert b">1 set horn 1\n" in port.line.frames[before : before + 2]


async def test_write_returns_with_what_the_device_said(site):
    *_, one, _ = site
    await one.write("lamp", True)
    assert one.reading("lamp").value is True


async def test_command_goes_out_even_if_the_state_matches(site):
    toys, _, one, _ = site
    await one.write("lamp", False)
    assert toys.done == ["1 set lamp 0"]


async def test_flood_of_commands_does_not_starve_polling(site):
    toys, port, one, _ = site
    port.line.written.clear()
    await asyncio.gather(*(one.write("horn") for _ in range(200)))
    assert len(toys.done) == 200
    assert sum(b"get" in frame for frame in port.line.frames) >= 20


async def test_stop_overtakes_queued_commands(site):
    toys, _, one, two = site
    horns = asyncio.gather(*(one.write("horn") for _ in range(10)))
    await asyncio.sleep(0)
    await two.write("mast", False)
    await horns
    assert toys.done.index("2 set mast 0") <= 1


async def test_stop_drops_the_queued_start_that_it_overtakes(site):
    toys, _, one, _ = site
    horns = asyncio.gather(*(one.write("horn") for _ in range(3)))
    raising = asyncio.create_task(one.write("mast", True))
    await asyncio.sleep(0)
    await one.write("mast", False)
    with pytest.raises(ReplacedError):
        await raising
    await horns
    assert "1 set mast 1" not in toys.done


async def test_commands_behind_a_silent_device_are_dropped_after_two_seconds(site):
    toys, _, one, _ = site
    toys.silent.add(1)
    began = now()
    results = await asyncio.gather(
        *(one.write("lamp", True) for _ in range(60)), return_exceptions=True
    )
    assert sum(isinstance(result, BusStalledError) for result in results) > 30
    assert now() - began < 2.2
    toys.silent.clear()
    await asyncio.sleep(40)
    assert toys.done == []


async def test_lost_reply_to_a_safe_command_is_retried(site):
    toys, port, one, _ = site
    port.line.faults.add(Mishap(when=b"set", reply=lose))
    await one.write("lamp", True)
    assert toys.done == ["1 set lamp 1"] * 2


async def test_lost_reply_to_an_unsafe_command_is_reported_not_retried(site):
    toys, port, one, _ = site
    port.line.faults.add(Mishap(when=b"set", reply=lose))
    with pytest.raises(OutcomeUnknownError, match="Device 1"):
        await one.write("horn")
    await asyncio.sleep(5)
    assert toys.done == ["1 set horn 1"]


async def test_unsafe_command_that_arrived_damaged_is_sent_again(site):
    toys, port, one, _ = site
    port.line.faults.add(Mishap(when=b"set", request=lambda _: b">1 x\n"))
    await one.write("horn")
    assert toys.done == ["1 set horn 1"]


async def test_three_damaged_requests_end_the_command(site):
    _, port, one, _ = site
    port.line.faults.add(Mishap(when=b"set", request=lambda _: b">1 x\n", times=9))
    with pytest.raises(GarbledRequestError):
        await one.write("horn")
    assert port.line.frames.count(b">1 set horn 1\n") == 3


async def test_silent_device_gets_three_attempts(site):
    toys, port, one, _ = site
    toys.silent.add(1)
    with pytest.raises(NoReplyError):
        await one.write("lamp", True)
    assert port.line.frames.count(b">1 set lamp 1\n") == 3


async def test_stop_is_kept_until_a_silent_device_returns(site):
    toys, _, one, _ = site
    toys.silent.add(1)
    await until(lambda: not one.available)
    with pytest.raises(StopPendingError):
        await one.write("mast", False)
    await asyncio.sleep(100)
    toys.silent.clear()
    await until(lambda: toys.done, within=35)
    await asyncio.sleep(60)
    assert set(toys.done) == {"1 set mast 0"}
    assert "mast" not in one.stops


async def test_newer_motion_withdraws_a_stop_that_is_owed(site):
    toys, port, one, _ = site
    port.line.faults.add(Mishap(when=b"mast 0", request=lose, times=math.inf))
    with pytest.raises(StopPendingError):
        await one.write("mast", False)
    await asyncio.sleep(10)
    await one.write("mast", True)
    port.line.faults.mishaps.clear()
    await asyncio.sleep(60)
    assert toys.done == ["1 set mast 1"]


async def test_command_fails_at_once_without_a_link_and_is_not_replayed(site):
    toys, port, one, _ = site
    await port.close()
    await until(lambda: not one.available, within=0.1)
    with pytest.raises(LinkDownError):
        await one.write("horn")
    await port.open()
    await until(lambda: one.available)
    await asyncio.sleep(5)
    assert toys.done == []


async def test_cancelled_command_does_not_hand_its_reply_to_the_next(site):
    toys, port, one, two = site
    horn = asyncio.create_task(one.write("horn"))
    await until(lambda: b">1 set horn 1\n" in port.line.frames)
    horn.cancel()
    toys.silent.add(2)
    with pytest.raises(NoReplyError):
        await two.write("mode", "b")


@pytest.mark.parametrize(
    ("key", "value", "error", "text"),
    [
        ("gain", 10, OutOfRangeError, "Gain must be from 1 to 9, but it is 10"),
        ("gain", math.nan, OutOfRangeError, "from 1 to 9"),
        ("mode", "c", UnknownOptionError, "one of a, b"),
        ("level", 1, NotCapableError, "writing Level"),
    ],
)
async def test_bad_value_is_refused_before_any_byte(site, key, value, error, text):
    _, port, one, _ = site
    with pytest.raises(error, match=text):
        await one.write(key, value)
    assert not any(b"set" in frame for frame in port.line.frames)
