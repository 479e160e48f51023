"""Overrides, writes and pulses when things go wrong."""

import asyncio

import pytest

from custom_components.multidrop.capabilities.points.overrides import Overrides
from custom_components.multidrop.capabilities.points.point_list import (
    PointList,
    PointRow,
)
from custom_components.multidrop.core import (
    MultidropError,
    NoReplyError,
    OutcomeUnknownError,
)
from custom_components.multidrop.core.model.device import DeviceConfig
from custom_components.multidrop.protocols.n2.errors import (
    ForeignDialectError,
    NotHexError,
    PointNotReadBackError,
    ReservedCommandError,
    StillOverriddenError,
)
from multidrop_tools.simulators.faults import Mishap, lose
from multidrop_tools.simulators.n2 import Controller
from tests.clock import until

POINTS = {"ao_1": 10, "bo_1": 0, "bd_1": 0}


def harmless(_):
    """Turn a command into a status request on its way."""
    return b">0109CA\r"


@pytest.fixture
async def site(trunk_of):
    site = await trunk_of(POINTS)
    site.overrides = site.device.capability(Overrides)
    site.device.capability(PointList).apply(
        PointRow(type=type_, number=1, writable=True, command="pulse")
        for type_ in ("bo", "bd")
    )
    return site


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("00", "keeps restarting"),
        ("01", "does not implement override AO 1 = 5"),
        ("02", "keeps receiving damaged frames"),
        ("03", "keeps receiving damaged frames"),
        ("05", "another layout"),
        ("10", "out of its range"),
        ("11", "does not allow that"),
        ("12", "a problem of its own"),
        ("4F", "N2 error 4F"),
    ],
)
async def test_error_replies_become_messages(site, code, words):
    reply = f"N{code}\r".encode()
    site.line.faults.add(Mishap(when=b">0172", reply=lambda _: reply, times=9))
    with pytest.raises(MultidropError, match=f"^Device 1 .*{words}"):
        await site.overrides.apply("ao_1", 5, 60)
    assert "our_overrides" not in site.device.memory


async def test_a_command_to_a_device_that_has_reset_is_carried_out_once(site):
    site.sim.reset()
    await site.overrides.apply("ao_1", 5, None)
    assert list(site.sim.executed) == ["override ao_1 5"]


async def test_an_override_whose_replies_are_lost_still_ends(site):
    site.line.faults.add(Mishap(when=b">0172", reply=lose, times=3))
    with pytest.raises(NoReplyError):
        await site.overrides.apply("ao_1", 5, 4)
    assert site.sim.get("ao_1") == 5
    await until(lambda: site.sim.get("ao_1") == 10, within=5)


async def test_a_failed_override_does_not_lift_the_time_of_an_earlier_one(site):
    await site.overrides.apply("ao_1", 5, 4)
    site.line.faults.add(Mishap(when=b">0172", request=lose, times=3))
    with pytest.raises(NoReplyError):
        await site.overrides.apply("ao_1", 6, None)
    await until(lambda: site.sim.get("ao_1") == 10, within=5)


async def test_a_new_override_replaces_the_time_of_the_last(site):
    await site.overrides.apply("ao_1", 5, 2)
    await site.overrides.apply("ao_1", 6, None)
    await asyncio.sleep(4)
    assert site.value("ao_1") == site.sim.get("ao_1") == 6


async def test_a_release_that_is_due_waits_for_a_silent_device(site):
    await site.overrides.apply("ao_1", 5, 2)
    site.trunk.silent.add(1)
    await asyncio.sleep(10)
    site.trunk.silent.clear()
    await until(lambda: site.value("ao_1") == 10, within=35)
    assert list(site.sim.executed) == ["override ao_1 5", "release ao_1"]


async def test_a_due_release_that_is_refused_is_tried_again(site):
    await site.overrides.apply("ao_1", 5, 1)
    site.line.faults.add(
        Mishap(when=b">0173", request=harmless, reply=lambda _: b"N11\r", times=2)
    )
    await asyncio.sleep(4)
    assert site.line.frames.count(b">017303008E\r") == 3
    assert site.sim.get("ao_1") == 10


async def test_a_stored_override_keeps_a_key_of_a_later_release(site):
    ours = {"value": "40A00000", "until": None, "colour": "red"}
    await site.master.remove("1")
    site.master.memory["1"]["our_overrides"] = {"ao_1": ours}
    device = site.master.add(DeviceConfig(address="1", name="Device 1"))
    await device.capability(Overrides).apply("bo_1", True, None)
    assert device.memory["our_overrides"]["ao_1"].items() >= ours.items()


