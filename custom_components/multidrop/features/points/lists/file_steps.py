"""From an upload to its rows. Only what the file leaves open is asked."""

from functools import partial
from typing import Any, override

from homeassistant.helpers import selector
import probatio

from ....capabilities import squeezed
from ....core import InputError
from ....flows.dialog import Step, Typed
from ....flows.forms import choice_of
from ....flows.uploads import SHEETS, UploadForm, file_field
from ....lists.points import open_list
from ....lists.points.columns import Columns
from ....lists.points.result import FROM_ZERO, PointFile, Remark
from ....lists.points.table import ColumnsUnclearError, Owners, PartsUnclearError, Table
from ....runtime.markdown import bullets, plain
from .fields import chosen_columns, column_fields
from .list_steps import ListForm
from .plan import lists_of
from .preview import SHOWN
from .steps import ApplyForm

_ONE_LIST, _LEFT_OUT = "one_list", "left_out"


class BadRowsError(InputError):
    """A list is taken whole or not at all."""

    text = "Nothing was imported. Rows that cannot be read: {count}. {first}"

    def __init__(self, problems: list[Remark]) -> None:
        """Take the bad rows."""
        super().__init__(count=len(problems), first=problems[0])
        self.problems = problems


class ImportForm(ListForm, UploadForm):
    """The file, its encoding, its columns, and the device of each of its sheets."""

    name = "points"

    _check: bool
    _table: Table
    _columns: tuple[int, Columns | None]
    _parts: list[str]
    _owners: dict[str, int | None]

    @override
    def menu(self) -> list[str]:
        return [] if self.sample is None else ["points_import"]

    def _show(
        self,
        step_id: str,
        fields: dict[Any, Any],
        values: Typed,
        error: InputError | None,
    ) -> Step:
        more = error.problems[1:] if isinstance(error, BadRowsError) else ()
        return self.show(step_id, fields, values, error, problems=bullets(more, SHOWN))

    @override
    def ask_for_file(self, error: InputError | None = None) -> Step:
        layouts = self.vocabulary.list_format.layouts
        accept = ",".join((SHEETS, *(s for each in layouts for s in each.suffixes)))
        check = probatio.Optional("check_columns", default=False)
        fields = file_field(accept) | {check: selector.BooleanSelector()}
        return self._show("points_import", fields, None, error)

    async def async_step_points_import(self, user_input: Typed = None) -> Step:
        """Take a file, and the wish to see its columns."""
        self._check = bool(user_input and user_input["check_columns"])
        return await self.async_file(user_input)

    async_step_points_encoding = UploadForm.async_encoding

    @override
    async def async_open(self, data: bytes, encoding: str | None) -> Step:
        run = self.hass.async_add_executor_job
        source = await run(open_list, data, self.vocabulary, encoding)
        if not isinstance(source, Table):
            return await self._take(await run(source.read))
        self._table, self._columns = source, (1, None)
        if self._check or not source.is_understood:
            return await self.async_step_points_columns()
        return await self._read()

    async def _read(self, owners: Owners | None = None) -> Step:
        """Read the table, or go back to the step where its fault can be mended."""
        first, columns = self._columns
        read = partial(self._table.read, first=first, columns=columns, owners=owners)
        try:
            return await self._take(await self.hass.async_add_executor_job(read))
        except PartsUnclearError as unclear:
            self._parts, self._owners = unclear.parts, {}
            return await self.async_step_points_part()
        except InputError as bad:
            problems = bad.problems if isinstance(bad, BadRowsError) else ()
            if columns is not None or any(FROM_ZERO in each.text for each in problems):
                return await self.async_step_points_columns(error=bad)
            return self.ask_for_file(bad)

    async def _take(self, file: PointFile) -> Step:
        if file.problems:
            raise BadRowsError(file.problems)
        return await self.flow.form(ApplyForm).async_offer(file)

    async def async_step_points_columns(
        self, user_input: Typed = None, error: InputError | None = None
    ) -> Step:
        """Let the user correct the columns, and say how the list counts."""
        table = self._table
        if user_input is not None:
            first = int(user_input["counts_from"])
            self._columns = first, chosen_columns(table, user_input)
            return await self._read()
        if not error and table.guess.doubt:
            error = ColumnsUnclearError(reason=table.guess.doubt)
        names_only = self.vocabulary.names_only
        fields = column_fields(table, *self._columns, names_only=names_only)
        return self._show("points_columns", fields, None, error)

    async def async_step_points_part(self, user_input: Typed = None) -> Step:
        """Ask which device a sheet is for, unless it has the name of one."""
        names = {a: points.device.name for a, points in lists_of(self.bus).items()}
        owners = self._owners
        for part in self._parts:
            like = [a for a, name in names.items() if squeezed(name) == squeezed(part)]
            if len(like) == 1:
                owners[part] = like[0]
        waiting = [part for part in self._parts if part not in owners]
        if user_input is not None and waiting:
            if (choice := user_input["owner"]) == _ONE_LIST:
                return await self._read({})
            owners[waiting.pop(0)] = None if choice == _LEFT_OUT else int(choice)
        if not waiting:
            return await self._read(owners)
        labels: dict[Any, str] = {
            a: f"{name} ({a})" for a, name in names.items() if a not in owners.values()
        }
        labels[_LEFT_OUT] = "None: leave it out"
        if not owners:
            labels[_ONE_LIST] = "All parts of the file together are one list"
        fields = {probatio.Required("owner"): choice_of(labels)}
        return self.show("points_part", fields, part=plain(waiting[0]) or "-")
