"""From an upload to its rows. Only what the file leaves open is asked."""

from abc import abstractmethod
from functools import partial
from typing import Any

from homeassistant.data_entry_flow import AbortFlow
from homeassistant.helpers import selector
import probatio

from ....capabilities import squeezed
from ....coordinator import BusCoordinator
from ....core import InputError
from ....flows.forms import choice_of, show_form
from ....flows.progress import ProgressSteps
from ....flows.uploads import SHEETS, async_read_upload, upload_selector
from ....lists.encoding import ASSUMED, ENCODINGS, WrongEncodingError, samples
from ....lists.points import open_list
from ....lists.points.columns import Columns
from ....lists.points.result import FROM_ZERO, PointFile, Remark
from ....lists.points.table import ColumnsUnclearError, Owners, PartsUnclearError, Table
from ....lists.points.vocabulary import Vocabulary
from ....lists.sheet import needs_encoding
from ....runtime.markdown import plain
from .fields import chosen_columns, column_fields
from .plan import lists_of, vocabulary_of
from .preview import bullets

type Input = dict[str, Any] | None

_ONE_LIST, _LEFT_OUT = "one_list", "left_out"


class BadRowsError(InputError):
    """A list is taken whole or not at all."""

    text = "Nothing was imported. Rows that cannot be read: {count}. {first}"

    def __init__(self, problems: list[Remark]) -> None:
        """Take the bad rows."""
        super().__init__(count=len(problems), first=problems[0])
        self.problems = problems


class BusSteps(ProgressSteps[Any]):
    """Steps about the lists of a bus, from its options or from a device's."""

    @property
    @abstractmethod
    def coordinator(self) -> BusCoordinator:
        """The bus."""

    @abstractmethod
    def _points_address(self) -> str:
        """Return the address of the flow's device, or `ALL`."""

    @property
    def _points_bus(self) -> BusCoordinator:
        """The bus, which may have lost its last device while a form was open."""
        if not lists_of(self.coordinator):
            raise AbortFlow("device_gone")
        return self.coordinator

    @property
    def _points_vocabulary(self) -> Vocabulary:
        return vocabulary_of(self._points_bus)


class FileSteps(BusSteps):
    """The file, its encoding, its columns, and the device of each of its sheets."""

    _points_data: bytes
    _points_check: bool
    _points_table: Table
    _points_columns: tuple[int, Columns | None]
    _points_parts: list[str]
    _points_owners: dict[str, int | None]
    _points_file: PointFile

    @abstractmethod
    async def async_step_points_devices(self, user_input: Input = None) -> Any:
        """Go on with a file that has been read."""

    def _points_form(
        self,
        step_id: str,
        fields: dict[Any, Any],
        values: Input,
        error: InputError | None,
    ) -> Any:
        more = error.problems[1:] if isinstance(error, BadRowsError) else ()
        return show_form(self, step_id, fields, values, error, problems=bullets(more))

    async def async_step_points_import(
        self, user_input: Input = None, error: InputError | None = None
    ) -> Any:
        """Take a file."""
        if user_input is not None:
            self._points_check = user_input["check_columns"]
            try:
                data = await async_read_upload(self.hass, user_input["file"], bytes)
                self._points_data = data
                if await self.hass.async_add_executor_job(needs_encoding, data):
                    return await self.async_step_points_encoding()
                return await self._points_open(None)
            except InputError as bad:
                error = bad
        layouts = self._points_vocabulary.list_format.layouts
        accept = ",".join((SHEETS, *(s for each in layouts for s in each.suffixes)))
        fields = {
            probatio.Required("file"): upload_selector(accept),
            probatio.Optional(
                "check_columns", default=False
            ): selector.BooleanSelector(),
        }
        return self._points_form("points_import", fields, None, error)

    async def async_step_points_encoding(self, user_input: Input = None) -> Any:
        """Show the file's own words in each encoding."""
        error = None
        if user_input is not None:
            try:
                return await self._points_open(user_input["encoding"])
            except WrongEncodingError as bad:
                error = bad
            except InputError as bad:
                return await self.async_step_points_import(error=bad)
        shown = await self.hass.async_add_executor_job(samples, self._points_data)
        labels = {name: f"{shown[name]} ({words})" for name, words in ENCODINGS.items()}
        fields = {probatio.Required("encoding", default=ASSUMED): choice_of(labels)}
        return show_form(self, "points_encoding", fields, user_input, error)

    async def _points_open(self, encoding: str | None) -> Any:
        run = self.hass.async_add_executor_job
        source = await run(
            open_list, self._points_data, self._points_vocabulary, encoding
        )
        if not isinstance(source, Table):
            return await self._points_take(await run(source.read))
        self._points_table, self._points_columns = source, (1, None)
        if self._points_check or not source.is_understood:
            return await self.async_step_points_columns()
        return await self._points_read()

    async def _points_read(self, owners: Owners | None = None) -> Any:
        """Read the table, or go back to the step where its fault can be mended."""
        first, columns = self._points_columns
        read = partial(
            self._points_table.read, first=first, columns=columns, owners=owners
        )
        try:
            return await self._points_take(await self.hass.async_add_executor_job(read))
        except PartsUnclearError as unclear:
            self._points_parts, self._points_owners = unclear.parts, {}
            return await self.async_step_points_part()
        except InputError as bad:
            problems = bad.problems if isinstance(bad, BadRowsError) else ()
            if columns is not None or any(FROM_ZERO in each.text for each in problems):
                return await self.async_step_points_columns(error=bad)
            return await self.async_step_points_import(error=bad)

    async def _points_take(self, file: PointFile) -> Any:
        if file.problems:
            raise BadRowsError(file.problems)
        self._points_file = file
        return await self.async_step_points_devices()

    async def async_step_points_columns(
        self, user_input: Input = None, error: InputError | None = None
    ) -> Any:
        """Let the user correct the columns, and say how the list counts."""
        table = self._points_table
        if user_input is not None:
            first = int(user_input["counts_from"])
            self._points_columns = first, chosen_columns(table, user_input)
            return await self._points_read()
        if not error and table.guess.doubt:
            error = ColumnsUnclearError(reason=table.guess.doubt)
        names_only = self._points_vocabulary.names_only
        fields = column_fields(table, *self._points_columns, names_only=names_only)
        return self._points_form("points_columns", fields, None, error)

    async def async_step_points_part(self, user_input: Input = None) -> Any:
        """Ask which device a sheet is for, unless it has the name of one."""
        names = {
            a: points.device.name for a, points in lists_of(self._points_bus).items()
        }
        owners = self._points_owners
        for part in self._points_parts:
            like = [a for a, name in names.items() if squeezed(name) == squeezed(part)]
            if len(like) == 1:
                owners[part] = like[0]
        waiting = [part for part in self._points_parts if part not in owners]
        if user_input is not None and waiting:
            if (choice := user_input["owner"]) == _ONE_LIST:
                return await self._points_read({})
            owners[waiting.pop(0)] = None if choice == _LEFT_OUT else int(choice)
        if not waiting:
            return await self._points_read(owners)
        labels: dict[Any, str] = {
            a: f"{name} ({a})" for a, name in names.items() if a not in owners.values()
        }
        labels[_LEFT_OUT] = "None: leave it out"
        if not owners:
            labels[_ONE_LIST] = "All parts of the file together are one list"
        fields = {probatio.Required("owner"): choice_of(labels)}
        return show_form(self, "points_part", fields, part=plain(waiting[0]) or "-")
