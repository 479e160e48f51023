"""The store says when it could not be read, and when it could not be written."""

from pathlib import Path

from homeassistant.helpers.storage import Store
from homeassistant.util.file import WriteError
import pytest

from custom_components.multidrop.core import StorageError
from custom_components.multidrop.runtime.store import BusStore


@pytest.fixture
def hass_storage():
    """Use real files."""


@pytest.fixture
def store(hass, tmp_path):
    hass.config.config_dir = str(tmp_path)
    (tmp_path / ".storage").mkdir()
    return BusStore(hass, "one")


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
async def test_damaged_file_is_lost_memory_and_is_kept(hass, store, text):
    path = Path(store.path)
    path.write_text(text)
    await store.async_open()
    assert (store.lost, store.memory) == (True, {})
    assert [kept.read_text() for kept in path.parent.glob("*.corrupt*")] == [text]
    await store.async_remove()
    assert list(path.parent.glob("multidrop.*")) == []


async def test_new_bus_has_lost_nothing_and_finds_what_it_saved(hass, store):
    await store.async_open()
    store.memory["1"] = {"lane": 2}
    store.async_changed()
    await store.async_saved()
    again = BusStore(hass, "one")
    await again.async_open()
    assert (store.lost, again.lost, again.memory) == (False, False, {"1": {"lane": 2}})


async def test_failed_write_is_told_and_tried_again(store, monkeypatch):
    def full(*_):
        raise WriteError("No space left on device")

    store.memory["1"] = {"lane": 2}
    store.async_changed()
    with monkeypatch.context() as patch:
        patch.setattr(Store, "_write_prepared_data", full)
        with pytest.raises(StorageError):
            await store.async_saved()
    await store.async_saved()
    assert "lane" in Path(store.path).read_text()
