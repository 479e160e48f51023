"""Every run of a range that has ended, in a table of the bus's store.

Each is compressed, which also gives it a checksum.
"""

import asyncio
from collections import defaultdict
from collections.abc import AsyncIterator, Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from datetime import date
import json
from sqlite3 import Connection
from typing import Any, NamedTuple
import unicodedata
import zlib

from ...core import Store, folded
from .run_records import fired_lanes, first_run_id, on_its_own, with_replacements
from .scores import Results

type Row = tuple[Any, ...]

_SCHEMA = """
CREATE TABLE IF NOT EXISTS runs (
    number INTEGER PRIMARY KEY, id TEXT UNIQUE, day TEXT, shooters TEXT,
    family TEXT, results BLOB
);
CREATE INDEX IF NOT EXISTS runs_of_family ON runs (family);
CREATE INDEX IF NOT EXISTS runs_to_search ON runs (number, id, day, shooters);
"""
_ADD = """
INSERT INTO runs
VALUES (max((SELECT coalesce(max(number), 0) FROM runs), 1 << 30) + 1, ?, ?, ?, ?, ?)
ON CONFLICT (id) DO UPDATE SET results = excluded.results
"""
"""The lower numbers are for older runs that are taken over later."""
_MATCHING = """
FROM runs INDEXED BY runs_to_search
WHERE id = coalesce(:id, id) AND day BETWEEN :since AND :until AND instr(shooters, :shooter)
"""
_OF_FAMILIES = """
SELECT results FROM runs WHERE family IN (SELECT value FROM json_each(?)) ORDER BY number
"""
_AT_A_TIME = 100


@dataclass(frozen=True, slots=True, kw_only=True)
class Search:
    """Which runs. The days are those of the range, and both count."""

    id: str | None = None
    shooter: str = ""
    """Any part of the name, in any case and with or without accents."""
    since: date = date.min
    until: date = date.max

    def lanes(self, results: Results) -> list[Results]:
        """Return the lanes of a run that match."""
        part = _searchable(self.shooter)
        lanes = results["lanes"] if self.id else fired_lanes(results)
        return [lane for lane in lanes if part in _searchable(lane["shooter"])]

    @property
    def parameters(self) -> dict[str, str | None]:
        """Its values in a query."""
        days = {"since": self.since.isoformat(), "until": self.until.isoformat()}
        return {"id": self.id, "shooter": _searchable(self.shooter), **days}


class Page(NamedTuple):
    """Some of the runs that match, newest first."""

    runs: list[Results]
    total: int
    damaged: int
    """How many more would be on this page, if they could be read."""


class Archive:
    """Runs in the order in which they were added."""

    def __init__(self, store: Store) -> None:
        """Use the table in this store."""
        self._store = store
        store.define(_SCHEMA)

    def add(self, run: Results) -> None:
        """Add a run with the store's next commit. One that is there keeps its place."""
        self._store.queue(_ADD, row_of(run))

    async def take_over(self, rows: Sequence[Row]) -> None:
        """Add older runs, ahead of all that `add` has added or will."""
        await self._store.run(
            lambda database: database.executemany(
                "INSERT OR IGNORE INTO runs VALUES (?, ?, ?, ?, ?, ?)",
                ((number, *row) for number, row in enumerate(rows, 1)),
            ).close()
        )

    async def find(self, search: Search, limit: int, skip: int = 0) -> Page:
        """Return a page, in which each score that has been replaced says so."""
        given = search.parameters | {"limit": limit, "skip": skip}

        def query(database: Connection) -> tuple[list[Row], list[Row], int]:
            rows = database.execute(
                f"SELECT results, family, id {_MATCHING} "
                "ORDER BY number DESC LIMIT :limit OFFSET :skip",
                given,
            ).fetchall()
            refired = database.execute(
                "SELECT family FROM runs WHERE id != family "
                "AND family IN (SELECT value FROM json_each(?))",
                [json.dumps([str(family) for _, family, _ in rows])],
            )
            kin = _of_families(database, {family for (family,) in refired})
            (total,) = database.execute(
                f"SELECT count(*) {_MATCHING}", given
            ).fetchone()
            return rows, kin, total

        def page(rows: list[Row], kin: list[Row], total: int) -> Page:
            families = defaultdict(list)
            for run in _read(kin):
                families[first_run_id(run)].append(run)
            runs = [
                with_replacements(r, families[first_run_id(r)]) for r in _read(rows)
            ]
            return Page(runs, total, len(rows) - len(runs))

        return await asyncio.to_thread(page, *await self._store.run(query))

    async def pages(self) -> AsyncIterator[Page]:
        """Yield all runs, the oldest page first."""
        total = (await self.find(Search(), 0)).total
        for skip in reversed(range(0, total, _AT_A_TIME)):
            yield await self.find(Search(), _AT_A_TIME, skip)

    async def family(self, run: Results) -> list[Results]:
        """Return a run with all of its re-fires, oldest first."""
        rows = await self._store.run(lambda d: _of_families(d, [first_run_id(run)]))
        return await asyncio.to_thread(_read, rows)

    async def delete(self, search: Search) -> dict[str, str]:
        """Delete the runs that match, and return the family of each by its id."""

        def delete(database: Connection) -> dict[str, str]:
            query = f"SELECT id, family {_MATCHING}"
            gone = dict(database.execute(query, search.parameters).fetchall())
            database.executemany("DELETE FROM runs WHERE id = ?", zip(gone))
            for run in _read(_of_families(database, set(gone.values()))):
                if "refire" in run:
                    database.execute(_ADD, row_of(on_its_own(run)))
            return gone

        return await self._store.run(delete, erase=True)


def row_of(run: Results) -> Row:
    """Return a run as the table holds it."""
    shooters = "\n".join(_searchable(lane["shooter"]) for lane in fired_lanes(run))
    packed = zlib.compress(json.dumps(run).encode())
    return run["id"], run["started"][:10], shooters, first_run_id(run), packed


def _of_families(database: Connection, families: Collection[str]) -> list[Row]:
    return database.execute(_OF_FAMILIES, [json.dumps(list(families))]).fetchall()


def _read(rows: Iterable[Row]) -> list[Results]:
    runs = []
    for packed, *_ in rows:
        with suppress(zlib.error, TypeError):
            runs.append(json.loads(zlib.decompress(packed)))
    return runs


def _searchable(name: str | None) -> str:
    letters = unicodedata.normalize("NFKD", folded(name or ""))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
