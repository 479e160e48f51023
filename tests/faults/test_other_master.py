"""An echo, a glitch, noise or an old buffer is no master, and a real one holds no stop."""

import asyncio
import math
from random import Random

import pytest

from benchmarks.soak.sites import SITES
from custom_components.multidrop.capabilities.firing_range.firing_range import (
    FiringRange,
)
from custom_components.multidrop.capabilities.firing_range.target import RAISED
from custom_components.multidrop.capabilities.points.overrides import Overrides
from custom_components.multidrop.core import Axis, BusState, now
from multidrop_tools.simulators.faults import Faults, Mishap
from tests.clock import until

every_protocol = pytest.mark.parametrize("protocol", SITES)
FOREIGN = {
    "vt": "50 80 82 4C 00",
    "pelco_d": "FF 02 00 04 20 00 26",
    "pelco_p": "A0 01 00 04 20 00 AF 2A",
}
"""A keyboard pans head 2 to the left."""
POLLS = {
    "tass": bytes.fromhex("F8 01 01 09 00 02 50 3F 9C"),
    "pccon": b"@1,2\r",
    "pits": bytes.fromhex("41 54 58 01 03 00 00 09 F3"),
    "n2": b">0211000387\r",
}
"""Another master's requests, on the buses whose devices answer."""


async def work(trial, rounds):
    for _ in range(rounds):
        for device in trial.master.devices.values():
            for command in (trial.fire, trial.set, trial.move):
                await command(device)


def assert_undisturbed(trial):
    assert BusState.OTHER_MASTER not in trial.states
    assert trial.ledger.findings == []
    assert trial.ledger.counts["commands_failed"] == 0


@every_protocol
@pytest.mark.parametrize("glitch", [b"", b"\xff", b"\x00"])
async def test_echo_is_no_master_even_behind_a_glitch(new_trial, protocol, glitch):
    trial = new_trial(protocol)
    trial.line.faults = Faults(echo=True, echo_damage=lambda echo: glitch + echo)
    async with trial.running():
        await work(trial, 2)
    assert_undisturbed(trial)


@pytest.mark.parametrize("echo", [False, True])
async def test_glitch_behind_each_pelco_receipt_is_no_master(new_trial, echo):
    trial = new_trial("pelco_d", tcp=True)
    trial.line.faults = Faults(delay=0.1, echo=echo)
    trial.line.faults.add(Mishap(times=math.inf, reply=lambda reply: reply + b"\xff"))
    async with trial.running():
        await work(trial, 9)
    assert_undisturbed(trial)


async def test_echo_of_a_vt_stop_locks_nothing_also_after_a_reload(new_trial):
    trial = new_trial("vt")
    trial.line.faults.echo = True
    async with trial.running():
        for _ in range(2):
            steering = trial.site.head(trial.master.devices["1"]).steering
            await steering.stop()
            for _ in range(150):
                await steering.goto_preset(2)
            await trial.restart(crash=False)
        await trial.recover()
    assert_undisturbed(trial)


async def test_damaged_echo_of_a_vt_stop_is_no_master(new_trial):
    trial = new_trial("vt")
    trial.line.faults = Faults(
        echo=True, echo_damage=lambda echo: echo.replace(b"\x81X", b"\xa1X")
    )
    async with trial.running():
        await trial.site.head(trial.master.devices["1"]).steering.stop()
        await asyncio.sleep(30)
        assert trial.master.bus.medium.traffic.counters.echoes > 2
    assert_undisturbed(trial)


async def test_late_echoes_that_are_one_byte_apart_are_no_master(new_trial):
    trial = new_trial("vt")
    trial.line.faults = Faults(echo=True, delay=0.2)
    async with trial.running():
        heads = [trial.site.head(trial.master.devices[a]).steering for a in "12"]
        await asyncio.gather(*(head.move({Axis.PAN: 0.1}, 1) for head in heads))
        await asyncio.sleep(30)
        assert trial.master.bus.medium.traffic.counters.strays == 0
        assert trial.master.bus.medium.traffic.counters.damaged == 0
    assert_undisturbed(trial)


