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


def _kept_in_first_scan(results: Results) -> float:
    kinds = ("polls", "moving", "steady")
    return 100 * min(_ratio("n2_first_scan", "n2_scanned", k)(results) for k in kinds)


# fmt: off
def _on_each_profile(suffix: str) -> tuple[Target, ...]:
    """Return the figures that depend on how slow the adapter and the devices are."""
    n2, fresh, loop, pits, in_turn, modbus = (
        run + suffix
        for run in ("n2", "n2_freshness", "n2_loop", "pits", "pits_conventional", "modbus")
    )
    targets = (
        Target("N2 frames in the busiest minute", "", _of(fresh, "frames"), most=1100),
        Target("N2 frames in the busiest minute, real clock", "", _of(n2, "frames"), most=1100),
        Target("N2 binary change to state, mean", "s", _of(fresh, "binary_delay_s")),
        Target("  times sooner than the loop", "x", _ratio(loop, fresh, "binary_delay_s"), least=50),
        Target("Age of a moving N2 value, mean", "s", _of(fresh, "moving_age_s")),
        Target("  times fresher than the loop", "x", _ratio(loop, fresh, "moving_age_s"), least=4),
        Target("Age of any N2 analog value, at most", "s", _of(fresh, "oldest_s"), most=300),
        Target("20 points on a card: longest between reads", "s", _of(fresh, "card_20_s"), most=5),
        Target("  age of any other value, at most", "s", _of(fresh, "card_20_oldest_s"), most=300),
        Target("60 points on a card: longest between reads", "s", _of(fresh, "card_60_s"), most=15),
        Target("Age of a modbus value, mean", "s", _of(modbus, "age_s")),
        Target("Age of a modbus value, at most", "s", _of(modbus, "oldest_s")),
        Target("Action to first byte, p99, N2", "ms", _of(n2, "command_p99_ms")),
        Target("Action to first byte, p99, PITS", "ms", _of(pits, "command_p99_ms")),
        Target("Action to first byte, p99, modbus", "ms", _of(modbus, "command_p99_ms")),
        Target("  beyond the transaction in flight and its gap, N2", "ms", _of(n2, "command_beyond_flight_p99_ms"), most=5),
        Target("  beyond the transaction in flight and its gap, PITS", "ms", _of(pits, "command_beyond_flight_p99_ms"), most=5),
        Target("  times shorter than modbus, N2", "x", _ratio(modbus, n2, "command_p99_ms"), least=5),
        Target("  times shorter than modbus, PITS", "x", _ratio(modbus, pits, "command_p99_ms"), least=5),
        Target("Share of the wire limit, PITS", "%", _of(pits, "share"), least=95),
        Target("Share of the wire limit, modbus", "%", _of(modbus, "share")),
        Target("Hit to event, mean", "s", _of(pits, "hit_delay_s")),
        Target("  times shorter than polling all in turn", "x", _ratio(in_turn, pits, "hit_delay_s"), least=3),
        Target("CPU for a full bus, N2", "%", _of(n2, "cpu"), most=4),
        Target("CPU for a full bus, PITS", "%", _of(pits, "cpu"), most=4),
        Target("CPU for a full bus, modbus", "%", _of(modbus, "cpu")),
    )
    note = " (USB)" if suffix else ""
    return tuple(target._replace(figure=target.figure + note) for target in targets)


