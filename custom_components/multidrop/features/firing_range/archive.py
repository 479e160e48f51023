"""The file that holds every run of a range. All of this blocks: use the executor.

It is an SQLite database, since Home Assistant's stores are rewritten whole.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from datetime import date
import json
from pathlib import Path
import sqlite3
import time
import unicodedata

from ...core import MultidropError
from .scores import Outcome, Results, fired_lanes, first_run_id

_SCHEMA = """
CREATE TABLE IF NOT EXISTS runs (
    number INTEGER PRIMARY KEY, id TEXT UNIQUE, day TEXT, shooters TEXT,
    continues TEXT, results TEXT
);
CREATE INDEX IF NOT EXISTS refires ON runs (continues);
CREATE INDEX IF NOT EXISTS search ON runs (number, id, day, shooters);
"""
_MATCHING = """
FROM runs INDEXED BY search
WHERE id = coalesce(:id, id) AND day BETWEEN :since AND :until AND instr(shooters, :shooter)
"""
_DAMAGED = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


class ArchiveError(MultidropError):
    """The file cannot be read or written."""

    text = (
        "The runs in {path} cannot be reached: {reason}. New runs are kept with the "
        "bus until they can be added."
    )


class ArchiveDamagedError(MultidropError):
    """The file is no sound database."""

    text = (
        "The file of past runs was damaged, and has been set aside as {path}. New runs "
        "go to a new file. Restore the old one from a backup."
    )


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
        part = _folded(self.shooter)
        lanes = results["lanes"] if self.id else fired_lanes(results)
        return [lane for lane in lanes if part in _folded(lane["shooter"] or "")]

    @property
    def parameters(self) -> dict[str, str | None]:
        """Its values in a query."""
        days = {"since": self.since.isoformat(), "until": self.until.isoformat()}
        return {"id": self.id, "shooter": _folded(self.shooter), **days}


class Archive:
    """Runs in the order in which they were added."""

    def __init__(self, path: Path) -> None:
        """Use this file, which is made when it is first needed."""
        self.path = path

    def add(self, runs: Iterable[Results]) -> None:
        """Add runs. One that is there already keeps its place."""
        with self._open() as database:
            database.executemany(
                "INSERT INTO runs VALUES (NULL, ?, ?, ?, ?, ?) "
                "ON CONFLICT (id) DO UPDATE SET results = excluded.results",
                map(_row, runs),
            )

    def find(self, search: Search, limit: int, skip: int) -> tuple[list[Results], int]:
        """Return a page of the runs that match, newest first, and how many match."""
        page = search.parameters | {"limit": limit, "skip": skip}
        with self._open() as database:
            rows = database.execute(
                f"SELECT results {_MATCHING} ORDER BY number DESC LIMIT :limit OFFSET :skip",
                page,
            ).fetchall()
            (total,) = database.execute(f"SELECT count(*) {_MATCHING}", page).fetchone()
        return [json.loads(text) for (text,) in rows], total

    def newest_refire(self, run_id: str) -> Results | None:
        """Return the last re-fire of a run that went to its end."""
        with self._open() as database:
            row = database.execute(
                "SELECT results FROM runs WHERE continues = ? ORDER BY number DESC",
                (run_id,),
            ).fetchone()
        return json.loads(row[0]) if row else None

    def delete(self, search: Search) -> Sequence[str]:
        """Delete the runs that match, and return their ids."""
        with self._open() as database:
            found = database.execute(
                f"SELECT id {_MATCHING}", search.parameters
            ).fetchall()
            database.executemany("DELETE FROM runs WHERE id = ?", found)
        return [run_id for (run_id,) in found]

    def remove(self) -> None:
        """Remove the file, and the damaged ones that were set aside."""
        for path in self.path.parent.glob(f"{self.path.name}*"):
            path.unlink()

    @contextmanager
    def _open(self) -> Iterator[sqlite3.Connection]:
        try:
            self.path.parent.mkdir(exist_ok=True)
            self.path.touch(0o600)
            with closing(sqlite3.connect(self.path)) as database, database:
                database.executescript(_SCHEMA)
                yield database
        except (OSError, sqlite3.Error) as error:
            if getattr(error, "sqlite_errorcode", None) not in _DAMAGED:
                raise ArchiveError(path=self.path, reason=error) from error
            aside = self.path.rename(f"{self.path}.corrupt.{time.time():.0f}")
            raise ArchiveDamagedError(path=aside) from error


def _row(run: Results) -> tuple[str | None, ...]:
    shooters = "\n".join(_folded(lane["shooter"] or "") for lane in fired_lanes(run))
    completed = "refire" in run and run["status"] == Outcome.COMPLETED
    continues = first_run_id(run) if completed else None
    return run["id"], run["started"][:10], shooters, continues, json.dumps(run)


def _folded(name: str) -> str:
    letters = unicodedata.normalize("NFKD", " ".join(name.casefold().split()))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))
