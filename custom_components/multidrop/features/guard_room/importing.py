"""From an upload to its preview, for both of a guard room's tables."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import ClassVar, override

from homeassistant.config_entries import ConfigEntryState

from ...const import DOMAIN
from ...core import InputError, MultidropError
from ...flows.dialog import Step, Typed
from ...flows.options import BusForm
from ...flows.uploads import UploadForm, file_field
from ...lists import Records
from ...runtime.markdown import bullets, table
from ..cameras.site import site_of
from .download import download_links
from .plans import Plan, UnusableRowsError

MOST_SHOWN = 200
MOST_PROBLEMS = 20


class ChangedMeanwhileError(InputError):
    """The preview no longer says what the import would do."""

    text = "Someone has changed the cameras meanwhile. Check this preview again."


class TableForm(BusForm, UploadForm):
    """Its steps are ``<name>_file``, ``<name>_encoding`` and ``<name>_check``."""

    read: ClassVar[Callable[[bytes, str | None], Records]]

    _records: Records
    _shown: Sequence[tuple[str, ...]]

    @abstractmethod
    async def async_plan(self, records: Records) -> Plan:
        """Return what the rows of a file would change, or raise."""

    @abstractmethod
    async def async_imported(self) -> Step:
        """Go on after an import."""

    @property
    def is_offered(self) -> bool:
        """Whether this bus has a camera. The table is the same on all that have."""
        bus = self.coordinator
        return any(camera.bus is bus for camera in site_of(self.hass).cameras())

    @override
    def ask_for_file(self, error: MultidropError | None = None) -> Step:
        more = error.problems[1:] if isinstance(error, UnusableRowsError) else ()
        return self.show(
            f"{self.name}_file",
            file_field(),
            None,
            error,
            problems=bullets(more, MOST_PROBLEMS),
            **download_links(self.hass, self.name),
        )

    @override
    async def async_open(self, data: bytes, encoding: str | None) -> Step:
        run = self.hass.async_add_executor_job
        self._records = await run(type(self).read, data, encoding)
        return await self.async_check()

    async def async_check(self, user_input: Typed = None) -> Step:
        """Show what would change, and then change just that."""
        try:
            plan = await self.async_plan(self._records)
            if user_input is not None and plan.changes == self._shown:
                await plan.apply()
                return await self.async_imported()
        except MultidropError as error:
            return self.ask_for_file(error)
        self._shown, remarks = plan.changes, plan.remarks
        if unread := self._records.unread:
            remarks.append(f"These columns are not read: {', '.join(unread)}.")
        for entry in self.hass.config_entries.async_entries(DOMAIN):
            if entry.state is not ConfigEntryState.LOADED:
                remarks.append(f"{entry.title} is not running, so it stays as it is.")
        return self.show(
            f"{self.name}_check",
            {},
            None,
            None if user_input is None else ChangedMeanwhileError(),
            count=str(len(plan.changes)),
            shown=str(min(len(plan.changes), MOST_SHOWN)),
            changes=table(plan.changes[:MOST_SHOWN]),
            remarks=bullets(remarks),
        )