TARGETS = (
    *_on_each_profile(""),
    *_on_each_profile("_usb"),
    Target("CPU for a cease fire on 200 targets, against 40", "x", _of("cease_fire", "growth"), most=6),
    Target("Rifle Table VI on 16 lanes: worst error of an exposure", "ms", _of("table_vi", "exposure_error_ms"), most=100),
    Target("  worst error of a phase", "s", _of("table_vi", "phase_error_s")),
    Target("  lanes with a whole and right score", "", _of("table_vi", "lanes_right"), least=16),
    Target("CPU for 3,000 timed overrides, against 300", "x", _of("overrides", "growth"), most=12),
    Target("Longest stall: get_overrides with 3,000", "ms", _of("overrides", "stall_ms"), most=50),
    Target("State rows an hour", "", _of("state_rows", "rows"), most=5000),
    Target("  with no point list, and so no units", "", _of("state_rows_unlisted", "rows")),
    Target("  with no deadband", "", _of("state_rows_exact", "rows")),
    Target("Rate that known points keep during a scan", "%", _of("n2_troubles", "scan_rate"), least=66.7),
    Target("First scan of 40 controllers: every point found in", "s", _of("n2_first_scan", "found_s"), most=1200),
    Target("  if all three kinds identify alike", "s", _of("n2_first_scan_one_code", "found_s"), most=1200),
    Target("  frames in the busiest minute", "", _of("n2_first_scan", "frames"), most=900),
    Target("  rate that known points keep", "%", _kept_in_first_scan, least=66.7),
    Target("A change that its device never reports shows in", "s", _of("n2_troubles", "unreported_s")),
    Target("  time in full reports, while no device is proven", "%", _of("n2_troubles", "long_share")),
    Target("  longest that a command waits for one", "ms", _of("n2_troubles", "longest_ms")),
    Target("A quarter silent: answered traffic lost", "%", _of("n2_troubles", "silent_lost"), most=5),
    Target("  poll rate of the rest, against before", "%", _of("n2_troubles", "silent_rate"), least=95),
    Target("  a device that returns is seen in", "s", _of("n2_troubles", "return_s"), most=60),
    Target("Longest stall: accepting 1,000 alarms, 100 cards", "ms", _of("alarm_list", "accept_ms"), most=50),
    Target("Longest stall: one change among 1,000 alarms, 100 cards", "ms", _of("alarm_list", "change_ms"), most=50),
    Target("Our model building: alarms in three healthy weeks", "", _of("healthy_weeks", "wrong"), most=0),
    Target("  faults planted in three other weeks", "", _of("faulty_weeks", "planted")),
    Target("  the slowest is named in, against its rule's delay", "x", _of("faulty_weeks", "slowest"), most=2),
    Target("  alarms on devices without a fault", "", _of("faulty_weeks", "wrong"), most=0),
    Target("  the slowest of an afternoon on an N2 trunk", "x", _of("faults_on_n2", "slowest"), most=2),
    Target("  alarms on devices without a fault there", "", _of("faults_on_n2", "wrong"), most=0),
    Target("A page of 100 among a million audit entries, slowest search", "ms", _of("audit_trail", "slowest_ms"), most=50),
    Target("  size of the file", "MB", _of("audit_trail", "file_mb")),
    Target("Matrix alarm to preset frame, p95", "ms", _of("alarm", "p95_ms"), most=200),
    Target("Keyboard's last byte to our first, beyond the message in flight, p95, quiet line", "ms", _of("keyboard", "quiet_p95_ms"), most=10),
    Target("  polled line", "ms", _of("keyboard", "polled_p95_ms"), most=10),
    Target("  a head's first move, which waits for the disk, median", "ms", _of("keyboard", "first_move_ms"), most=10),
    Target("ONVIF request to first byte, beyond the action, median", "ms", _of("onvif", "beyond_action_ms"), most=10),
    Target("  p95", "ms", _of("onvif", "beyond_action_p95_ms"), most=10),
    Target("ONVIF status without a pause: requests", "/s", _of("onvif", "status_per_s")),
    Target("  poll rate that the bus keeps", "%", _of("onvif", "rate_kept"), least=95),
    Target("  CPU", "%", _of("onvif", "cpu")),
    Target("BACnet: every device found, every name and value read", "s", _of("bacnet", "read_all_s"), most=20),
    Target("  ReadProperty, p95", "ms", _of("bacnet", "read_ms")),
    Target("  against the bare library", "x", _of("bacnet", "read_against_bare"), most=1.5),
    Target("  from a binary state to its notice, at most", "ms", _of("bacnet", "notice_ms"), most=50),
    Target("  poll rate kept under 200 reads a second", "%", _of("bacnet", "rate_kept"), least=95),
    Target("  longest stall, from before sharing", "ms", _of("bacnet", "callback_ms"), most=50),
    Target("Ten buses: entities", "", _of("campus", "entities"), least=32_000),
    Target("  rate that the slowest bus keeps", "%", _of("campus", "rate_kept"), least=95),
    Target("  longest callback while polling", "ms", _of("campus", "callback_ms"), most=50),
    Target("  longest garbage collection", "ms", _of("campus", "collection_ms")),
    Target("  CPU time of set-up, median of five runs", "s", _of("setup", "cpu_s")),
    Target("  the same of ten against five", "x", _of("setup", "growth"), most=2.1),
    Target("  memory", "MiB", _of("campus", "memory_mb")),
    Target("  memory of ten against five", "x", _of("campus", "memory_growth"), most=2),
    Target("Multidrop's own memory for a point", "B", _of("own_memory", "bytes_a_point"), most=2000),
    Target("Written in a day, 3,200 listed points and one shared sensor", "MB", _of("written", "mb_a_day"), most=100),
    Target("Overrides that fail on 32 controllers, at 0.3 s a write", "", _of("slow_disk", "failed"), most=0),
    Target("A restart: no frame on the trunk for", "s", _of("restart", "gap_s")),
    Target("  longest that one of 32 controllers goes unasked", "s", _of("restart", "device_gap_s")),
    Target("  from the beginning of Multidrop's set-up to its first poll", "s", _of("restart", "first_poll_s"), most=1),
    Target("auto finds the protocol, slowest", "s", _of("detection", "auto_s"), most=10),
    Target("A whole N2 address scan", "s", _of("detection", "n2_scan_s"), most=30),
)
# fmt: on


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
