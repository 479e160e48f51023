"""The table of records: a row for each value, and for each member of a mapping."""

from collections.abc import Iterator
from dataclasses import dataclass, field
import json
import logging
import sqlite3
from sqlite3 import Connection
from typing import Any
from zlib import crc32

from .salvage import damage, sound_or_damaged

_LOGGER = logging.getLogger(__name__)

type Memory = dict[str, dict[str, Any]]
"""Values by address and key."""
type Place = tuple[str, str, str | None]
"""An address, a key and, in a mapping, the member."""
type Statement = tuple[str, Any]

SCHEMA = """
CREATE TABLE IF NOT EXISTS records (
    address TEXT, key TEXT, member TEXT, value TEXT, checksum INTEGER,
    UNIQUE (address, key, member)
)
"""
_DELETE = "DELETE FROM records WHERE address = ? AND key = ? AND member = ?"
_PUT = """
INSERT INTO records VALUES (?, ?, ?, ?, ?)
ON CONFLICT DO UPDATE SET value = excluded.value, checksum = excluded.checksum
"""
_READ = """
SELECT CAST(address AS BLOB), CAST(key AS BLOB), CAST(member AS BLOB),
    CAST(value AS BLOB), checksum
FROM records ORDER BY rowid
"""
_NO_CHECKSUM = -1
_OUR_FAULT = (
    0,
    sqlite3.SQLITE_ERROR,
    sqlite3.SQLITE_CONSTRAINT,
    sqlite3.SQLITE_MISMATCH,
    sqlite3.SQLITE_TOOBIG,
)


@dataclass(frozen=True, slots=True)
class DamagedRow:
    """Stands in memory for a row that does not match its checksum."""

    text: str = field(repr=False)


@dataclass(slots=True)
class Changes:
    """What is still to be written. A row that changes again is written once."""

    deleted: set[Place] = field(default_factory=set)
    rows: dict[Place, Any] = field(default_factory=dict)
    statements: list[Statement] = field(default_factory=list)
    """For the tables of features."""

    def __bool__(self) -> bool:
        """Return whether there is anything."""
        return bool(self.deleted or self.rows or self.statements)

    def delete(self, place: Place) -> None:
        """Delete a row. If it is put back, it comes last, as it does in a mapping."""
        self.rows.pop(place, None)
        self.deleted.add(place)

    def add(self, later: Changes) -> None:
        """Take on the changes that were made since."""
        for place in later.deleted:
            self.delete(place)
        self.rows |= later.rows
        self.statements += later.statements

    def write(self, connection: Connection) -> None:
        """Write it all. What no disk could ever take must not hold up the rest."""
        connection.executemany(_DELETE, map(_columns, self.deleted))
        for place, value in self.rows.items():
            try:
                connection.execute(_PUT, _row(place, value))
            except TypeError, ValueError:
                _LOGGER.exception('"%s" cannot be stored', place[1])
        for statement in self.statements:
            try:
                connection.execute(*statement)
            except (sqlite3.Error, ValueError, OverflowError) as error:
                if getattr(error, "sqlite_errorcode", 0) & 0xFF not in _OUR_FAULT:
                    raise
                _LOGGER.exception("A row cannot be stored by %s", statement[0])


def members(value: Any) -> dict[str | None, Any]:
    """Return the rows that a value is stored in."""
    if isinstance(value, dict) and value:
        return value
    return {} if value is None else {None: value}


def rows_of(memory: Memory) -> Iterator[tuple[Place, Any]]:
    """Yield every row of a memory."""
    for address, values in memory.items():
        for key, value in values.items():
            for member, stored in members(value).items():
                yield (address, key, member), stored


@sound_or_damaged()
def read(connection: Connection) -> Memory:
    """Return all records."""
    verdict = "SELECT integrity_check = 'ok' FROM pragma_integrity_check('records')"
    if connection.execute(verdict).fetchone() != (1,):
        raise damage("the records do not match their index")
    memory: Memory = {}
    for *columns, checksum in connection.execute(_READ):
        address, key, member, text = (
            (column or b"").decode(errors="replace") for column in columns
        )
        sound = checksum == _checksum(address, key, member, text)
        value = json.loads(text) if sound else DamagedRow(text)
        values = memory.setdefault(address, {})
        if not member:
            values[key] = value
        elif isinstance(mapping := values.setdefault(key, {}), dict):
            mapping[member[1:]] = value
    return memory


def _columns(place: Place) -> tuple[str, str, str]:
    address, key, member = place
    # A lone surrogate is no text to SQLite.
    name = "" if member is None else f".{member}".encode(errors="replace").decode()
    return address, key, name


def _row(place: Place, value: Any) -> tuple[str | int, ...]:
    columns = _columns(place)
    if isinstance(value, DamagedRow):
        return *columns, value.text, _NO_CHECKSUM
    text = json.dumps(value, separators=(",", ":"))
    return *columns, text, _checksum(*columns, text)


def _checksum(*columns: str) -> int:
    return crc32("\0".join(columns).encode())
