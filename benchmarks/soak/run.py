"""A soak: every fault in turn, again and again, on one master."""

from itertools import cycle
from pathlib import Path
from typing import Any

from benchmarks.soak.faults import FAULTS, KINDS, RESTARTS
from benchmarks.soak.leaks import weight
from benchmarks.soak.ledger import Breach
from benchmarks.soak.site import Site
from benchmarks.soak.trial import Trial
from custom_components.multidrop.core import now

SPELL = 15.0
"""Seconds of each fault."""
RESTART_SHARE = 0.1
"""Restarts come last, or each would hide what the master has leaked until then."""
GROWTH_TOLERATED = 50_000
"""In bytes. The last frames are kept for diagnostics, and vary in size."""


def faults_of(site: type[Site]) -> list[str]:
    """Return the faults that a site can have."""
    return [fault for fault in FAULTS if site.shared_wire or fault != "twins"]


async def soak(
    site: type[Site], seed: int, path: Path, transactions: int
) -> dict[str, Any]:
    """Return the figures of a soak of at least so many transactions."""
    began, faults = now(), faults_of(site)
    async with Trial(site, seed, path).running() as trial:
        counters = trial.master.bus.medium.traffic.counters
        first = None
        for fault in cycle(fault for fault in faults if fault not in RESTARTS):
            await trial.play(fault, SPELL)
            if counters.frames_sent > 500:
                first = first or weight(trial.master)
            if trial.transactions >= (1 - RESTART_SHARE) * transactions:
                break
        growth = weight(trial.master) - first if first else 0
        if growth > GROWTH_TOLERATED:
            trial.ledger.note(Breach.LEAK, f"{growth} bytes")
        while trial.transactions < transactions:
            for fault in RESTARTS:
                await trial.play(fault, SPELL)
    percent_failed = trial.ledger.percent_failed
    return {
        "transactions": trial.transactions,
        "hours": round((now() - began) / 3600, 1),
        **dict(sorted(trial.ledger.counts.items())),
        "percent_failed": percent_failed(FAULTS),
        "percent_failed_by_kind": {k: percent_failed(KINDS[k]) for k in KINDS},
        "percent_failed_by_fault": {fault: percent_failed([fault]) for fault in faults},
        "slowest_stop": round(trial.slowest_stop, 1),
        "slowest_recovery": round(trial.slowest_recovery, 1),
        "memory_growth": growth,
        "breaches": [finding._asdict() for finding in trial.ledger.findings],
    }
