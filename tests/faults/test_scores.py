"""No score that looks whole differs from what the simulated target did."""

import asyncio

import pytest

from benchmarks.soak.drills import DrillSite, FortyLanesSite, LanesSite, Shown
from benchmarks.soak.ledger import Breach
from benchmarks.soak.trial import Trial
from custom_components.multidrop.capabilities.firing_range.exposure import Exposure
from custom_components.multidrop.protocols.pits.broadcasts import PitsRange
from multidrop_tools.simulators.pits.lifter import UP, Lifter


async def play(fault, path, site=DrillSite, seconds=25):
    async with Trial(site, 1, path / "tty").running() as trial:
        await trial.play(fault, seconds)
    return trial.ledger


@pytest.mark.parametrize("fault", ["pieces", "everything"])
async def test_whole_scores_are_true(fault, tmp_path):
    ledger = await play(fault, tmp_path)
    assert ledger.findings == []
    assert 0 < ledger.counts["exposures_scored"] < ledger.counts["exposures"]


async def test_a_master_that_trusts_every_exposure_is_caught(monkeypatch, tmp_path):
    monkeypatch.setattr(Exposure, "fail", lambda *_: None)
    ledger = await play("pieces", tmp_path, seconds=60)
    assert any(finding.detail.startswith("score of") for finding in ledger.findings)


@pytest.mark.parametrize("site", [LanesSite, FortyLanesSite])
async def test_no_score_is_lost_without_need(site, tmp_path):
    ledger = await play("pieces", tmp_path, site, 60)
    assert ledger.findings == []
    assert ledger.counts["exposures_scored"] >= 44


async def test_an_echo_loses_no_score(tmp_path):
    ledger = await play("echo", tmp_path, LanesSite, 15)
    assert ledger.findings == []
    # The adapter is pulled out in the middle of the second step.
    assert ledger.counts["scores_lost_to_the_line"] == 11
    assert ledger.counts["exposures_scored"] >= 11


@pytest.mark.parametrize("fault", ["pieces", "echo"])
async def test_a_master_that_lowers_one_by_one_is_caught(fault, monkeypatch, tmp_path):
    async def nothing(*_):
        pass

    monkeypatch.setattr(PitsRange, "broadcast_down", nothing)
    ledger = await play(fault, tmp_path, LanesSite)
    assert Breach.LOST_SCORE in {finding.breach for finding in ledger.findings}


@pytest.mark.parametrize(("hits", "uncounted"), [(0, 1), (3, 0)])
async def test_only_a_living_target_owes_a_count(hits, uncounted):
    shown = Shown(lifter := Lifter(), 0.0)
    lifter.write(bytes([UP, 0, 0, 0, 0, 0, 0, 0, 1, 0x33, 1]))
    await asyncio.sleep(2)
    lifter.stall()
    for _ in range(hits):
        shown.shoot()
    lifter.lose_power()
    shown.shoot()
    assert (lifter.position, len(shown.uncounted)) == ("up", uncounted)
