"""What is stored is whole, or its owner is told."""

import asyncio
from contextlib import closing
from functools import cache
from random import Random
import shutil
import sqlite3
from statistics import median

import pytest

from custom_components.multidrop.core import Record, Rows, StorageError, Store
from custom_components.multidrop.core.store.database import NewerFileError
from custom_components.multidrop.core.store.owner import Owner

NAMES = Rows[str]("names")
LANE = Record[int]("lane", 0)
NOTES = "CREATE TABLE IF NOT EXISTS notes (text TEXT UNIQUE)"


@cache
def bus(store):
    return Owner(store, "bus", "Bus")


@pytest.fixture
def path(tmp_path):
    (tmp_path / "live").mkdir()
    return tmp_path / "live" / "bus.db"


@pytest.fixture
async def opened():
    stores = []

    async def opened(path):
        stores.append(store := Store())
        await store.open(path)
        return store

    yield opened
    for store in stores:
        await store.close()


@pytest.fixture
def after_crash(path, opened, tmp_path_factory):
    async def after_crash():
        folder = tmp_path_factory.mktemp("crash")
        shutil.copytree(path.parent, folder, dirs_exist_ok=True)
        return await opened(folder / path.name)

    return after_crash


def notes(database):
    return [text for (text,) in database.execute("SELECT text FROM notes")]


async def test_rows_keep_their_order_and_any_text(path, opened, after_crash):
    store = await opened(path)
    for row in ("b", "a", "", "é\0'", "c"):
        NAMES.set(bus(store), row, f"{row}\ud800")
    await store.saved()
    NAMES.set(bus(store), "b", None)
    NAMES.set(bus(store), "b", "last")
    NAMES.set(bus(store), "a", "first")
    await store.saved()
    again = NAMES.all(bus(await after_crash()))
    assert list(again.items()) == list(NAMES.all(bus(store)).items())
    assert list(again) == ["a", "", "é\0'", "c", "b"]
    assert {file.stat().st_mode & 0o777 for file in path.parent.iterdir()} == {0o600}


async def test_those_who_wait_share_a_commit(path, opened, disk):
    store = await opened(path)
    disk.delay = 0.3

    async def change(number):
        await asyncio.sleep(number / 1000)
        NAMES.set(bus(store), str(number), "x")
        await bus(store).saved()

    await asyncio.gather(*map(change, range(32)))
    assert disk.commits == 2


async def test_a_failed_write_is_tried_again(path, opened, after_crash, disk):
    store = await opened(path)
    store.define(NOTES)
    disk.full = True
    LANE.set(bus(store), 2)
    store.queue("INSERT INTO notes VALUES ('kept')")
    await asyncio.sleep(20)
    assert "full" in store.writer.problem
    disk.full = False
    await asyncio.sleep(6)
    again = await after_crash()
    assert (LANE.get(bus(again)), await again.run(notes)) == (2, ["kept"])
    assert store.writer.problem is None


@pytest.mark.parametrize("fault", [{"full": True}, {"delay": 5}])
async def test_a_change_that_failed_leaves_nothing_behind(
    path, opened, after_crash, disk, fault
):
    store = await opened(path)
    NAMES.replace(bus(store), {"1": "old", "2": "kept"})
    await store.saved()

    async def change():
        async with bus(store).all_or_nothing():
            NAMES.set(bus(store), "1", "new")
            NAMES.set(bus(store), "2", None)
            NAMES.set(bus(store), "3", "added")
            LANE.set(bus(store), 4)

    vars(disk).update(fault)
    with pytest.raises(StorageError):
        await change()
    disk.full, disk.delay = False, 0
    await asyncio.sleep(20)
    for site in (bus(store), bus(await after_crash())):
        assert (NAMES.all(site), LANE.get(site)) == ({"1": "old", "2": "kept"}, 0)