async def test_an_override_that_lapsed_is_shown_as_gone(site, caplog):
    await site.overrides.apply("ao_1", 5, None)
    site.trunk.silent.add(1)
    await asyncio.sleep(605)
    site.trunk.silent.clear()
    await until(lambda: site.value("ao_1") == 10, within=35)
    await asyncio.sleep(1)
    assert site.value("overrides") == 0
    assert not site.overrides.is_active("ao_1")
    assert "The override of AO 1 on Device 1 is gone" in caplog.text


@pytest.mark.parametrize("restore", [False, True])
async def test_overrides_return_after_a_reset_only_if_asked(trunk_of, restore):
    site = await trunk_of(POINTS)
    await site.device.capability(Overrides).apply("ao_1", 5, None, keep=restore)
    site.sim.reset()
    await asyncio.sleep(3)
    assert site.value("ao_1") == site.sim.get("ao_1") == (5 if restore else 10)
    assert site.value("overrides") == restore
    assert len(site.sim.executed) == 1 + restore


async def test_a_release_that_does_nothing_is_reported(site):
    await site.overrides.apply("ao_1", 5, None)
    await site.overrides.apply("bo_1", True, None)
    site.line.faults.add(
        Mishap(when=b">017303", request=harmless, reply=lambda _: b"A\r")
    )
    with pytest.raises(StillOverriddenError, match="AO 1 is still overridden"):
        await site.overrides.release_all()
    assert (site.sim.get("ao_1"), site.sim.get("bo_1")) == (5, 0)


async def test_a_failed_read_back_says_that_the_command_was_acknowledged(site):
    site.line.faults.add(Mishap(when=b">0113", reply=lose, times=9))
    with pytest.raises(PointNotReadBackError):
        await site.overrides.apply("ao_1", 5, None)


async def test_many_commands_at_once_all_arrive(trunk_of):
    keys = [f"ao_{n}" for n in range(1, 21)]
    site = await trunk_of(dict.fromkeys(keys, 0))
    overrides = site.device.capability(Overrides)
    await asyncio.gather(*(overrides.apply(key, 7, None) for key in keys))
    assert list(site.sim.executed) == [f"override {key} 7" for key in keys]


async def test_commands_behind_a_silent_device_are_dropped_not_sent_late(site):
    site.trunk.silent.add(1)
    jobs = asyncio.gather(
        *(site.overrides.apply("ao_1", n, None) for n in range(9)),
        return_exceptions=True,
    )
    await asyncio.sleep(3.5)
    site.trunk.silent.clear()
    assert all(isinstance(result, MultidropError) for result in await jobs)
    assert not site.sim.executed


async def test_a_device_rests_after_a_command(site):
    site.line.written.clear()
    await site.overrides.apply("ao_1", 5, None)
    command, following = list(site.line.written)[:2]
    assert command.data.startswith(b">0172")
    assert following.at - command.at > 0.2


async def test_a_pulse_whose_reply_is_lost_is_ended_and_not_repeated(site):
    site.line.faults.add(Mishap(when=b">012700", reply=lose))
    with pytest.raises(OutcomeUnknownError):
        await site.device.write("bd_1_control")
    assert list(site.sim.executed) == ["write bd_1 1", "write bd_1 0"]


@pytest.mark.parametrize("cut", ["cancel", "close"])
async def test_a_pulse_that_is_cut_short_still_ends(site, cut):
    pulse = asyncio.create_task(site.device.write("bo_1_control"))
    await until(lambda: site.sim.get("bo_1"))
    await asyncio.sleep(0.1)
    if cut == "cancel":
        pulse.cancel()
    else:
        await site.master.remove("1")
    await asyncio.gather(pulse, asyncio.sleep(4), return_exceptions=True)
    assert list(site.sim.executed) == [
        "override bo_1 1",
        "override bo_1 0",
        "release bo_1",
    ]


async def test_nothing_is_written_to_a_foreign_device(trunk_of):
    site = await trunk_of(Controller(POINTS, code="01"))
    with pytest.raises(ForeignDialectError):
        await site.device.capability(Overrides).apply("ao_1", 5, None)
    assert not site.sim.executed


async def test_raw_payloads_are_framed_and_guarded(site):
    async def send(payload):
        return await site.device.command(
            lambda wire: site.device.driver.send_raw(wire, payload)
        )

    assert await send(b"09") == b"0000000000000000016D0000"
    assert b">0109CA\r" in site.line.frames
    assert await send(b"270003") == b""
    with pytest.raises(ReservedCommandError, match="warm start"):
        await send(b"08")
    with pytest.raises(NotHexError):
        await send(b"09\r>0108")
    site.sim.set("bo_1", 1)
    assert await send(b"05") == b"040040"
    await until(lambda: site.value("bo_1"), within=1)
