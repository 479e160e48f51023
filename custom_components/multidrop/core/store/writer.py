"""The one writer of a file: changes share a commit, and one that fails is tried again."""

import asyncio
from collections.abc import Callable
import logging
from pathlib import Path
import sqlite3
from sqlite3 import Connection

from ..callbacks import Callbacks
from ..clock import Timer
from ..errors import StorageError
from .database import Database, FileReplacedError
from .records_table import Changes

_LOGGER = logging.getLogger(__name__)

SAVE_DELAY = 1.0
RETRY_DELAY = 5.0
_FAILURES = (OSError, sqlite3.Error, FileReplacedError)


class Writer:
    """Runs one job at a time on a file, off the event loop."""

    def __init__(self, path: Path) -> None:
        """Open nothing yet."""
        self.database = Database(path)
        self.changes = Changes()
        self.problem: str | None = None
        """Why the last commit failed, for as long as none has succeeded."""
        self.on_problem = Callbacks[[]]()
        self.before_commit = Callbacks[[]]()
        self.on_replaced = Callbacks[[Path | None]]()
        """Called when the file has lost rows, with where the damaged one is now."""
        self._turn = asyncio.Lock()
        self._timer = Timer()
        self._made = self._taken = self._saved = 0
        self._next: asyncio.Task[bool] | None = None
        self._writing: asyncio.Task[bool] | None = None
        self._closed = False

    def soon(self) -> None:
        """Commit the changes within a second. More changes do not put that off."""
        self._made += 1
        if self._timer.when is None and not self._closed:
            self._timer.start(SAVE_DELAY, self._commit)

    async def flush(self) -> bool:
        """Commit the changes now, and return whether they are on disk."""
        if self._saved == self._made:
            return True
        under_way = self._writing if self._taken == self._made else None
        return await asyncio.shield(under_way or self._commit())

    async def run[T](self, job: Callable[[Connection], T]) -> T:
        """Run a job in a transaction of its own, or raise `StorageError`."""
        try:
            try:
                return await self._in_turn(self._transact, job)
            except FileReplacedError:
                return await self._in_turn(self._transact, job)
        except _FAILURES as error:
            raise StorageError from error

    async def hold(self, held: bool) -> None:
        """Keep the file still for a backup, or let it go."""
        await self._in_turn(self.database.hold, held)

    async def _in_turn[*A, T](self, job: Callable[[*A], T], *args: *A) -> T:
        """Call the database. A caller that gives up lets no later job overtake it."""

        async def run() -> T:
            async with self._turn:
                return await self._in_thread(job, *args)

        task = asyncio.create_task(run())
        task.add_done_callback(lambda _: task.cancelled() or task.exception())
        return await asyncio.shield(task)

    async def erase(self) -> None:
        """Leave no trace in the files of the rows that have been deleted."""
        try:
            await self._in_turn(self.database.erase)
        except sqlite3.Error as error:
            raise StorageError from error

    async def close(self) -> None:
        """Write nothing more."""
        self._closed = True
        self._timer.cancel()
        await self._in_turn(self.database.close)

    def _commit(self) -> asyncio.Task[bool]:
        """Return the commit that has not begun, and so takes all changes so far."""
        if self._next is None:
            self._next = asyncio.create_task(self._write())
        return self._next

    async def _write(self) -> bool:
        async with self._turn:
            self.before_commit()
            self._timer.cancel()
            changes, self.changes = self.changes, Changes()
            self._writing, self._next, self._taken = self._next, None, self._made
            try:
                await self._in_thread(self._transact, changes.write)
            except _FAILURES as error:
                changes.add(self.changes)
                self.changes = changes
                if not self._closed:
                    self._timer.start(RETRY_DELAY, self._commit)
                    self._set_problem(str(error))
                return False
            finally:
                self._writing = None
            self._saved = self._taken
            self._set_problem(None)
            return True

    async def _in_thread[*A, T](self, job: Callable[[*A], T], *args: *A) -> T:
        try:
            return await asyncio.get_running_loop().run_in_executor(None, job, *args)
        except FileReplacedError as error:
            self.on_replaced(error.aside)
            raise

    def _transact[T](self, job: Callable[[Connection], T]) -> T:
        if self._closed:
            raise sqlite3.ProgrammingError("the store is closed")
        return self.database.transact(job)

    def _set_problem(self, problem: str | None) -> None:
        if problem != self.problem:
            if problem:
                _LOGGER.error("%s cannot be written: %s", self.database.path, problem)
            self.problem = problem
            self.on_problem()
