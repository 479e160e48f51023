"""Setting a damaged file aside, and filling a new one with what can still be read."""

from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
import sqlite3
from sqlite3 import Connection
from typing import Any
from uuid import uuid4

_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_LAST_ROWID = 2**62


def is_damage(error: sqlite3.Error) -> bool:
    """Return whether an error is the fault of the file, and not of the disk."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGE


def damage(reason: str) -> sqlite3.Error:
    """Return the error for damage that SQLite itself has read past."""
    error = sqlite3.DatabaseError(reason)
    error.sqlite_errorcode = sqlite3.SQLITE_CORRUPT
    return error


@contextmanager
def sound_or_damaged() -> Iterator[None]:
    """Enclose statements that are right for any file of ours that is whole."""
    try:
        yield
    except UnicodeError as error:
        raise damage("its schema is no text") from error
    except sqlite3.OperationalError as error:
        if error.sqlite_errorcode == sqlite3.SQLITE_ERROR:
            raise damage(str(error)) from error
        raise


def set_aside(path: Path, schemas: Iterable[str]) -> Path:
    """Rename a file and its log, put its sound rows in its place, and return its name."""
    aside = path.rename(f"{path}.corrupt.{uuid4().hex[:8]}")
    with suppress(FileNotFoundError):
        Path(f"{path}-wal").rename(f"{aside}-wal")
    path.touch(0o600)
    with (
        suppress(sqlite3.Error, UnicodeError),
        closing(sqlite3.connect(aside)) as old,
        closing(sqlite3.connect(path)) as new,
    ):
        old.setconfig(sqlite3.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, True)
        old.text_factory = lambda data: data.decode(errors="replace")
        # Or SQLite refuses all of a file that is shorter than its header says.
        old.executescript("PRAGMA locking_mode = EXCLUSIVE; PRAGMA writable_schema = 1")
        new.execute("PRAGMA page_size = 1024")
        # What the file says of a table may be the damage.
        new.executescript(";".join(schemas))
        tables = "SELECT name, sql FROM sqlite_schema WHERE type = 'table'"
        for name, schema in old.execute(tables).fetchall():
            with suppress(sqlite3.Error):
                new.execute(schema)
            with suppress(sqlite3.Error), new:
                for row in _sound_rows(old, name):
                    marks = ", ".join("?" * len(row))
                    new.execute(f'INSERT OR IGNORE INTO "{name}" VALUES ({marks})', row)
    return aside


def _sound_rows(old: Connection, table: str) -> Iterator[list[Any]]:
    """Yield rows in their order. A range that fails is halved, down to single rows."""
    ranges = [(0, _LAST_ROWID)]
    query = f'SELECT rowid, * FROM "{table}" WHERE rowid BETWEEN ? AND ?'
    found = -1
    while ranges:
        first, last = ranges.pop()
        try:
            for rowid, *row in old.execute(query, (first, last)):
                found = rowid
                yield row
        except sqlite3.Error:
            first = max(first, found + 1)
            # The damage may have no end, so the steps over it grow with its length.
            if last - first > (first - found) // 16:
                middle = (first + last) // 2
                ranges += [(middle + 1, last), (first, middle)]
