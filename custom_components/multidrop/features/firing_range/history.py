"""Every run of a range, from its start.

A run is in the memory of the bus until it has ended and is safely in the archive. So
one that a crash cut off is found at the next start, and a full disk loses none.
"""

import asyncio
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from homeassistant.core import HomeAssistant
from homeassistant.helpers.storage import STORAGE_DIR

from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import MultidropError, Record, now
from .archive import Archive, Search
from .drills import Definition, Drill
from .notices import notify
from .scores import Results, crashed, first_run_id


@dataclass(frozen=True, slots=True)
class _LastRun:
    drill: Drill
    results: Results


_LAST_RUN = Record[_LastRun | None]("last_run", None)
_OPEN_RUNS = Record[Mapping[str, Results]]("open_runs", {})


def archive_path(hass: HomeAssistant, entry_id: str) -> Path:
    """Return where the runs of a bus are."""
    return Path(hass.config.path(STORAGE_DIR, f"{DOMAIN}.{entry_id}.runs.db"))


class History:
    """The runs of one bus."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Take up the runs that were left open."""
        self._hass, self._entry = coordinator.hass, coordinator.config_entry
        self._device = device = coordinator.master.bus_device
        self._archive = Archive(archive_path(self._hass, self._entry.entry_id))
        self._lock, self._flush = asyncio.Lock(), coordinator.store.flush
        self.closed = False
        self.changed_at = now()
        """When the runs that have ended last changed, so that a list can follow."""
        if (last := _LAST_RUN.get(device)) and "id" not in last.results:
            # From version 0.1, which kept no other.
            added = {"id": last.results["started"], "definition": last.drill.as_dict()}
            self.note(last.results | added, as_last=True)
        for results in _OPEN_RUNS.get(device).values():
            self.note(crashed(results))

    @property
    def last(self) -> Results | None:
        """The results that the range shows, and that a re-fire goes by."""
        last = _LAST_RUN.get(self._device)
        return last.results if last else None

    def note(self, results: Results, *, as_last: bool = False) -> None:
        """Keep a run as it stands."""
        device = self._device
        _OPEN_RUNS.set(device, {**_OPEN_RUNS.get(device), results["id"]: results})
        if as_last:
            drill = Definition.parse(results["definition"]).drill
            _LAST_RUN.set(device, _LastRun(drill, results))
        if results["status"]:
            self.changed_at = now()
            self._entry.async_create_background_task(
                self._hass, self._file_or_tell(), "file a run", eager_start=False
            )

    async def find(
        self, search: Search, limit: int, skip: int = 0
    ) -> tuple[list[Results], int]:
        """Return a page of the runs that have ended, newest first, and their count."""
        async with self._lock:
            await self._file()
            return await self._in_archive(lambda a: a.find(search, limit, skip))

    async def as_it_stands(self, run: Results) -> Results:
        """Return a run with all the re-fires that have been added to it."""
        async with self._lock:
            await self._file()
            first = first_run_id(run)
            return await self._in_archive(lambda a: a.newest_refire(first)) or run

    async def delete(self, search: Search) -> int:
        """Delete runs for good, and return how many."""
        async with self._lock:
            await self._file()
            deleted = await self._in_archive(lambda archive: archive.delete(search))
        self.changed_at = now()
        if self.last and self.last["id"] in deleted and not self.closed:
            _LAST_RUN.set(self._device, None)
        await self._device.saved()
        return len(deleted)

    async def _file_or_tell(self) -> None:
        try:
            async with self._lock:
                await self._file()
        except MultidropError as error:
            notify(self._hass, self._entry, error)

    async def _file(self) -> None:
        device = self._device
        if ended := {i: r for i, r in _OPEN_RUNS.get(device).items() if r["status"]}:
            # Or a crash could bring back an earlier state of a run that is filed.
            await self._flush()
            await self._in_archive(lambda archive: archive.add(ended.values()))
            if not self.closed:
                runs = _OPEN_RUNS.get(device).items()
                _OPEN_RUNS.set(device, {i: r for i, r in runs if i not in ended})

    async def _in_archive[T](self, job: Callable[[Archive], T]) -> T:
        return await self._hass.async_add_executor_job(job, self._archive)
