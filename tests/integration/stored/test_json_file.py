"""The JSON file of 0.1 and 0.2 is taken over once, and never taken for more than it is."""

import asyncio
import json
import os
from pathlib import Path
import time

from homeassistant.helpers import issue_registry as ir
import pytest

from multidrop_tools.demo.configuration import write_storage
from tests.disk import stored
from tests.toy import ToyBus

MEMORY = {"1": {"assumed": {"mode": "b"}}}


@pytest.fixture
def hass_storage():
    """Use real files."""


@pytest.fixture
def file(hass):
    write_storage(Path(hass.config.config_dir), "multidrop.old", MEMORY)
    return Path(hass.config.path(".storage", "multidrop.old"))


@pytest.fixture
async def start(toy_protocol, plug, add_bus):
    port = await plug(ToyBus([1]))
    return lambda: add_bus(port, "toy", [1], entry_id="old")


@pytest.mark.parametrize(
    "text",
    [
        "",
        "{}",
        "[1]",
        '{"version": 1, "data": {"bus": {"cease',
        '{"version": 1}',
        '{"version": 1, "data": null}',
        '{"version": 1, "data": [1]}',
        '{"version": 1, "data": {"bus": true}}',
    ],
)
async def test_a_damaged_one_is_lost_memory_and_is_kept(hass, file, start, text):
    file.write_text(text)
    bus = await start()
    assert bus.master.memory_lost
    assert ir.async_get(hass).async_get_issue("multidrop", "storage_lost_old")
    assert [kept.read_text() for kept in file.parent.glob("*.corrupt*")] == [text]
    await hass.config_entries.async_remove("old")
    assert list(file.parent.glob("multidrop.old*")) == []


async def test_it_stays_until_the_disk_has_taken_all_of_it(hass, file, start, disk):
    before, disk.full = file.read_text(), True
    bus = await start()
    assert (bus.state(1, "mode"), file.read_text()) == ("b", before)
    disk.full = False
    await bus.call("select.select_option", 1, "mode", option="a")
    await asyncio.sleep(10)
    await bus.reload()
    assert (bus.state(1, "mode"), bus.master.memory_lost) == ("a", False)
    assert stored(hass, "old")["1"] == {"assumed": {"mode": "a"}}
    assert json.loads(file.read_text())["data"] == {"moved_to": "sqlite"}


@pytest.mark.parametrize(("last_run", "old"), [(1, False), (90 * 24, True)])
async def test_one_that_has_not_run_for_long_is_old(
    hass, file, start, monkeypatch, last_run, old
):
    (states := file.with_name("core.restore_state")).touch()
    for path, hours in ((file, 100 * 24), (states, last_run)):
        os.utime(path, (time.time() - hours * 3600,) * 2)
    seen = []
    monkeypatch.setattr(
        "tests.toy.ToyDriver.start", lambda d: seen.append(d.device.master.memory_old)
    )
    await start()
    assert seen == [old]
