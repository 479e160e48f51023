"""Measurements that Multidrop and its references share."""

import asyncio
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
import math
from random import Random

from benchmarks.rig import Probe, Transaction, Wire
from multidrop_tools.simulators.simulator import now

type Figures = dict[str, float | str]


def percentile(values: Iterable[float], share: float) -> float:
    """Return the least value that this percent of them does not exceed."""
    ordered = sorted(values)
    return ordered[math.ceil(share / 100 * len(ordered)) - 1]


def _waits(reads: Iterable[Transaction]) -> list[float]:
    times = defaultdict(list)
    for read in reads:
        times[read.request].append(read.at)
    return [b - a for series in times.values() for a, b in pairwise(series)]


def mean_age(reads: Iterable[Transaction]) -> float:
    """Return how old a value is on average, from when each request was repeated."""
    waits = _waits(reads)
    return sum(wait**2 / 2 for wait in waits) / sum(waits)


def longest_wait(reads: Sequence[Transaction]) -> float:
    """Return the longest that a request went unrepeated, up to the present."""
    last = {read.request: read.at for read in reads}
    return max(*_waits(reads), now() - min(last.values()))


def busiest_minute(transactions: Iterable[Transaction]) -> int:
    """Return the most requests that fall within any 60 seconds."""
    times = [transaction.at for transaction in transactions]
    return max(bisect_left(times, at + 60) - index for index, at in enumerate(times))


def delays(
    causes: Iterable[tuple[float, str]], effects: Sequence[Sequence[float | str]]
) -> list[float]:
    """Return the time from each cause to the next change of the entity it names."""
    seen = defaultdict(list)
    for at, entity_id, *_ in effects:
        seen[entity_id].append(float(at))
    found = []
    for at, entity_id in causes:
        if not (later := [when for when in seen[entity_id] if when >= at]):
            raise RuntimeError(f"A change of {entity_id} never showed")
        found.append(later[0] - at)
    return found


async def command_waits(
    probe: Probe,
    wire: Wire,
    command: Callable[[int], tuple[str, dict[str, object]]],
    is_command: Callable[[bytes], bool],
    count: int,
) -> Figures:
    """Time actions to their first byte, called at random moments."""
    random = Random(1)
    waits, excesses = [], []
    for number in range(count):
        await asyncio.sleep(random.uniform(0.25, 0.5))
        first = max(len(wire.transactions) - 2, 0)
        called = await probe.ask("call", *command(number))
        recent = wire.transactions[first:]
        sent = next(t for t in recent if t.at >= called and is_command(t.request))
        in_flight = [t for t in recent if t.at <= called][-1]
        waits.append(sent.at - called)
        excesses.append(sent.at - called - in_flight.least_time)
    return {
        "command_p99_ms": 1000 * percentile(waits, 99),
        "command_beyond_flight_p99_ms": 1000 * percentile(excesses, 99),
    }
