"""The stop of a head that confirms nothing is sent again, until that could do harm."""

import asyncio
from itertools import pairwise

import pytest

from custom_components.multidrop.core import Axis, BusState, now
from custom_components.multidrop.core.errors import LinkDownError
from multidrop_tools.simulators.faults import Faults
from tests.clock import until
from tests.faults.test_other_master import FOREIGN


@pytest.fixture(params=["vt", "pelco_p"])
async def stopped(request, new_trial):
    """A head whose move has just ended, on a serial server."""
    async with new_trial(request.param, tcp=True).running() as trial:
        steering = trial.site.head(trial.master.devices["1"]).steering
        await steering.move({Axis.PAN: 0.02}, 0.5)
        await asyncio.sleep(0.1)
        trial.line.faults.cut = True
        await asyncio.sleep(0.6)
        trial.line.written.clear()
        yield trial, steering


async def test_repeats_grow_further_apart_and_end(stopped):
    trial, _ = stopped
    began = now()
    await asyncio.sleep(600)
    times = [began, *(written.at for written in trial.line.written)]
    pauses = [round(b - a) for a, b in pairwise(times) if b - a > 0.5]
    assert pauses == [1, 2, 4, 8, 8, 8, 8, 8, 8, 8]


@pytest.mark.parametrize("outage", [0, 7.2, 12])
async def test_head_stops_within_10_s_of_the_line_being_sound(stopped, outage):
    trial, _ = stopped
    await asyncio.sleep(outage)
    assert trial.site.moving(1)
    trial.line.faults.cut = False
    await until(lambda: not trial.site.moving(1), within=10)


@pytest.mark.parametrize(("address", "repeats"), [("1", False), ("2", True)])
async def test_only_its_own_next_command_ends_the_repeats(stopped, address, repeats):
    trial, _ = stopped
    await trial.site.head(trial.master.devices[address]).steering.goto_preset(2)
    await asyncio.sleep(0.1)
    trial.line.written.clear()
    await asyncio.sleep(100)
    assert bool(trial.line.written) is repeats


async def test_one_frame_from_a_keyboard_ends_the_repeats(stopped):
    trial, _ = stopped
    trial.line.inject(bytes.fromhex(FOREIGN[trial.site.plugin.key]))
    await asyncio.sleep(20)
    trial.port.client.close()
    await asyncio.sleep(100)
    assert not trial.line.written


@pytest.mark.parametrize(("frames", "repeats"), [(1, True), (2, False)])
async def test_amid_noise_it_takes_two_frames_to_end_them(stopped, frames, repeats):
    trial, _ = stopped
    for _ in range(frames):
        noise = bytes.fromhex("A0 11 22 33 44 55 66 77 00")
        trial.line.inject(noise + bytes.fromhex(FOREIGN[trial.site.plugin.key]))
    await asyncio.sleep(100)
    assert bool(trial.line.written) is repeats


async def test_echo_from_before_a_reload_ends_no_repeats(new_trial):
    trial = new_trial("vt", tcp=True)
    trial.line.faults = Faults(echo=True, delay=0.2)
    async with trial.running():
        await trial.site.move(trial.master.devices["2"])
        await trial.restart(crash=False)
        steering = trial.site.head(trial.master.devices["1"]).steering
        await steering.move({Axis.PAN: 0.02}, 0.5)
        trial.line.faults.cut = True
        await asyncio.sleep(2)
        assert trial.site.moving(1)
        trial.line.faults.cut = False
        await until(lambda: not trial.site.moving(1), within=10)


async def test_server_that_closes_idle_connections_draws_no_endless_stops(stopped):
    trial, _ = stopped
    for _ in range(30):
        await asyncio.sleep(6)
        trial.port.client.close()
    assert trial.line.written[-1].at < now() - 90


async def test_command_waits_for_a_reconnection_and_no_longer(new_trial, caplog):
    async with new_trial("pelco_p", tcp=True).running() as trial:
        steering = trial.site.head(trial.master.devices["1"]).steering
        trial.port.client.close()
        await asyncio.sleep(0.1)
        await steering.goto_preset(2)
        assert trial.states == {BusState.READY}
        assert "WARNING" not in caplog.text
        await trial.port.close()
        await asyncio.sleep(0.1)
        with pytest.raises(LinkDownError):
            await steering.goto_preset(3)
        await trial.port.open()
        await trial.recover()
    assert [done.value for done in trial.site.simulator.executed] == [2]


@pytest.mark.parametrize("crash", [False, True])
async def test_repeats_go_on_after_a_restart(stopped, crash):
    trial, _ = stopped
    await trial.restart(crash=crash)
    await asyncio.sleep(3)
    assert trial.site.moving(1)
    trial.line.faults.cut = False
    await until(lambda: not trial.site.moving(1), within=10)
