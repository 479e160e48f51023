"""The stores that are open, one for each bus."""

import asyncio
from collections import Counter, defaultdict
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager, suppress
from functools import partial
from pathlib import Path

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import EVENT_HOMEASSISTANT_FINAL_WRITE
from homeassistant.core import Event, HomeAssistant
from homeassistant.exceptions import (
    ConfigEntryError,
    ConfigEntryNotReady,
    HomeAssistantError,
)
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers.singleton import singleton
from homeassistant.helpers.storage import STORAGE_DIR

from ..const import DOMAIN
from ..core import StorageError, Store
from ..core.store.database import NewerFileError
from .feature import Feature
from .json_file import JsonFile
from .store_repairs import follow_store, withdraw_store_repairs
from .subentries import ids_of, is_readable


def store_path(hass: HomeAssistant, entry_id: str) -> Path:
    """Return the file of a bus."""
    return Path(hass.config.path(STORAGE_DIR, f"{DOMAIN}.{entry_id}.db"))


class Stores:
    """A file is open once, and stays open until all that it was given is written."""

    def __init__(self, hass: HomeAssistant) -> None:
        """Open none yet."""
        self._hass = hass
        self._open: dict[str, Store] = {}
        self._users = Counter[str]()
        self._locks = defaultdict[str, asyncio.Lock](asyncio.Lock)
        """One for each, so that no bus waits for the disk on behalf of another."""
        self._unmarked: dict[str, JsonFile] = {}
        self._in_backup = False
        hass.bus.async_listen_once(EVENT_HOMEASSISTANT_FINAL_WRITE, self._close_all)

    async def async_open_bus(
        self, entry: ConfigEntry, features: Iterable[type[Feature]] = ()
    ) -> Store:
        """Return the store of a bus, until `async_release`."""
        name = entry.entry_id
        async with self._locks[name]:
            if name not in self._open:
                await self._load_bus(entry)
            store = self._open[name]
            if not self._users[name]:
                store.arrange(ids_of(entry))
            for feature in features:
                for title, migration in feature.migrations.items():
                    store.migrate(title, partial(migration, self._hass, entry))
            if file := self._unmarked.get(name):
                store.note_running()
                if await store.flush():
                    await file.async_mark()
                    del self._unmarked[name]
            self._users[name] += 1
        return store

    async def async_release(self, entry: ConfigEntry) -> None:
        """Undo one `async_open_bus`."""
        self._users[entry.entry_id] -= 1
        await self._close_if_unused(entry.entry_id)

    @asynccontextmanager
    async def opened(
        self, entry: ConfigEntry, features: Iterable[type[Feature]] = ()
    ) -> AsyncIterator[Store]:
        """Use the store of a bus, whether or not that is loaded."""
        store = await self.async_open_bus(entry, features)
        try:
            yield store
        finally:
            await self.async_release(entry)

    async def async_delete(self, entry: ConfigEntry) -> None:
        """Delete the files of a bus, and damaged ones, which may hold passwords."""

        def delete() -> None:
            folder = store_path(self._hass, entry.entry_id).parent
            for path in folder.glob(f"{DOMAIN}.{entry.entry_id}.*"):
                path.unlink()

        async with self._locks[entry.entry_id]:
            if store := self._open.pop(entry.entry_id, None):
                await store.close()
        self._unmarked.pop(entry.entry_id, None)
        withdraw_store_repairs(self._hass, entry)
        await JsonFile(self._hass, entry.entry_id).async_remove()
        await self._hass.async_add_executor_job(delete)

    async def async_hold(self, held: bool) -> None:
        """Keep every file still for a backup, or let them go."""
        self._in_backup = held
        entries = {
            entry.entry_id: entry
            for entry in self._hass.config_entries.async_entries(DOMAIN)
        }

        async def hold(name: str) -> None:
            async with self._locks[name]:
                # The copy of a bus that is disabled must know that it is one, too.
                if held and name in entries and name not in self._open:
                    with suppress(HomeAssistantError):
                        await self._load_bus(entries[name])
                if store := self._open.get(name):
                    await store.hold(held)
            await self._close_if_unused(name)

        await asyncio.gather(*map(hold, {*entries, *self._locks}))

    async def _read(self, name: str) -> Store:
        store = Store()
        try:
            await store.open(store_path(self._hass, name), held=self._in_backup)
        except BaseException:
            await store.close()
            raise
        return store

    async def _load_bus(self, entry: ConfigEntry) -> None:
        name, file = entry.entry_id, JsonFile(self._hass, entry.entry_id)
        try:
            if entry.version > 1 or not all(
                map(is_readable, entry.subentries.values())
            ):
                raise NewerFileError  # noqa: TRY301
            await file.async_read()
            store = await self._read(name)
        except NewerFileError as error:
            raise ConfigEntryError(
                translation_domain=DOMAIN, translation_key="stored_by_newer_release"
            ) from error
        except (StorageError, HomeAssistantError) as error:
            raise ConfigEntryNotReady(
                translation_domain=DOMAIN,
                translation_key="storage_unreadable",
                translation_placeholders={"reason": str(error.__cause__ or error)},
            ) from error
        had_file = await file.async_import(store)
        has_run = dr.async_entries_for_config_entry(dr.async_get(self._hass), name)
        if "clock" not in store.own and (file.is_marker or (has_run and not had_file)):
            store.mark_lost()
        if not file.is_marker:
            self._unmarked[name] = file
        self._open[name] = store
        follow_store(self._hass, entry, store)

    async def _close_if_unused(self, name: str) -> None:
        async with self._locks[name]:
            in_use = self._in_backup or self._users[name]
            if not in_use and (store := self._open.get(name)) and await store.flush():
                await self._open.pop(name).close()

    async def _close_all(self, _: Event) -> None:
        await asyncio.gather(*(store.close() for store in self._open.values()))


@singleton(f"{DOMAIN}_stores")
def stores(hass: HomeAssistant) -> Stores:
    """Return the one for all buses."""
    return Stores(hass)