@pytest.mark.parametrize(
    "bad",
    [
        ("INSERT INTO nowhere VALUES (1)", ()),
        ("INSERT INTO notes VALUES ('a')", ()),
        ("INSERT INTO notes VALUES (?)", (2**70,)),
        ("INSERT INTO notes VALUES (?)", ("\ud800",)),
        ("INSERT INTO notes VALUES (?)", (object(),)),
    ],
)
async def test_what_can_never_be_written_holds_up_nothing(path, opened, bad):
    store = await opened(path)
    store.define(NOTES)
    store.queue("INSERT INTO notes VALUES ('a')")
    store.queue(*bad)
    store.queue("INSERT INTO notes VALUES ('b')")
    await store.saved()
    assert await store.run(notes) == ["a", "b"]


async def test_damage_anywhere_in_the_file_is_told_or_harmless(path, opened, tmp_path):
    store = await opened(path)
    names = {str(number): f"Name {number}" for number in range(300)}
    NAMES.replace(bus(store), names)
    await store.close()
    whole, random, kept = path.read_bytes(), Random(1), []
    for trial in range(150):
        data, at = bytearray(whole), random.randrange(1, len(whole))
        if trial < 100:
            # Also in its header, but for the version, and in its schema.
            at = (at, trial % 60, 1000 - trial)[trial % 3]
            data[at] ^= 1 << random.randrange(8)
        elif trial % 2:
            data[at : at + 512] = random.randbytes(512)
        else:
            del data[at:]
        (copy := tmp_path / f"{trial}.db").write_bytes(data)
        again = await opened(copy)
        found = NAMES.all(bus(again))
        assert found.items() <= names.items(), trial
        assert found == names or again.lost or again.damaged, trial
        LANE.set(bus(again), 1)
        await again.saved()
        await again.close()
        kept.append(len(found))
    assert median(kept[:100:3]) >= 299, "One bit among the rows costs one row"


async def test_a_file_that_is_deleted_under_it_is_written_anew(
    path, opened, after_crash
):
    store = await opened(path)
    NAMES.set(bus(store), "1", "kept")
    await store.saved()
    shutil.rmtree(path.parent)
    LANE.set(bus(store), 2)
    await asyncio.sleep(10)
    site = bus(await after_crash())
    assert (NAMES.all(site), LANE.get(site)) == ({"1": "kept"}, 2)


async def test_a_newer_file_is_left_alone(path, opened):
    with closing(sqlite3.connect(path)) as database:
        database.executescript("PRAGMA user_version = 2; CREATE TABLE new (x)")
    before = path.read_bytes()
    with pytest.raises(NewerFileError):
        await opened(path)
    assert path.read_bytes() == before


async def test_what_is_erased_is_in_no_file(path, opened):
    store = await opened(path)
    NAMES.replace(bus(store), {"1": "Shooter A", "2": "Shooter B"})
    await store.saved()
    NAMES.set(bus(store), "1", None)
    await store.erase()
    content = b"".join(file.read_bytes() for file in path.parent.iterdir())
    assert (b"Shooter A" in content, b"Shooter B" in content) == (False, True)


async def test_a_copy_made_bit_by_bit_during_a_backup_is_sound_and_old(
    path, opened, after_crash, tmp_path
):
    store = await opened(path)
    NAMES.set(bus(store), "before", "x")
    await store.hold(True)
    with path.open("rb", buffering=0) as file:
        copied = file.read(1024)
        for number in range(300):
            NAMES.set(bus(store), str(number), "y" * 4000)
            await store.saved()
        (copy := tmp_path / path.name).write_bytes(copied + file.read())
    log = path.with_name("bus.db-wal").read_bytes()
    copy.with_name("bus.db-wal").write_bytes(log[: len(log) // 2])
    await store.hold(False)

    restored = await opened(copy)
    assert (restored.old, restored.lost) == (True, False)
    assert list(NAMES.all(bus(restored)))[:3] == ["before", "0", "1"]
    assert not (await after_crash()).old


async def test_a_memory_follows_its_device_and_no_other():
    store = Store({"1": {"lane": 1}, "2": {"lane": 2}, "3": {"lane": 3}})
    store.arrange({"1": "a", "2": "b", "3": "c"})
    store.arrange({"1": "b", "2": "a", "3": "new"})
    ((retired, address),) = store.retired.items()
    assert address == "3"
    assert store.memory == {"1": {"lane": 2}, "2": {"lane": 1}, retired: {"lane": 3}}
