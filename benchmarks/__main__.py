"""Run the benchmarks: ``scripts/benchmark [--json] [STAGE or RUN ...]``."""

from collections.abc import Callable, Coroutine
from concurrent.futures import ProcessPoolExecutor
from functools import partial
import json
from typing import Annotated

import typer

from benchmarks.alarm import alarm
from benchmarks.alarm_list import alarm_list
from benchmarks.audit_trail import audit_trail
from benchmarks.bacnet import bacnet
from benchmarks.campus import campus, own_memory, setup
from benchmarks.detection import detection
from benchmarks.faults import faults_on_n2, faulty_weeks, healthy_weeks
from benchmarks.firing_range import cease_fire, pits, pits_conventional
from benchmarks.first_scan import n2_first_scan, n2_scanned
from benchmarks.freshness import n2_freshness, n2_loop, n2_troubles
from benchmarks.keyboard import keyboard
from benchmarks.measures import Figures
from benchmarks.modbus import modbus
from benchmarks.onvif import onvif
from benchmarks.overrides import overrides
from benchmarks.report import rows, table
from benchmarks.restart import restart
from benchmarks.rig import USB, run_paced
from benchmarks.state_rows import state_rows
from benchmarks.storage import slow_disk, written
from benchmarks.table_vi import table_vi
from benchmarks.trunk import n2

type Run = Callable[[], Coroutine[None, None, Figures]]

STAGES: dict[str, dict[str, Run]] = {
    "fake_clock": {
        "n2_freshness": n2_freshness,
        "n2_freshness_usb": partial(n2_freshness, USB),
        "n2_loop": n2_loop,
        "n2_loop_usb": partial(n2_loop, USB),
        "n2_troubles": n2_troubles,
        "n2_first_scan": n2_first_scan,
        "written": written,
        "slow_disk": slow_disk,
        "n2_first_scan_one_code": partial(n2_first_scan, one_code=True),
        "n2_scanned": n2_scanned,
        "state_rows": state_rows,
        "state_rows_unlisted": partial(state_rows, listed=False),
        "state_rows_exact": partial(state_rows, deadbands=False),
    },
    "alarms": {
        run.__name__: run
        for run in (alarm_list, healthy_weeks, faulty_weeks, faults_on_n2)
    },
    "ideal": {
        run.__name__: run
        for run in (n2, modbus, pits, pits_conventional, alarm, detection)
    },
    "usb": {
        f"{run.__name__}_usb": partial(run, USB)
        for run in (n2, modbus, pits, pits_conventional)
    },
    "table_vi": {"table_vi": table_vi},
    "cease_fire": {"cease_fire": cease_fire},
    "keyboard": {"keyboard": keyboard},
    "overrides": {"overrides": overrides},
    "audit_trail": {"audit_trail": audit_trail},
    "onvif": {"onvif": onvif},
    "bacnet": {"bacnet": bacnet},
    "own_memory": {"own_memory": own_memory},
    "campus": {"campus": campus},
    "setup": {"setup": setup},
    "restart": {"restart": restart},
}
"""The runs of a stage go side by side. On the real clock, each waits for its wire.

Those that keep a core busy would disturb each other, and so have their own stage.
"""


def main(
    wanted: Annotated[
        list[str] | None, typer.Argument(help="Stages or runs. By default, all.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
) -> None:
    """Measure Multidrop and its references. Exits with 1 if a target is missed."""
    names = dict.fromkeys(n for stage, runs in STAGES.items() for n in (stage, *runs))
    asked = set(wanted or names)
    if unknown := asked - names.keys():
        raise typer.BadParameter(
            f"{', '.join(unknown)} is not among {', '.join(names)}"
        )
    results: dict[str, Figures] = {}
    for stage, runs in STAGES.items():
        if chosen := {name: run for name, run in runs.items() if asked & {stage, name}}:
            typer.echo(f"Running {', '.join(chosen)} ...", err=True)
            at_once = None if stage == "fake_clock" else len(chosen)
            with ProcessPoolExecutor(at_once, max_tasks_per_child=1) as pool:
                figures = pool.map(run_paced, chosen.values())
                results |= zip(chosen, figures, strict=True)
    report = list(rows(results))
    if as_json:
        typer.echo(json.dumps({"figures": report, "runs": results}, indent=2))
    else:
        typer.echo(table(results))
    raise typer.Exit(any(row["met"] is False for row in report))


if __name__ == "__main__":
    typer.run(main)
