"""Pages of an audit trail with a million entries."""

import asyncio
from collections.abc import Iterator
from pathlib import Path
from random import Random
from sqlite3 import Connection
from statistics import median
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import Any

from benchmarks.measures import Figures
from custom_components.multidrop.core import Store
from custom_components.multidrop.core.audit import MOST_ENTRIES, Search, Trail, id_at

DEVICES, POINTS, PEOPLE, PAGE = 32, 100, 20, 100
START, APART = id_at(1.7e9), id_at(30)
_DEVICE_IDS = [f"{number:032x}" for number in range(DEVICES)]
_ALL_POINTS = [(device, f"ao_{n}") for device in _DEVICE_IDS for n in range(POINTS)]

SEARCHES = {
    "the newest": Search(),
    "the first day": Search(before=START + id_at(86400)),
    "a busy automation": Search(who="Person 0"),
    "a rare person": Search(who="Person 7"),
    "a device": Search(devices=_DEVICE_IDS[:1]),
    "a point": Search(devices=(), points=_ALL_POINTS[5:6]),
    "an area with every device": Search(devices=_DEVICE_IDS),
    "a label on every point": Search(devices=(), points=_ALL_POINTS),
    "a rare person on a device": Search(who="Person 7", devices=_DEVICE_IDS[:1]),
    "the automation on a device": Search(who="Person 0", devices=_DEVICE_IDS[:1]),
}


def _entries() -> Iterator[tuple[Any, ...]]:
    """One automation makes nine entries of ten."""
    random = Random(1)
    for number in range(MOST_ENTRIES):
        person = 0 if number % 10 else random.randrange(1, PEOPLE)
        place = random.randrange(len(_ALL_POINTS))
        yield START + number * APART, person, place, "override", "71.5", "68", "done"


def _fill(db: Connection) -> None:
    people = ((n, f"Person {n}") for n in range(PEOPLE))
    db.executemany("INSERT INTO audit_people VALUES (?, ?, 'user')", people)
    db.executemany(
        "INSERT INTO audit_places VALUES (?, ?, ?, 'sensor.damper', 'Damper', 'Room')",
        ((n, *point) for n, point in enumerate(_ALL_POINTS)),
    )
    db.executemany("INSERT INTO audit VALUES (?, ?, ?, ?, ?, ?, ?)", _entries())


async def _measure(path: Path) -> dict[str, float]:
    await (store := Store()).open(path)
    trail, times = Trail(store), {}
    await store.run(_fill)
    for name, search in SEARCHES.items():
        taken = []
        for _ in range(9):
            began = perf_counter()
            page = await trail.find(search, PAGE)
            taken.append(1000 * (perf_counter() - began))
            assert len(page) == PAGE, name
        times[name] = median(taken)
    await store.close()
    return times


async def audit_trail() -> Figures:
    """Take the median time of each page, out of 9."""
    with TemporaryDirectory() as folder:
        times = await _measure(path := Path(folder, "bus.db"))
        size = (await asyncio.to_thread(path.stat)).st_size
    return {**times, "slowest_ms": max(times.values()), "file_mb": size / 1e6}
