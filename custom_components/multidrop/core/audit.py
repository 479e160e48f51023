"""The audit trail of a bus: who did what, in tables of its store.

An entry's id is its time in microseconds, so every index is in the order of time.
People and places are stored once each, which keeps an entry near 100 bytes.
"""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum
import json
import math
from sqlite3 import Connection
from typing import Any, Final, NamedTuple

from .store.store import Store

KEPT_FOR: Final = timedelta(days=366)
MOST_ENTRIES: Final = 1_000_000
LONGEST_VALUE: Final = 500
"""Characters of an old or a new value. More are cut off."""
_DROPPED_AT_ONCE = 2000
"""So that no command waits long for the store."""
_SECOND = 1_000_000

SCHEMA: Final = """
CREATE TABLE IF NOT EXISTS audit_people (
    person INTEGER PRIMARY KEY, who, kind, UNIQUE (who, kind));
CREATE TABLE IF NOT EXISTS audit_places (
    place INTEGER PRIMARY KEY, device_id, key, entity_id, name, device_name,
    UNIQUE (device_id, key, entity_id, name, device_name));
CREATE TABLE IF NOT EXISTS audit (
    id INTEGER PRIMARY KEY, person, place, what, old, new, outcome);
CREATE INDEX IF NOT EXISTS audit_by_person ON audit (person);
CREATE INDEX IF NOT EXISTS audit_by_place ON audit (place);
CREATE INDEX IF NOT EXISTS audit_by_both ON audit (person, place);
"""
_ADD = (
    "INSERT OR IGNORE INTO audit_people VALUES (NULL, :who, :kind)",
    """INSERT OR IGNORE INTO audit_places
    VALUES (NULL, :device_id, :key, :entity_id, :name, :device_name)""",
    """INSERT OR IGNORE INTO audit SELECT
        coalesce((SELECT max(id) + 1 FROM audit
            WHERE id BETWEEN :id AND :id + 999999), :id),
        person, place, :what, :old, :new, :outcome
    FROM audit_people, audit_places
    WHERE (who, kind) = (:who, :kind)
        AND (device_id, key, entity_id, name, device_name)
        = (:device_id, :key, :entity_id, :name, :device_name)""",
)
# The plus takes a key's type off, which would keep SQLite from the trail's indexes.
_PEOPLE = "person IN (SELECT +person FROM audit_people WHERE who = :who)"
_PLACES = """place IN (
    SELECT +place FROM audit_places
    WHERE device_id IN (SELECT value FROM json_each(:devices))
    UNION SELECT +place FROM audit_places, json_each(:points) AS point
    WHERE device_id = point.value ->> 0 AND audit_places.key = point.value ->> 1)"""


class Outcome(StrEnum):
    """How a command ended."""

    DONE = "done"
    REFUSED = "refused"
    """Its caller lacked the right."""
    FAILED = "failed"
    """It was not confirmed, and may have been carried out in part."""


class Entry(NamedTuple):
    """One line of the trail. It has the names that things had then."""

    id: int
    who: str
    kind: str
    device_id: str
    key: str
    entity_id: str
    name: str
    device_name: str
    what: str
    old: Any
    new: Any
    outcome: str

    @property
    def at(self) -> float:
        """Its Unix time."""
        return self.id / _SECOND


@dataclass(frozen=True, kw_only=True)
class Search:
    """Which entries are wanted."""

    who: str | None = None
    devices: Collection[str] | None = None
    points: Collection[tuple[str, str]] = ()
    """More that are wanted besides ``devices``, by device id and key."""
    first: int = 0
    before: int = 2**62


def id_at(unix_time: float) -> int:
    """Return the id that an entry of this time has."""
    return round(unix_time * _SECOND)


def storable(value: object) -> Any:
    """Return a value as JSON has it, and as text if it must be cut short."""
    plain = _plain(value)
    text = plain if isinstance(plain, str) else json.dumps(plain, ensure_ascii=False)
    return plain if len(text) <= LONGEST_VALUE else f"{text[:LONGEST_VALUE]}…"


