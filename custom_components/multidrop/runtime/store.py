"""What a bus and its devices have learned, kept across restarts."""

import asyncio
from contextlib import suppress
from pathlib import Path
import shutil
from typing import Any, override

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, UnsupportedStorageVersionError
from homeassistant.helpers.storage import Store

from ..const import DOMAIN
from ..core import StorageError

VERSION = 1
SAVE_DELAY = 1.0

type Memory = dict[str, dict[str, Any]]


def stored_by_newer_release() -> ConfigEntryError:
    """Return the error that refuses a bus, and so leaves what is stored as it is."""
    return ConfigEntryError(
        translation_domain=DOMAIN, translation_key="stored_by_newer_release"
    )


class BusStore(Store[Memory]):
    """The memory of each device on one bus, by address."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        """Name the file after the entry."""
        super().__init__(
            hass, VERSION, f"{DOMAIN}.{entry_id}", private=True, atomic_writes=True
        )
        self.memory: Memory = {}
        self.lost = False
        """Whether there was a file, and it could not be read."""
        self._waiting = False
        self._changes = self._changes_saved = 0

    async def async_open(self) -> None:
        """Read the file. One from a newer release is refused, and left as it is."""
        try:
            stored = await self.async_load()
        except UnsupportedStorageVersionError as error:
            raise stored_by_newer_release() from error
        except KeyError, TypeError:
            stored = None
        if isinstance(stored, dict):
            self.memory = {a: m for a, m in stored.items() if isinstance(m, dict)}
        if self.memory != stored:
            had_file = await self.hass.async_add_executor_job(self._keep_a_copy)
            self.lost = had_file or stored is not None

    def _keep_a_copy(self) -> bool:
        """Return whether there was a file. Home Assistant renames one that is no JSON."""
        with suppress(FileNotFoundError):
            shutil.copy(self.path, f"{self.path}.corrupt")
        return bool(self._copies())

    def _copies(self) -> list[Path]:
        path = Path(self.path)
        return list(path.parent.glob(f"{path.name}.corrupt*"))

    @override
    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: Memory
    ) -> Memory:
        # A newer minor version only adds keys, which are kept. So is its number, or
        # that release would migrate its own data a second time.
        self.minor_version = max(self.minor_version, old_minor_version)
        return old_data

    @callback
    def async_changed(self) -> None:
        """Save soon. More changes do not put that off."""
        self._changes += 1
        if not self._waiting:
            self._waiting = True
            self.async_delay_save(self._snapshot, SAVE_DELAY)

    async def async_saved(self) -> None:
        """Return when every change so far is on disk, or raise a `StorageError`."""
        if (changes := self._changes) > self._changes_saved:
            # A caller that gives up must not let a later write overtake this one.
            write = self.async_save(self._snapshot())
            await asyncio.shield(self.hass.async_create_task(write))
        if changes > self._changes_saved:
            raise StorageError

    async def async_flush(self) -> None:
        """Save now, if anything has changed. Home Assistant logs a failure."""
        with suppress(StorageError):
            await self.async_saved()

    @override
    async def _async_write_data(self, data: dict[str, Any]) -> None:
        # Only here does a failure show. Each change since replaces what is queued.
        changes = self._changes
        await super()._async_write_data(data)
        self._changes_saved = changes

    @override
    async def async_remove(self) -> None:
        """Remove the file, and copies of a damaged one, which may hold passwords."""
        await super().async_remove()
        for copy in await self.hass.async_add_executor_job(self._copies):
            await self.hass.async_add_executor_job(copy.unlink)

    def _snapshot(self) -> Memory:
        self._waiting = False
        return {address: dict(kept) for address, kept in self.memory.items() if kept}
