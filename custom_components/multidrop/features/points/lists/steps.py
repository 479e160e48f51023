"""From a file or a profile, through its columns and its devices, to a preview."""

from abc import abstractmethod
from functools import partial
from typing import Any, override

from homeassistant.data_entry_flow import AbortFlow, FlowHandler
from homeassistant.helpers import selector
import probatio

from ....capabilities.point_list import PointList
from ....coordinator import BusCoordinator
from ....core import InputError
from ....flows.device import DeviceFlow
from ....flows.forms import choice_of, show_form
from ....flows.options import BusOptionsFlow
from ....flows.uploads import SHEETS, async_read_upload, upload_selector
from ....lists.points import open_list
from ....lists.points.profiles import load_profiles
from ....lists.points.result import PointFile, Remark
from ....lists.points.table import ColumnsUnclearError, Table
from ....lists.points.vocabulary import Vocabulary
from .download import ALL, download_links
from .fields import chosen_columns, column_fields
from .plan import Change, carry_out, lists_of, plan, vocabulary_of
from .preview import bullets, preview

type _Input = dict[str, Any] | None


class BadRowsError(InputError):
    """A list is taken whole or not at all."""

    text = "Nothing was imported. Rows that cannot be read: {count}. {first}"

    def __init__(self, problems: list[Remark]) -> None:
        """Take the bad rows."""
        super().__init__(count=len(problems), first=problems[0])
        self.problems = problems


class NoDeviceChosenError(InputError):
    """A list must be for some device."""

    text = "Choose at least one device."