def in_words(value: object) -> str:
    """Return a stored value as people read it."""
    match value:
        case None:
            return ""
        case bool():
            return "on" if value else "off"
        case float():
            return f"{value:.10g}"
        case dict():
            return ", ".join(
                f"{key.replace('_', ' ')}: {in_words(item) or 'none'}"
                for key, item in value.items()
            )
        case list():
            return ", ".join(map(in_words, value))
    return str(value)


def _plain(value: object) -> Any:
    match value:
        case None | bool():
            return value
        case int() if abs(value) < 2**53:
            return int(value)
        case float() if math.isfinite(value):
            return value
        case Mapping():
            return {str(key): _plain(item) for key, item in value.items()}
        case list() | tuple() | set() | frozenset():
            return [_plain(item) for item in value]
    return str(value)


class Trail:
    """Entries are added and found, and go only when they are too old or too many."""

    def __init__(self, store: Store) -> None:
        """Keep the trail in a store that has a file."""
        self._store = store
        store.define(SCHEMA)

    def add(self, entry: Entry) -> None:
        """Have an entry written with the next commit. Nothing waits for that."""
        values = {"old": json.dumps(entry.old), "new": json.dumps(entry.new)}
        for statement in _ADD:
            self._store.queue(statement, entry._asdict() | values)

    async def find(self, search: Search, limit: int) -> list[Entry]:
        """Return the newest entries that a search finds."""
        await self._store.flush()
        return await self._store.run(lambda db: _find(db, search, limit))

    async def people(self) -> list[str]:
        """Return the names of all who have an entry."""
        query = "SELECT DISTINCT who FROM audit_people"
        return await self._store.run(lambda db: [who for (who,) in db.execute(query)])

    async def prune(self, now: float, most: int = MOST_ENTRIES) -> None:
        """Drop the entries that are too old at a Unix time, or too many."""
        first = max(
            id_at(now - KEPT_FOR.total_seconds()),
            await self._store.run(lambda db: _nth_newest(db, most)),
        )
        while await self._store.run(lambda db: _drop(db, first)):
            pass


def _find(db: Connection, search: Search, limit: int) -> list[Entry]:
    tests = ["id >= :first AND id < :before"]
    index = "NOT INDEXED"
    if search.who is not None:
        tests.append(_PEOPLE)
        index = "INDEXED BY audit_by_person"
    if search.devices is not None:
        tests.append(_PLACES)
        index = f"INDEXED BY audit_by_{'place' if search.who is None else 'both'}"
    # A cross join keeps this order. SQLite would begin with every person and place.
    rows = db.execute(
        f"""SELECT {", ".join(Entry._fields)} FROM audit NOT INDEXED
        CROSS JOIN audit_people USING (person) CROSS JOIN audit_places USING (place)
        WHERE id IN (SELECT id FROM audit {index} WHERE {" AND ".join(tests)}
            ORDER BY id DESC LIMIT :limit)
        ORDER BY id DESC""",
        vars(search)
        | {
            "devices": json.dumps(list(search.devices or ())),
            "points": json.dumps(list(search.points)),
            "limit": limit,
        },
    )
    return [
        entry._replace(old=_read(entry.old), new=_read(entry.new))
        for entry in map(Entry._make, rows)
    ]


def _read(stored: Any) -> Any:
    try:
        return json.loads(stored)
    except TypeError, ValueError:
        return str(stored)


def _nth_newest(db: Connection, n: int) -> int:
    query = "SELECT id FROM audit ORDER BY id DESC LIMIT 1 OFFSET ?"
    return int((db.execute(query, (n - 1,)).fetchone() or (0,))[0])


def _drop(db: Connection, first: int) -> bool:
    old = "SELECT id FROM audit WHERE id < ? LIMIT ?"
    statement = f"DELETE FROM audit WHERE id IN ({old})"
    count = db.execute(statement, (first, _DROPPED_AT_ONCE)).rowcount
    if 0 < count < _DROPPED_AT_ONCE:
        for table, column in (("people", "person"), ("places", "place")):
            db.execute(
                f"""DELETE FROM audit_{table} AS own WHERE NOT EXISTS
                (SELECT 1 FROM audit WHERE {column} = +own.{column})"""
            )
    return count > 0
