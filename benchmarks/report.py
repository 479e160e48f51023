"""The figures that are promised, each set against its target."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

type Results = Mapping[str, Mapping[str, Any]]


class Target(NamedTuple):
    """One row of the report."""

    figure: str
    unit: str
    measure: Callable[[Results], float]
    least: float | None = None
    most: float | None = None


def _of(run: str, figure: str) -> Callable[[Results], float]:
    return lambda results: float(results[run][figure])


def _ratio(one: str, other: str, figure: str) -> Callable[[Results], float]:
    return lambda results: float(results[one][figure] / results[other][figure])


TARGETS = (
    Target("Share of the wire limit, N2", "%", _of("n2", "share"), least=95),
    Target("Share of the wire limit, PITS", "%", _of("pits", "share"), least=95),
    Target("Share of the wire limit, modbus", "%", _of("modbus", "share")),
    Target("Share of the wire limit, conventional N2", "%", _of("n2_conventional", "share")),
    Target("Action to first byte, p99, N2", "ms", _of("n2", "command_p99_ms")),
    Target("Action to first byte, p99, PITS", "ms", _of("pits", "command_p99_ms")),
    Target("Action to first byte, p99, modbus", "ms", _of("modbus", "command_p99_ms")),
    Target("  beyond the transaction in flight and its gap, N2", "ms", _of("n2", "command_beyond_flight_p99_ms"), most=5),
    Target("  beyond the transaction in flight and its gap, PITS", "ms", _of("pits", "command_beyond_flight_p99_ms"), most=5),
    Target("  times shorter than modbus, N2", "x", _ratio("modbus", "n2", "command_p99_ms"), least=5),
    Target("  times shorter than modbus, PITS", "x", _ratio("modbus", "pits", "command_p99_ms"), least=5),
    Target("N2 binary change to state, mean", "s", _of("n2", "binary_delay_s")),
    Target("  times shorter than the conventional loop", "x", _ratio("n2_conventional", "n2", "binary_delay_s"), least=50),
    Target("N2 analog value's age, mean", "s", _of("n2", "analog_age_s")),
    Target("  times that of the conventional loop", "x", _ratio("n2", "n2_conventional", "analog_age_s"), most=1.05),
    Target("Matrix alarm to preset frame, p95", "ms", _of("alarm", "p95_ms"), most=200),
    Target("Hit to event, mean", "s", _of("pits", "hit_delay_s")),
    Target("  times shorter than polling all in turn", "x", _ratio("pits_conventional", "pits", "hit_delay_s"), least=3),
    Target("A quarter silent: answered traffic lost", "%", lambda r: 100 - 100 * float(r["n2"]["silent_share"] / r["n2"]["share"]), most=5),
    Target("  poll rate of the rest, against before", "%", lambda r: 100 * float(r["n2"]["silent_rate"] / r["n2"]["rate"]), least=95),
    Target("  a device that returns is seen in", "s", _of("n2", "return_s"), most=60),
    Target("CPU for a saturated bus, N2", "%", _of("n2", "cpu"), most=4),
    Target("CPU for a saturated bus, PITS", "%", _of("pits", "cpu"), most=4),
    Target("CPU for a saturated bus, modbus", "%", _of("modbus", "cpu")),
    Target("Ten buses: entities", "", _of("campus", "entities"), least=32_000),
    Target("  rate that the slowest bus keeps", "%", _of("campus", "rate_kept"), least=95),
    Target("  longest callback while polling", "ms", _of("campus", "callback_ms"), most=50),
    Target("  longest garbage collection", "ms", _of("campus", "collection_ms")),
    Target("  set-up time", "s", _of("campus", "setup_s")),
    Target("  set-up time of ten against five", "x", _of("campus", "setup_growth"), most=2),
    Target("  memory", "MiB", _of("campus", "memory_mb")),
    Target("  memory of ten against five", "x", _of("campus", "memory_growth"), most=2),
    Target("Multidrop's own memory for a point", "B", _of("own_memory", "bytes_a_point"), most=2000),
    Target("auto finds the protocol, slowest", "s", _of("detection", "auto_s"), most=10),
    Target("A whole N2 address scan", "s", _of("detection", "n2_scan_s"), most=30),
)  # fmt: skip


def rows(results: Results) -> Iterator[dict[str, Any]]:
    """Yield each figure whose runs were made. ``met`` is None where it has no target."""
    for target in TARGETS:
        try:
            value = target.measure(results)
        except KeyError:
            continue
        goal, met = "", None
        if target.least is not None:
            goal, met = f"at least {target.least:g}", value >= target.least
        elif target.most is not None:
            goal, met = f"at most {target.most:g}", value <= target.most
        yield {
            "figure": target.figure,
            "value": round(value, 2),
            "unit": target.unit,
            "target": goal,
            "met": met,
        }


def table(results: Results) -> str:
    """Return the figures as a table in Markdown."""
    lines = ["| figure | measured | target | |", "|---|---|---|---|"]
    for row in rows(results):
        verdict = {None: "", True: "met", False: "MISSED"}[row["met"]]
        measured = f"{row['value']:g} {row['unit']}".strip()
        lines.append(f"| {row['figure']} | {measured} | {row['target']} | {verdict} |")
    return "\n".join(lines)
