"""No score that looks whole differs from what the simulated target did."""

import pytest

from benchmarks.soak.firing_range import DrillSite
from benchmarks.soak.trial import Trial
from custom_components.multidrop.capabilities.firing_range.exposure import Exposure


async def play(fault, path):
    async with Trial(DrillSite, 1, path / "tty").running() as trial:
        await trial.play(fault, 25)
    return trial.ledger


@pytest.mark.parametrize("fault", ["pieces", "everything"])
async def test_whole_scores_are_true(fault, tmp_path):
    ledger = await play(fault, tmp_path)
    assert ledger.findings == []
    assert 0 < ledger.counts["exposures_scored"] < ledger.counts["exposures"]


async def test_a_master_that_trusts_every_exposure_is_caught(monkeypatch, tmp_path):
    monkeypatch.setattr(Exposure, "fail", lambda *_: None)
    ledger = await play("pieces", tmp_path)
    assert any(finding.detail.startswith("score of") for finding in ledger.findings)
