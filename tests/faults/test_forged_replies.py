"""Damage that passes for a reply: a bare byte, or a frame that still adds up."""

import asyncio
import math

import pytest

from custom_components.multidrop.core import Axis, MultidropError, OutcomeUnknownError
from multidrop_tools.simulators.faults import Mishap, lose
from tests.clock import until


async def test_ack_amid_babble_confirms_nothing(new_trial):
    async with new_trial("bsc").running() as trial:
        babble = Mishap(times=math.inf, reply=lambda _: b"\xaa" * 64 + b"\x06")
        trial.line.faults.add(babble)
        with pytest.raises(MultidropError):
            await trial.site.unsafe(trial.master.devices["255"])


async def test_nak_in_a_damaged_echo_repeats_no_unsafe_command(new_trial):
    trial = new_trial("tass")
    trial.line.faults.echo = True
    trial.line.faults.echo_damage = lambda echo: echo + b"\x15" * (b"S07" in echo)
    async with trial.running():
        with pytest.raises(OutcomeUnknownError):
            await trial.site.unsafe(trial.master.devices["1"])
        assert trial.site.take_executions(1) == 1


async def test_true_nak_has_an_unsafe_command_sent_again(new_trial):
    async with new_trial("tass").running() as trial:
        trial.line.faults.add(Mishap(when=b"S07", request=lambda f: f[:-1] + b"\0"))
        await trial.site.unsafe(trial.master.devices["1"])
        assert sum(b"S07" in frame for frame in trial.line.frames) == 2
        assert trial.site.take_executions(1) == 1


async def test_status_that_gained_its_own_checksum_invents_no_hits(new_trial):
    async with new_trial("pits").running() as trial:
        # The first 20 bytes still add up, with the checksum in the place of the hits.
        gain = Mishap(when=b"ATX\1\3\0\0\2", reply=lambda f: f[:14] + f[-1:] + f[14:])
        trial.line.faults.add(gain)
        await asyncio.sleep(3)
    assert trial.ledger.findings == []


async def test_write_that_gained_its_own_checksum_is_shown_and_can_be_mended(new_trial):
    sent = bytes.fromhex("41545800 0e000003 00000000 00000000 02 33 04 b6")
    shifted = bytes.fromhex("41545800 0e000003 00000000 0000b600 00 02 33 04 b6")
    async with new_trial("pits").running() as trial:
        site, device = trial.site, trial.master.devices["3"]
        lifter = site.simulator.targets[3]
        trial.line.faults.add(Mishap(when=sent, request=lambda _: shifted))
        await device.write("cycles", 2)
        assert (lifter.cycles, lifter.hits_to_kill) == (0, 2)
        await asyncio.sleep(3)
        shown = [device.reading(key).value for key in ("cycles", "hits_to_kill")]
        assert shown == [None, 2]
        await device.write("cycles", 2)
        assert (lifter.cycles, lifter.mode) == (2, 4)
    assert site.draws_an_ack(shifted)
    harmless = (sent, sent + sent[-1:], sent[:14] + b"\1" + sent[14:])
    assert not any(map(site.draws_an_ack, harmless))


async def test_mode_that_the_spec_lacks_is_believed_when_it_stays(new_trial):
    async with new_trial("pits").running() as trial:
        trial.site.simulator.targets[2].mode = 9
        await asyncio.sleep(3)
        assert trial.master.devices["2"].driver.target.status.controls.mode == 9


@pytest.mark.parametrize("reply", ["15 41 42 06", "15 06", "06 15"])
async def test_nak_in_noise_beside_the_ack_repeats_no_unsafe_command(new_trial, reply):
    async with new_trial("tass").running() as trial:
        trial.line.faults.add(Mishap(when=b"S07", reply=lambda _: bytes.fromhex(reply)))
        with pytest.raises(OutcomeUnknownError):
            await trial.site.unsafe(trial.master.devices["1"])
        assert trial.site.take_executions(1) == 1


async def test_nak_before_the_ack_repeats_no_raw_query(new_trial):
    async with new_trial("tass").running() as trial:
        trial.line.faults.add(Mishap(when=b"ZZ?", reply=lambda _: b"\x15\x06"))
        head = trial.master.devices["1"]
        with pytest.raises(OutcomeUnknownError):
            await head.command(lambda wire: head.driver.send_raw(wire, b"ZZ?"))
        assert sum(b"ZZ?" in frame for frame in trial.line.frames) == 1


async def test_ack_behind_noise_confirms_no_write_that_was_lost(new_trial):
    async with new_trial("bsc").running() as trial:

        def lose_amid_noise(_):
            asyncio.get_running_loop().call_later(0.1, trial.line.inject, b"xyz\x06")
            return b""

        trial.line.faults.add(Mishap(when=b"FF0105", request=lose_amid_noise))
        with pytest.raises(OutcomeUnknownError):
            await trial.site.unsafe(trial.master.devices["255"])


async def test_reply_before_a_stop_does_not_prove_that_the_stop_arrived(new_trial):
    trial = new_trial("pelco_d")
    trial.line.faults.delay = 0.2
    async with trial.running():
        site, frames = trial.site, trial.line.written
        steering = site.head(trial.master.devices["1"]).steering
        await steering.move({Axis.PAN: 0.2}, 30)
        await asyncio.sleep(1)
        last = frames[-1]
        await until(lambda: frames[-1] is not last)
        # A query has the wire, and its reply comes while the stop waits.
        stop = bytes.fromhex("FF 01 00 00 00 00 01")
        trial.line.faults.add(Mishap(when=stop, times=2, request=lose))
        await steering.stop()
        await trial.port.close()
        assert site.moving(1)
        await trial.port.open()
        await asyncio.sleep(3)
        assert not site.moving(1)
