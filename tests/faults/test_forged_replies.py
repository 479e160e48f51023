"""Damage that passes for a reply: a bare byte, or a frame that still adds up."""

import asyncio
import math

import pytest

from custom_components.multidrop.core import MultidropError, OutcomeUnknownError
from multidrop_tools.simulators.faults import Mishap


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


async def test_mode_that_the_spec_lacks_is_believed_when_it_stays(new_trial):
    async with new_trial("pits").running() as trial:
        trial.site.simulator.targets[2].mode = 9
        await asyncio.sleep(3)
        assert trial.master.devices["2"].driver.target.status.controls.mode == 9
