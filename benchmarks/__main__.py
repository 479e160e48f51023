"""Run the benchmarks: ``scripts/benchmark [--json] [RUN ...]``."""

from collections.abc import Callable, Coroutine
from concurrent.futures import ProcessPoolExecutor
import json
from typing import Annotated

import typer

from benchmarks.alarm import alarm
from benchmarks.campus import campus, own_memory
from benchmarks.detection import detection
from benchmarks.firing_range import pits, pits_conventional
from benchmarks.measures import Figures
from benchmarks.modbus import modbus
from benchmarks.report import rows, table
from benchmarks.rig import run_paced
from benchmarks.trunk import n2, n2_conventional

type Run = Callable[[], Coroutine[None, None, Figures]]

STAGES: tuple[tuple[Run, ...], ...] = (
    (n2, n2_conventional, modbus, pits, pits_conventional, alarm, detection),
    (own_memory,),
    (campus,),
)
"""The runs of a stage go side by side, since each mostly waits for its wire.

The last two keep a core busy, and would disturb each other.
"""


def main(
    runs: Annotated[list[str] | None, typer.Argument(help="By default, all.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Measure Multidrop and its references. Exits with 1 if a target is missed."""
    names = [run.__name__ for stage in STAGES for run in stage]
    if unknown := set(runs or ()) - set(names):
        raise typer.BadParameter(
            f"{', '.join(unknown)} is not among {', '.join(names)}"
        )
    results: dict[str, Figures] = {}
    for stage in STAGES:
        if chosen := [run for run in stage if run.__name__ in (runs or names)]:
            typer.echo(f"Running {', '.join(r.__name__ for r in chosen)} ...", err=True)
            with ProcessPoolExecutor(len(chosen)) as pool:
                figures = pool.map(run_paced, chosen)
                results |= zip((run.__name__ for run in chosen), figures, strict=True)
    report = list(rows(results))
    if as_json:
        typer.echo(json.dumps({"figures": report, "runs": results}, indent=2))
    else:
        typer.echo(table(results))
    raise typer.Exit(any(row["met"] is False for row in report))


if __name__ == "__main__":
    typer.run(main)
