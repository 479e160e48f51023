"""A target that rises, is hit and falls again while none of its replies arrives."""

import asyncio
import math

import pytest

from benchmarks.soak.ledger import Breach
from custom_components.multidrop.capabilities import RAISED, Target
from custom_components.multidrop.core import OutcomeUnknownError
from custom_components.multidrop.protocols.pits.counters import Counters
from multidrop_tools.simulators.faults import Faults, Mishap, lose
from tests.clock import until

EARLIER_HITS = 2


async def expose(trial, shots, **mishap):
    """Raise and lower the first target, with a fault from its Up until it is down."""
    site, device = trial.site, trial.master.devices["1"]
    lifter = site.simulator.targets[1]
    if mishap:
        trial.line.faults.add(Mishap(times=math.inf, when=b"\0\0\1", **mishap))
    moving = asyncio.create_task(trial.move(device))
    if shots:
        await until(lambda: lifter.position == "up")
        for _ in range(shots):
            site.shoot(device)
        await until(lambda: lifter.position == "down")
    else:
        await until(lambda: trial.ledger.counts["commands_failed"])
    trial.line.faults = Faults()
    await moving
    await trial.recover()


@pytest.mark.parametrize(("shots", "events"), [(1, 1), (EARLIER_HITS, 0), (3, 3)])
async def test_hits_fire_unless_they_come_to_the_count_before(new_trial, shots, events):
    async with new_trial("pits").running() as trial:
        await expose(trial, EARLIER_HITS)
        await expose(trial, shots, reply=lose)
    counts = trial.ledger.counts
    assert counts["commands_failed"] == 1
    assert counts["events"] == EARLIER_HITS + events
    assert counts["events_unseen"] == shots - events
    assert not trial.ledger.findings


@pytest.mark.parametrize("arrives", [True, False])
async def test_a_falling_target_that_stands_again_has_had_its_up(new_trial, arrives):
    async with new_trial("pits").running() as trial:
        site, device = trial.site, trial.master.devices["1"]
        lifter, target = site.simulator.targets[1], device.capability(Target, RAISED)
        await device.write(RAISED, True)
        await until(lambda: target.position == "up")
        site.shoot(device)
        lifter.travel = 0.6
        target.lower()
        await until(lambda: target.position == "moving")
        fault = {"reply": lose} if arrives else {"request": lose}
        trial.line.faults.add(Mishap(when=lambda frame: frame[3] == 0, **fault))
        rising = asyncio.create_task(target.rise(target.order_up()))
        await until(lambda: target.last_raise is target.last_order)
        trial.line.faults.add(Mishap(times=math.inf, reply=lose))
        with pytest.raises(OutcomeUnknownError):
            await rising
        await until(lambda: lifter.position == ("up" if arrives else "down"))
        for _ in range(3):
            site.shoot(device)
        trial.line.faults = Faults()
        await trial.recover()
    assert trial.ledger.counts["events"] == (4 if arrives else 1)
    assert not trial.ledger.findings


async def test_an_up_that_never_arrived_does_not_fire_the_old_hits_again(new_trial):
    async with new_trial("pits").running() as trial:
        await expose(trial, EARLIER_HITS)
        await expose(trial, 0, request=lose)
    assert trial.ledger.counts["events"] == EARLIER_HITS
    assert not trial.ledger.findings


async def test_the_soak_excuses_no_other_count(new_trial, monkeypatch):
    async with new_trial("pits").running() as trial:
        await expose(trial, EARLIER_HITS)
        monkeypatch.setattr(Counters, "sent", lambda *_, **__: None)
        await expose(trial, 3, reply=lose)
    assert [f.breach for f in trial.ledger.findings] == [Breach.LOST_EVENT] * 2
