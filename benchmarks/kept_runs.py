"""A range's store with 10,000 runs: ``python -m benchmarks.kept_runs``."""

import asyncio
from collections.abc import Awaitable, Callable
from datetime import date, timedelta
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter

import typer

from custom_components.multidrop.capabilities.firing_range.archive import (
    Archive,
    Search,
)
from custom_components.multidrop.capabilities.firing_range.scores import Results
from custom_components.multidrop.core import Store

RUNS, RUNS_A_DAY, SHOOTERS = 10_000, 20, 2000
FIRST_DAY = date(2025, 1, 1)
PAGE = 20
"""What the card asks for."""


def _run(number: int) -> Results:
    """Return the results of ten lanes of four targets, in eight steps."""
    counts = {"hits": 3, "kills": 1, "time_to_first_hit": 1.25}
    targets = [
        {"address": str(n), "name": f"Target {n}", **counts, "exposure": 6.0}
        for n in range(4)
    ]
    exposures = [
        {"step": n, "place": n % 4, **targets[n % 4], "hits": (n + number) % 3}
        for n in range(8)
    ]
    lane = {"status": "completed", **counts, "targets": targets, "exposures": exposures}
    return {
        "id": f"{number:026}",
        "status": "completed",
        "started": f"{FIRST_DAY + timedelta(number // RUNS_A_DAY)}T09:00:00+00:00",
        "lanes": [
            {
                "lane": n + 1,
                "shooter": f"Shooter {(10 * number + n) % SHOOTERS:04}",
                **lane,
            }
            for n in range(10)
        ],
        "definition": {"steps": [{"targets": "1", "up_for": 3, "pause": 3}] * 8},
    }


async def _measure(path: Path) -> None:
    await (store := Store()).open(path)
    archive, numbers = Archive(store), count()

    async def add(runs: int) -> None:
        for _ in range(runs):
            archive.add(_run(next(numbers)))
        await store.saved()

    await add(RUNS)
    jobs: dict[str, Callable[[], Awaitable[object]]] = {
        "add a run": lambda: add(1),
        "list the newest": lambda: archive.find(Search(), PAGE),
        "find a shooter": lambda: archive.find(Search(shooter="0042"), PAGE),
        "find the first day": lambda: archive.find(Search(until=FIRST_DAY), PAGE),
    }
    for name, job in jobs.items():
        times = []
        for _ in range(15):
            began = perf_counter()
            await job()
            times.append(perf_counter() - began)
        typer.echo(f"{name}: {1000 * median(times):.1f} ms")
    await store.close()


def main() -> None:
    """Print the median time of each job, out of 15."""
    with TemporaryDirectory() as folder:
        asyncio.run(_measure(path := Path(folder, "range.db")))
        typer.echo(f"file: {path.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
