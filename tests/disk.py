"""What is on the disk: reading it, putting it there, and making the disk fail."""

import asyncio
from contextlib import closing, contextmanager
from pathlib import Path
import shutil
import sqlite3
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import pytest

from custom_components.multidrop.core import Store
from custom_components.multidrop.core.store import records_table
from custom_components.multidrop.core.store.store import OWN
from custom_components.multidrop.core.store.writer import Writer
from custom_components.multidrop.runtime.stores import store_path


@contextmanager
def copy_of(path):
    """Open what a crash at this moment would leave of a file."""
    with TemporaryDirectory() as folder:
        for file in path.parent.glob(f"{path.name}*"):
            shutil.copy(file, folder)
        with closing(sqlite3.connect(Path(folder, path.name))) as database:
            yield database


def stored(hass, entry_id):
    """Return the memory of a bus as it is on disk now, by address and key."""
    with copy_of(store_path(hass, entry_id)) as database:
        memory = records_table.read(database)
    return {address: kept for address, kept in memory.items() if address != OWN}


async def seed(hass, entry_id, memory):
    """Put a memory in place of all that a bus has stored. It must not be loaded."""
    store = Store()
    await store.open(store_path(hass, entry_id))
    store.replace(memory)
    await store.close()


def damage(hass, entry_id, address, key, row=None):
    """Change a byte of one record, or of one of its rows, while the bus is unloaded."""
    with closing(sqlite3.connect(store_path(hass, entry_id))) as database, database:
        changed = database.execute(
            "UPDATE records SET value = value || '0' "
            "WHERE address = ? AND key = ? AND member = coalesce('.' || ?, member)",
            (str(address), key, row),
        )
        assert changed.rowcount


@pytest.fixture
def disk(monkeypatch):
    """Set ``full`` to fail each commit, or ``delay`` to slow it. ``commits`` counts."""
    disk = SimpleNamespace(full=False, delay=0.0, commits=0)
    in_thread, transact = Writer._in_thread, Writer._transact

    async def slowly(writer, job, *args):
        await asyncio.sleep(disk.delay)
        return await in_thread(writer, job, *args)

    def unless_full(writer, job):
        def checked(connection):
            before = connection.total_changes
            result = job(connection)
            if connection.total_changes != before:
                if disk.full:
                    raise sqlite3.OperationalError("database or disk is full")
                disk.commits += 1
            return result

        return transact(writer, checked)

    monkeypatch.setattr(Writer, "_in_thread", slowly)
    monkeypatch.setattr(Writer, "_transact", unless_full)
    yield disk
    disk.full, disk.delay = False, 0.0
