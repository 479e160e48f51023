"""One SQLite file. All of this blocks, and only its `Writer` calls it."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
import sqlite3
from sqlite3 import Connection

from .salvage import is_damage, set_aside, sound_or_damaged

VERSION = 1
"""Unknown tables, rows and fields are kept, so adding one needs no new version."""

_PRAGMAS = """
PRAGMA page_size = 1024;
PRAGMA journal_mode = WAL;
PRAGMA synchronous = FULL;
PRAGMA secure_delete = ON;
PRAGMA temp_store = MEMORY;
"""
"""A commit writes whole pages, and most change one short row."""
_PAGES_IN_LOG = 1000


class NewerFileError(Exception):
    """The file was written by a newer release, and is left as it is."""


class FileReplacedError(Exception):
    """The file was damaged or has gone, and a new one takes its place."""

    def __init__(self, aside: Path | None = None) -> None:
        """Take where the damaged file is now."""
        super().__init__("the file was damaged or removed")
        self.aside = aside


class Database:
    """The file is made when it is first needed, and opened anew after any failure."""

    def __init__(self, path: Path) -> None:
        """Open nothing yet."""
        self.path = path
        self.schemas: list[str] = []
        self.held = False
        """Whether a backup is copying it. Then only its log grows, and any beginning
        of a log is sound, so writing goes on."""
        self._connection: Connection | None = None
        self._defined = 0
        self._to_erase = False

    def transact[T](self, job: Callable[[Connection], T]) -> T:
        """Run a job in one transaction, which is on disk when this returns."""
        if self._connection and not self.path.exists():
            self.close()
            raise FileReplacedError
        try:
            with self._connect() as connection:
                connection.execute("BEGIN")
                return job(connection)
        except sqlite3.Error as error:
            if is_damage(error):
                self.close(keep_log=True)
                raise FileReplacedError(set_aside(self.path, self.schemas)) from error
            if isinstance(error, sqlite3.OperationalError):
                self.close()
            raise

    def erase(self) -> None:
        """Empty the log, which holds deleted rows, now or when the backup has ended."""
        self._to_erase = True
        if self._connection and not self.held:
            self._connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
            self._to_erase = False

    def hold(self, held: bool) -> None:
        """Keep the file still for a backup, or let it go."""
        self.held = False
        with suppress(sqlite3.Error):
            if held or self._to_erase:
                self.erase()
        self.held = held
        if self._connection:
            self._follow_hold(self._connection)

    def close(self, *, keep_log: bool = False) -> None:
        """Close the file, which takes in its log."""
        if connection := self._connection:
            self._connection, self._defined = None, 0
            keep = keep_log or self.held
            connection.setconfig(sqlite3.SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, keep)
            connection.close()

    def _connect(self) -> Connection:
        if (connection := self._connection) is None:
            if not self.path.exists():
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self.path.touch(0o600)
            self._connection = connection = sqlite3.connect(
                self.path, timeout=0, isolation_level=None, check_same_thread=False
            )
            with sound_or_damaged():
                # An exclusive log needs no index file, so it opens on a full disk.
                connection.execute("PRAGMA locking_mode = EXCLUSIVE")
                (version,) = connection.execute("PRAGMA user_version").fetchone()
                if version > VERSION:
                    self.close()
                    raise NewerFileError
                connection.executescript(_PRAGMAS)
            self._follow_hold(connection)
        for schema in self.schemas[self._defined :]:
            connection.executescript(schema)
            self._defined += 1
        return connection

    def _follow_hold(self, connection: Connection) -> None:
        pages = 0 if self.held else _PAGES_IN_LOG
        connection.execute(f"PRAGMA wal_autocheckpoint = {pages}")
