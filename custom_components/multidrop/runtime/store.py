"""What a bus and its devices have learned, kept across restarts."""

from typing import Any, override

from homeassistant.core import HomeAssistant, callback
from homeassistant.exceptions import ConfigEntryError, UnsupportedStorageVersionError
from homeassistant.helpers.storage import Store

from ..const import DOMAIN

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
        self._unsaved = False

    async def async_open(self) -> None:
        """Read the file. One from a newer release is refused, and left as it is."""
        try:
            self.memory = await self.async_load() or {}
        except UnsupportedStorageVersionError as error:
            raise stored_by_newer_release() from error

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
        if not self._unsaved:
            self._unsaved = True
            self.async_delay_save(self._snapshot, SAVE_DELAY)

    async def async_flush(self) -> None:
        """Save now, if anything has changed."""
        if self._unsaved:
            await self.async_save(self._snapshot())

    def _snapshot(self) -> Memory:
        self._unsaved = False
        return {address: dict(kept) for address, kept in self.memory.items() if kept}