@pytest.mark.parametrize("called_after", [1.5, 3.0, 3.1])
async def test_echo_that_a_stall_holds_back_delays_no_cease_fire(
    new_trial, called_after
):
    trial = new_trial("pits", tcp=True)
    trial.line.faults.echo = True
    async with trial.running():
        for device in trial.master.devices.values():
            await device.write(RAISED, True)
        await asyncio.sleep(1)
        held, deliver = [], trial.line.to_master

        def flow_again():
            trial.line.to_master = deliver
            deliver(b"".join(held))

        trial.line.to_master = held.append
        asyncio.get_running_loop().call_later(3, flow_again)
        await asyncio.sleep(called_after)
        assert all(map(trial.site.moving, trial.site.addresses))
        trial.master.bus_device.capability(FiringRange).cease_fire()
        # One poll may have to time out first, and a target takes 0.2 s to fall.
        await until(lambda: not any(map(trial.site.moving, (1, 2, 3))), within=1)
        await asyncio.sleep(10)
    assert BusState.OTHER_MASTER not in trial.states


@every_protocol
async def test_echo_that_a_stall_holds_back_is_no_master(new_trial, protocol):
    trial = new_trial(protocol, tcp=True)
    trial.line.faults.echo = True
    async with trial.running():
        held, deliver = [], trial.line.to_master
        trial.line.to_master = held.append
        working = asyncio.create_task(work(trial, 1))
        await asyncio.sleep(3)
        trial.line.to_master = deliver
        deliver(b"".join(held))
        await working
    assert BusState.OTHER_MASTER not in trial.states


@every_protocol
async def test_echo_from_before_a_reload_is_no_master(new_trial, protocol):
    trial = new_trial(protocol, tcp=True)
    trial.line.faults = Faults(echo=True, delay=0.2)
    async with trial.running():
        for _ in range(3):
            for device in trial.master.devices.values():
                await trial.site.move(device)
            await trial.restart(crash=False)
            await trial.recover()
    assert_undisturbed(trial)


@every_protocol
async def test_noise_is_no_master(new_trial, protocol):
    random = Random(1)
    async with new_trial(protocol).running() as trial:
        for _ in range(32 * (90 if protocol == "bsc" else 10)):
            trial.line.inject(random.randbytes(1))
            await asyncio.sleep(1 / 32)
    assert BusState.OTHER_MASTER not in trial.states


async def test_replies_that_keep_coming_show_a_second_client(new_trial):
    async with new_trial("n2", tcp=True).running() as trial:
        trial.line.inject(b"A0043490000F4\r" * 3)
        await asyncio.sleep(6)
        assert BusState.OTHER_MASTER not in trial.states
        for quarter in range(4 * 20):
            trial.line.inject(b"A0043490000F4\r")
            await asyncio.sleep(0.25)
            assert quarter < 4 * 8 or trial.master.bus.state is BusState.OTHER_MASTER
        await until(lambda: trial.master.bus.state is BusState.READY)


@pytest.mark.parametrize("protocol", FOREIGN)
async def test_our_stop_goes_out_between_the_frames_of_a_keyboard(new_trial, protocol):
    async with new_trial(protocol).running() as trial:
        frame, busy = bytes.fromhex(FOREIGN[protocol]), []
        steering = trial.site.head(trial.master.devices["1"]).steering
        await steering.move({Axis.PAN: 0.1}, 2)
        for _ in range(100):
            trial.line.inject(frame)
            busy.append((now(), now() + len(frame) * 10 / trial.line.baudrate))
            await asyncio.sleep(0.1)
        assert BusState.OTHER_MASTER not in trial.states
        await asyncio.sleep(20)
        assert not trial.site.moving(1)
    stops = [
        w.at for w in trial.line.written if w.at > busy[0][0] + 1 and not is_poll(w)
    ]
    assert stops
    assert max(stops) < busy[0][0] + 2.3
    assert not any(start <= stops[0] < end for start, end in busy)


@pytest.mark.parametrize("protocol", POLLS)
async def test_what_is_owed_is_paid_beside_a_master_that_polls(new_trial, protocol):
    async with new_trial(protocol).running() as trial:
        site, device = trial.site, next(iter(trial.master.devices.values()))
        address = int(device.address)
        if protocol == "pits":
            await device.write(RAISED, True)
            cease_fire = trial.master.bus_device.capability(FiringRange).cease_fire
            asyncio.get_running_loop().call_later(2, cease_fire)
        elif protocol == "n2":
            await device.capability(Overrides).apply("bo_1", True, 2)
        else:
            await site.head(device).steering.move(dict.fromkeys(site.axes, 0.05), 2)
        for tenth in range(30):
            trial.line.inject(POLLS[protocol])
            await asyncio.sleep(0.1)
            if tenth == 3:
                assert trial.master.bus.state is BusState.OTHER_MASTER
                assert site.moving(address)
        assert not site.moving(address)
        assert not site.stop_owed(device)


def is_poll(written):
    return written.data[0] == 0xFF and written.data[3] > 0x50
