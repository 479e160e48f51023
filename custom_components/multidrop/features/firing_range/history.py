"""Every run of a range, from its start.

A run is among the records of the bus until it ends, so one that a crash cut off is
found at the next start. It then moves to the archive in a single commit.
"""

import asyncio

from ...capabilities.firing_range.archive import Archive, Page, Search
from ...capabilities.firing_range.run_records import (
    crashed,
    first_run_id,
    is_worth_showing,
    on_its_own,
    so_far,
)
from ...capabilities.firing_range.scores import Results
from ...coordinator import BusCoordinator
from ...core import MultidropError, Record, Rows, now
from .errors import NoResultsError, UnknownRunError
from .notices import notify
from .older_runs import async_take_over

_LAST = Record[Results | None]("last_results", None)
OPEN_RUNS = Rows[Results]("open_runs")


class RunsDamagedError(MultidropError):
    """Some rows of the archive fail their checksum."""

    text = (
        "Some past runs of {device} are damaged, and are left out of lists and exports. "
        "The others are whole. A backup may still have them."
    )


class History:
    """The runs of one bus."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Take up the runs that were left open."""
        self._hass, self._entry = coordinator.hass, coordinator.config_entry
        self._device = device = coordinator.master.bus_device
        self._archive = Archive(coordinator.store)
        self.changed_at = now()
        """When the runs that have ended last changed, so that a list can follow."""
        for results in list(OPEN_RUNS.all(device).values()):
            if results["status"]:
                self._file(results)
            else:
                self.note(crashed(results))
        self._older = self._entry.async_create_task(self._hass, self._take_over())

    @property
    def last(self) -> Results | None:
        """The results that the range shows, and that a re-fire goes by."""
        return _LAST.get(self._device)

    def show(self, results: Results) -> None:
        """Make these the last results."""
        _LAST.set(self._device, results)

    def note(self, results: Results) -> None:
        """Keep a run as it stands."""
        if not results["status"]:
            OPEN_RUNS.set(self._device, results["id"], so_far(results))
            return
        if is_worth_showing(results):
            self.show(results)
        self._file(results)

    def _file(self, results: Results) -> None:
        self._archive.add(results)
        OPEN_RUNS.set(self._device, results["id"], None)
        self.changed_at = now()

    async def find(self, search: Search, limit: int, skip: int = 0) -> Page:
        """Return a page of the runs that have ended."""
        await asyncio.wait([self._older])
        page = await self._archive.find(search, limit, skip)
        if page.damaged:
            notify(self._hass, self._entry, RunsDamagedError())
        return page

    async def get(self, run_id: str | None) -> Results:
        """Return the run with this id, or without one the last, or raise."""
        if (last := self.last) and run_id in (None, last["id"]):
            return last
        if not run_id:
            raise NoResultsError
        for run in (await self.find(Search(id=run_id), 1)).runs:
            return run
        raise UnknownRunError

    async def family(self, run: Results) -> list[Results]:
        """Return a run with all of its re-fires, oldest first."""
        await asyncio.wait([self._older])
        family = await self._archive.family(run)
        # A full disk keeps the newest out of the archive.
        for each in filter(None, (run, self.last)):
            is_kin = first_run_id(each) == first_run_id(run)
            if is_kin and all(each["id"] != other["id"] for other in family):
                family.append(each)
        return family

    async def delete(self, search: Search) -> int:
        """Delete runs for good, and return how many."""
        await asyncio.wait([self._older])
        gone = await self._archive.delete(search)
        self.changed_at = now()
        if (last := self.last) and first_run_id(last) in gone.values():
            _LAST.set(self._device, None if last["id"] in gone else on_its_own(last))
            await self._device.store.erase()
        return len(gone)

    async def _take_over(self) -> None:
        try:
            await async_take_over(self._hass, self._entry, self._archive)
        except MultidropError as error:
            notify(self._hass, self._entry, error)
