"""The file of a range's runs, with 10,000 in it: ``python -m benchmarks.kept_runs``."""

from collections.abc import Callable
from datetime import date, timedelta
from itertools import count
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from timeit import repeat

import typer

from custom_components.multidrop.features.firing_range.archive import Archive, Search
from custom_components.multidrop.features.firing_range.scores import Results

RUNS, RUNS_A_DAY, SHOOTERS = 10_000, 20, 2000
FIRST_DAY = date(2025, 1, 1)
PAGE = 20
"""What the card asks for."""


def _run(number: int) -> Results:
    """Return the results of ten lanes of four targets."""
    counts = {"hits": 3, "kills": 1, "time_to_first_hit": 1.25}
    targets = [
        {"address": str(n), "name": f"Target {n}", **counts, "exposure": 6.0}
        for n in range(4)
    ]
    lane = {"status": "completed", "passed": True, **counts, "targets": targets}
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


def main() -> None:
    """Print the median time of each job, out of 15."""
    with TemporaryDirectory() as folder:
        archive, numbers = Archive(Path(folder, "runs.db")), count(RUNS)
        archive.add(map(_run, range(RUNS)))
        jobs: dict[str, Callable[[], object]] = {
            "add a run": lambda: archive.add([_run(next(numbers))]),
            "list the newest": lambda: archive.find(Search(), PAGE, 0),
            "find a shooter": lambda: archive.find(Search(shooter="0042"), PAGE, 0),
            "find the first day": lambda: archive.find(
                Search(until=FIRST_DAY), PAGE, 0
            ),
        }
        for name, job in jobs.items():
            typer.echo(
                f"{name}: {1000 * median(repeat(job, number=1, repeat=15)):.1f} ms"
            )
        typer.echo(f"file: {archive.path.stat().st_size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