class ListSteps(FlowHandler[Any, Any, Any]):
    """The steps that a bus's options and a device's have in common."""

    _points_table: Table
    _points_file: PointFile
    _points_choice: dict[str, Any]
    _points_note = ""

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

    def _points_form(
        self,
        step_id: str,
        fields: dict[Any, Any],
        values: _Input,
        error: InputError | None,
    ) -> Any:
        more = error.problems[1:] if isinstance(error, BadRowsError) else ()
        return show_form(self, step_id, fields, values, error, problems=bullets(more))

    def _points_take(self, file: PointFile) -> None:
        if file.problems:
            raise BadRowsError(file.problems)
        self._points_file = file

    async def async_step_points_import(self, user_input: _Input = None) -> Any:
        """Take a file."""
        error = None
        if user_input is not None:
            parse = partial(open_list, vocabulary=self._points_vocabulary)
            try:
                source = await async_read_upload(self.hass, user_input["file"], parse)
                if isinstance(source, Table):
                    self._points_table = source
                    return await self.async_step_points_columns()
                self._points_take(await self.hass.async_add_executor_job(source.read))
                return await self.async_step_points_devices()
            except InputError as bad:
                error = bad
        layouts = self._points_vocabulary.list_format.layouts
        accept = ",".join((SHEETS, *(s for each in layouts for s in each.suffixes)))
        fields = {probatio.Required("file"): upload_selector(accept)}
        return self._points_form("points_import", fields, None, error)

    async def async_step_points_columns(self, user_input: _Input = None) -> Any:
        """Let the user correct the columns, and say how the list counts."""
        table, error = self._points_table, None
        if user_input is not None:
            first, columns = (
                int(user_input["counts_from"]),
                chosen_columns(table, user_input),
            )
            try:
                read = partial(table.read, first=first, columns=columns)
                self._points_take(await self.hass.async_add_executor_job(read))
                return await self.async_step_points_devices()
            except InputError as bad:
                error = bad
        elif table.guess.doubt:
            error = ColumnsUnclearError(reason=table.guess.doubt)
        fields = column_fields(table, names_only=self._points_vocabulary.names_only)
        return self._points_form("points_columns", fields, user_input, error)

    async def async_step_points_profile(self, user_input: _Input = None) -> Any:
        """Offer the lists of known models."""
        profiles = await self.hass.async_add_executor_job(
            load_profiles, self._points_vocabulary
        )
        if user_input is not None:
            profile = profiles[user_input["profile"]]
            self._points_file = profile.file
            self._points_note = f"{profile.note} Source: {profile.source}."
            return await self.async_step_points_devices()
        names = {key: profile.name for key, profile in profiles.items()}
        if not names:
            return self.async_abort(reason="points_no_profile")
        return show_form(
            self, "points_profile", {probatio.Required("profile"): choice_of(names)}
        )

    async def async_step_points_devices(self, user_input: _Input = None) -> Any:
        """Ask which devices the list is for."""
        error = None
        if user_input is not None:
            self._points_choice = user_input
            try:
                return self._points_preview(self._points_plan())
            except InputError as bad:
                error = bad
        file, lists = self._points_file, lists_of(self._points_bus)
        listed = sorted({e.address for e in file.entries if e.address is not None})
        labels = {
            a: f"{lists[a].device.name} ({a})"
            if a in lists
            else f"{a} (not set up: tick to add it)"
            for a in listed or lists
        }
        ticked = [str(address) for address in labels if address in lists]
        if (own := self._points_address()) != ALL:
            ticked = [address for address in ticked if address == own]
        elif not listed and len(ticked) > 1:
            # A list makes points writable, so it never goes to all devices by a slip.
            ticked = []
        fields: dict[Any, Any] = {
            probatio.Required("devices", default=ticked): choice_of(
                labels, multiple=True
            ),
            probatio.Optional("keep", default=False): selector.BooleanSelector(),
        }
        if file.device_names:
            fields[probatio.Optional("rename", default=True)] = (
                selector.BooleanSelector()
            )
        return show_form(self, "points_devices", fields, user_input, error)

    def _points_plan(self) -> list[Change]:
        file, chosen = self._points_file, self._points_choice
        if not chosen["devices"]:
            raise NoDeviceChosenError
        rows = file.by_address()
        return plan(
            self._points_bus,
            {a: rows.get(a) or rows[None] for a in sorted(map(int, chosen["devices"]))},
            file.device_names if chosen.get("rename") else {},
            keep=chosen["keep"],
        )

    def _points_preview(self, changes: list[Change]) -> Any:
        placeholders = preview(self._points_file, changes, self._points_note)
        return self.async_show_form(
            step_id="points_preview",
            description_placeholders=placeholders,
            last_step=True,
        )

    async def async_step_points_preview(self, user_input: _Input = None) -> Any:
        """Show what will change, and then change it."""
        try:
            changes = self._points_plan()
        except InputError:
            return await self.async_step_points_devices(self._points_choice)
        if user_input is None:
            return self._points_preview(changes)
        carry_out(self._points_bus, changes)
        count = sum(len(change.after) for change in changes)
        return self.async_abort(
            reason="points_applied",
            description_placeholders={
                "count": str(count),
                "devices": str(len(changes)),
            },
        )

    async def async_step_points_export(self, user_input: _Input = None) -> Any:
        """Give the links to the file."""
        links = download_links(self._points_bus, self._points_address())
        return self.async_abort(reason="points_export", description_placeholders=links)


def _menu(points: PointList | None) -> list[str]:
    if points is None:
        return []
    profile = ["points_profile"] if points.list_format.profiles else []
    return ["points_import", *profile, "points_export"]


class BusListSteps(BusOptionsFlow, ListSteps):
    """For all devices of a bus."""

    @override
    def bus_menu(self) -> list[str]:
        first = next(iter(lists_of(self.coordinator).values()), None)
        return super().bus_menu() + _menu(first)

    @override
    def _points_address(self) -> str:
        return ALL


class DeviceListSteps(DeviceFlow, ListSteps):
    """For one device, and any like it."""

    @override
    def device_menu(self) -> list[str]:
        points = self.device.capability(PointList)
        clear = ["points_clear"] if points and points.rows else []
        return super().device_menu() + _menu(points) + clear

    @override
    def _points_address(self) -> str:
        return self.device.address

    async def async_step_points_clear(self, user_input: _Input = None) -> Any:
        """Forget the device's list, once the user has confirmed it."""
        points = lists_of(self._points_bus)[int(self.device.address)]
        if user_input is None:
            return show_form(self, "points_clear", {}, count=str(len(points.rows)))
        points.apply(())
        return self.done()
