"""The JSON file in which 0.1 and 0.2 kept a bus, and the marker that takes its place.

The marker makes those releases refuse the bus, rather than run it with no memory. It
also tells a database that has gone from one that was never made.
"""

from contextlib import suppress
from hashlib import sha256
import json
from pathlib import Path
import shutil
import time
from typing import Any, override

from homeassistant.core import HomeAssistant
from homeassistant.exceptions import UnsupportedStorageVersionError
from homeassistant.helpers import restore_state, storage

from ..const import DOMAIN
from ..core import Store
from ..core.store.database import NewerFileError
from ..core.store.store import OLD_AFTER, OWN

_MARKER_VERSION = 2
_MARKER = {"moved_to": "sqlite"}


class JsonFile(storage.Store[dict[str, Any]]):
    """It is replaced only when all that it held is in the database."""

    def __init__(self, hass: HomeAssistant, entry_id: str) -> None:
        """Name the file after the entry."""
        key = f"{DOMAIN}.{entry_id}"
        super().__init__(hass, _MARKER_VERSION, key, private=True, read_only=True)
        self.is_marker = False
        self._stored: object = None
        self._is_older = False

    async def async_read(self) -> None:
        """Read the file, or raise `NewerFileError`."""
        try:
            with suppress(KeyError, TypeError):
                self._stored = await self.async_load()
        except UnsupportedStorageVersionError as error:
            raise NewerFileError from error
        self.is_marker = self._stored == _MARKER
        if self._stored and not (self.is_marker or self._is_older):
            raise NewerFileError

    async def async_import(self, store: Store) -> bool:
        """Put what the file holds in the store, once. Return whether there was one."""
        if self.is_marker:
            return True
        stored = self._stored
        found = stored if isinstance(stored, dict) else {}
        memory = {a: kept for a, kept in found.items() if a and isinstance(kept, dict)}
        # After a crash between the commit and the marker, the database is the newer.
        digest = sha256(json.dumps(stored).encode()).hexdigest()
        if stored is not None and digest != store.own.get("imported"):
            store.replace(memory)
            for key, value in {
                "imported": digest,
                "migrated": None,
                "devices": None,
            }.items():
                store.put(OWN, key, value)
            if await self.hass.async_add_executor_job(self._idle) > OLD_AFTER:
                store.mark_old()
        if memory != stored:
            aside = await self.hass.async_add_executor_job(self._keep_a_copy)
            if (aside or stored is not None) and "clock" not in store.own:
                store.mark_lost()
        return stored is not None

    async def async_mark(self) -> None:
        """Put the marker in place of the file."""
        await storage.Store[dict[str, str]](
            self.hass, _MARKER_VERSION, self.key, private=True, atomic_writes=True
        ).async_save(dict(_MARKER))

    def _idle(self) -> float:
        """Return the seconds since it last ran. States are stored every few minutes."""
        paths = (path := Path(self.path), path.with_name(restore_state.STORAGE_KEY))
        times = (path.stat().st_mtime for path in paths if path.exists())
        return time.time() - max(times, default=time.time())

    def _keep_a_copy(self) -> Path | None:
        """Return where a damaged file is. Home Assistant renames one that is no JSON."""
        path = Path(self.path)
        with suppress(OSError):
            shutil.copy(path, f"{path}.corrupt")
        return next(path.parent.glob(f"{path.name}.corrupt*"), None)

    @override
    async def _async_migrate_func(
        self, old_major_version: int, old_minor_version: int, old_data: dict[str, Any]
    ) -> dict[str, Any]:
        self._is_older = old_major_version < _MARKER_VERSION
        return old_data
