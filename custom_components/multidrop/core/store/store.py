"""The memory of a bus and its devices, and the one way to change it."""

import asyncio
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from copy import deepcopy
from functools import cached_property
import logging
from pathlib import Path
from sqlite3 import Connection
from typing import Any, Final
from uuid import uuid4

from ..callbacks import Callbacks
from ..errors import StorageError
from . import records_table
from .records_table import DamagedRow, Memory, members, rows_of
from .steady_clock import SteadyClock
from .writer import Writer

_LOGGER = logging.getLogger(__name__)

BUS_ADDRESS: Final = "bus"
"""The address of the device that stands for the bus itself."""
OWN: Final = ""
"""The address of what the store knows about itself."""
OLD_AFTER = 24 * 3600.0
_RETIRED = " retired "
_CLOCK_CHECK = 30.0
_CHECKS_A_HEARTBEAT = 20


class Store:
    """All records are in `memory`. With a file, each change is also written there."""

    def __init__(self, memory: Memory | None = None) -> None:
        """Keep a memory, which is changed in place. `open` gives it a file."""
        self.memory: Memory = {} if memory is None else memory
        """By address and key. Only the store changes it."""
        self.own: dict[str, Any] = {}
        self.writer: Writer | None = None
        self.lost = False
        """Whether anything may be missing, since the file was damaged or had gone."""
        self.old = False
        """Whether it was restored or has not run for a day, until it has `started`."""
        self.damaged: set[tuple[str, str]] = set()
        """The address and key of each record that could not be read."""
        self.on_damage = Callbacks[[]]()
        self._undo: list[Callable[[], object]] | None = None

    # The file.

    async def open(self, path: Path, *, held: bool = False) -> None:
        """Read a file, or raise `StorageError`. It is made when first written."""
        self.writer = writer = Writer(path)
        writer.database.held = held
        replaced: list[Path | None] = []
        writer.on_replaced.add(replaced.append)
        self.define(records_table.SCHEMA)
        if await asyncio.to_thread(_has_content, path):
            self.memory = await writer.run(records_table.read)
        self.own = self.memory.pop(OWN, {})
        damaged = {
            key
            for (_, key, _), row in rows_of({OWN: self.own})
            if isinstance(row, DamagedRow)
        }
        for key in damaged:
            self.put(OWN, key, None)
        if replaced or damaged or self.own.get("lost"):
            self.mark_lost()
        idle = self.clock.time() - self.own.get("ran", self.clock.time())
        copied = self.own.get("in_backup")
        if copied or self.own.get("old") or max(idle, self.clock.behind) > OLD_AFTER:
            self.mark_old()
        self.put(OWN, "in_backup", held or None)
        writer.before_commit.add(self._stamp)
        writer.on_replaced.add(lambda _: self._write_all(writer))
        if replaced:
            await self.flush()

    async def saved(self) -> None:
        """Return when every change so far is on disk, or raise `StorageError`."""
        if not await self.flush():
            raise StorageError

    async def flush(self) -> bool:
        """Write every change now, and return whether that succeeded."""
        return self.writer is None or await self.writer.flush()

    async def hold(self, held: bool) -> None:
        """Keep the file still while it is copied, with a mark by which a copy knows."""
        if self.writer:
            self.put(OWN, "in_backup", held or None)
            await self.flush()
            await self.writer.hold(held)

    async def close(self) -> None:
        """Write what can be written, and then nothing more."""
        if self.writer:
            if self.writer.changes:
                self.writer.soon()
            await self.flush()
            await self.writer.close()

    def mark_lost(self) -> None:
        """Note that something is missing, until the bus has `started` knowing that."""
        self.lost = self.old = True
        self.put(OWN, "lost", True)

    def mark_old(self) -> None:
        """Note that it is out of date, until the bus has `started` knowing that."""
        self.old = True
        self.put(OWN, "old", True)

    def found_damaged(self, address: str, key: str) -> None:
        """Note a record that cannot be read."""
        if (address, key) not in self.damaged and _RETIRED not in address:
            # Not the error's own text, which can quote a password.
            _LOGGER.warning('What is stored as "%s" cannot be read', key)
            self.damaged.add((address, key))
            self.on_damage()

    def _write_all(self, writer: Writer) -> None:
        writer.changes.rows |= rows_of({**self.memory, OWN: self.own})
        writer.soon()

    # Records.

    def put(self, address: str, key: str, value: Any) -> None:
        """Store a value, or with ``None`` none. Only what differs is written."""
        values = self.own if address == OWN else self.memory.setdefault(address, {})
        if values.get(key) == value:
            return
        before, after = members(values.get(key)), members(value)
        if value is None:
            del values[key]
        else:
            values[key] = value
        if self.writer:
            kept = [member for member in before if member in after]
            in_order = kept == list(after)[: len(kept)]
            for member in before.keys() - after.keys() if in_order else before:
                self.writer.changes.delete((address, key, member))
            for member, row in after.items():
                if not (in_order and member in before and before[member] == row):
                    self.writer.changes.rows[address, key, member] = row
        self._changed()

    def put_row(
        self, address: str, key: str, member: str, row: Any, *, lazily: bool = False
    ) -> None:
        """Change one member of a mapping in place. `Rows` does that."""
        values = self.memory[address]
        if not (isinstance(values.get(key), dict) and values[key]):
            self.put(address, key, None if row is None else {member: row})
            return
        if row is None:
            del values[key][member]
            if not values[key]:
                del values[key]
        else:
            values[key][member] = row
        if self.writer and row is None:
            self.writer.changes.delete((address, key, member))
        elif self.writer:
            self.writer.changes.rows[address, key, member] = row
        if not lazily:
            self._changed()

    def replace(self, memory: Memory) -> None:
        """Put a whole memory in place of this one, while no device runs."""
        for address in self.memory.keys() - memory.keys():
            self.forget(address)
        for address, values in memory.items():
            for key in {**self.memory.get(address, {}), **values}:
                self.put(address, key, values.get(key))

    def migrate(self, name: str, change: Callable[[Memory], object]) -> None:
        """Make a change to the whole memory, unless that has been done."""
        if name not in (done := self.own.get("migrated", [])):
            change(memory := deepcopy(self.memory))
            self.replace(memory)
            self.put(OWN, "migrated", [*done, name])

    @contextmanager
    def noting_undo(self, steps: list[Callable[[], object]]) -> Iterator[None]:
        """Collect the steps that undo the changes in a block."""
        outer, self._undo = self._undo, steps
        try:
            yield
        finally:
            self._undo = outer

    def to_undo(self, step: Callable[[], object]) -> None:
        """Say how a change is undone."""
        if self._undo is not None:
            self._undo.append(step)

    def _changed(self) -> None:
        if self.writer:
            self.writer.soon()

    # Devices.

    def arrange(self, devices: Mapping[str, str]) -> None:
        """Take the id of the device at each address. No other may be running.

        A memory follows its device to a new address. That of a device that has gone
        is `retired`, so the next one at its address inherits nothing.
        """
        known = self.own.get("devices", {})
        addresses = {device: address for address, device in devices.items()}
        moving = {}
        for address in list(self.memory):
            device = known.get(address, devices.get(address))
            stays = address == BUS_ADDRESS or _RETIRED in address
            if not stays and (to := addresses.get(device)) != address:
                to = to or f"{address}{_RETIRED}{uuid4().hex}"
                moving[to] = dict(self.memory[address])
                self.forget(address)
        for address, values in moving.items():
            for key, value in values.items():
                self.put(address, key, value)
        self.put(OWN, "devices", dict(devices) or None)

    @property
    def retired(self) -> dict[str, str]:
        """Where each deleted device is stored until it is paid, and its address."""
        return {a: a.partition(_RETIRED)[0] for a in self.memory if _RETIRED in a}

    def forget(self, address: str) -> None:
        """Delete the memory at an address."""
        values = self.memory.pop(address, {})
        if self.writer:
            for place, _ in rows_of({address: values}):
                self.writer.changes.delete(place)
        if address in (known := self.own.get("devices", {})):
            self.put(OWN, "devices", {a: known[a] for a in known if a != address})
        self._changed()

    # Time.

    @cached_property
    def clock(self) -> SteadyClock:
        """The clock of all that is stored here."""
        return SteadyClock(self.own.get("clock"), self.own.get("late_starts", ()))

    def started(self) -> None:
        """Note that the devices have started, and have seen what is lost or old."""
        self.old = False
        self.put(OWN, "old", None)
        self.put(OWN, "lost", None)
        self.note_running()

    def note_running(self) -> None:
        """Note that the memory is up to date."""
        self.put(OWN, "ran", round(self.clock.time()))

    async def keep_time(self) -> None:
        """Follow the wall clock and `note_running`, until cancelled."""
        while True:
            for _ in range(_CHECKS_A_HEARTBEAT):
                await asyncio.sleep(_CLOCK_CHECK)
                self.clock.follow()
                if self.writer and self.clock.differs_from(self.own.get("clock")):
                    self.writer.soon()
            if self.writer:
                self.note_running()

    def _stamp(self) -> None:
        self.put(OWN, "clock", self.clock.stamp())
        self.put(OWN, "late_starts", self.clock.late_starts or None)

    # The tables of features.

    def define(self, schema: str) -> None:
        """Have tables and indexes, made by statements with ``IF NOT EXISTS``."""
        if schema not in (schemas := self._file.database.schemas):
            schemas.append(schema)

    def queue(self, statement: str, parameters: Any = ()) -> None:
        """Have a statement run with the next commit, and again if that fails."""
        self._file.changes.statements.append((statement, parameters))
        self._file.soon()

    async def run[T](self, job: Callable[[Connection], T], *, erase: bool = False) -> T:
        """Run a job in one transaction, off the loop, or raise `StorageError`.

        With ``erase``, nothing that has been deleted is left anywhere in the files.
        """
        await (self.saved() if erase else self.flush())
        result = await self._file.run(job)
        if erase:
            await self._file.erase()
        return result

    async def erase(self) -> None:
        """Leave no trace of deleted records in the files, if the disk allows."""
        if self.writer and await self.flush():
            with suppress(StorageError):
                await self.writer.erase()

    @property
    def _file(self) -> Writer:
        assert self.writer, "Only a store with a file has tables"
        return self.writer


def _has_content(path: Path) -> bool:
    return path.exists() and path.stat().st_size > 0
