"""Run the soak: ``scripts/soak [--json] [PROTOCOL ...]``."""

import asyncio
from collections import Counter
from contextlib import closing
import json
import logging
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Annotated, Any
from unittest.mock import patch

import typer

from benchmarks.soak.faults import KINDS
from benchmarks.soak.run import soak
from benchmarks.soak.sites import SOAKED
from multidrop_tools.simulators.clock import skip_idle_time


def main(
    protocols: Annotated[
        list[str] | None, typer.Argument(help="By default, all.")
    ] = None,
    transactions: Annotated[int, typer.Option(min=1, help="A protocol.")] = 100_000,
    seed: int = 1,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Play every fault to each protocol in turn. Exits with 1 on any breach."""
    if unknown := set(protocols or ()) - SOAKED.keys():
        raise typer.BadParameter(
            f"{', '.join(unknown)} is not among {', '.join(SOAKED)}"
        )
    logging.disable(logging.WARNING)
    results: dict[str, dict[str, Any]] = {}
    for key in protocols or SOAKED:
        with closing(asyncio.new_event_loop()) as loop, TemporaryDirectory() as folder:
            skip_idle_time(loop, start=0.0)
            work = soak(SOAKED[key], seed, Path(folder, "tty"), transactions)
            # The time between a crash and the next start is read from the wall clock.
            with patch("time.time", loop.time):
                results[key] = loop.run_until_complete(work)
        typer.echo(_summary(key, results[key]), err=as_json)
    typer.echo(json.dumps(results, indent=2) if as_json else table(results))
    raise typer.Exit(any(result["breaches"] for result in results.values()))


def table(results: dict[str, dict[str, Any]]) -> str:
    """Return the results as a table in Markdown."""
    kinds = " / ".join(KINDS).replace("_", " ")
    lines = [
        f"| Protocol | Commands | % failed: {kinds} | Slowest stop | Breaches |",
        "|---|---|---|---|---|",
    ]
    for key, result in results.items():
        failed = "/".join(map(str, result["percent_failed_by_kind"].values()))
        cells = (key, f"{result['commands']:,}", failed, f"{result['slowest_stop']} s")
        lines.append(f"| {' | '.join(cells)} | {len(result['breaches'])} |")
    return "\n".join(lines)


def _summary(key: str, result: dict[str, Any]) -> str:
    figures = (
        f"{name} {value}" for name, value in result.items() if name != "breaches"
    )
    kinds = Counter((b["breach"], b["fault"]) for b in result["breaches"])
    examples = {(b["breach"], b["fault"]): b["detail"] for b in result["breaches"]}
    lines = [
        f"  {count} x {breach} under {fault}, such as {examples[breach, fault]}"
        for (breach, fault), count in kinds.items()
    ]
    heading = f"{key}: {', '.join(figures).replace('_', ' ')}"
    return "\n".join((heading, *(lines or ["  no breach"])))
