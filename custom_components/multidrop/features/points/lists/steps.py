"""From a file or a profile, through its devices, to a preview."""

import asyncio
from typing import Any, override

from homeassistant.helpers import selector
import probatio

from ....capabilities.points.point_list import PointList
from ....core import InputError
from ....flows.device import DeviceFlow
from ....flows.forms import choice_of, show_form
from ....flows.options import BusOptionsFlow
from ....lists.points.profiles import load_profiles
from .applying import async_carry_out, numbered_ids
from .download import ALL
from .export_steps import ExportSteps
from .file_steps import FileSteps, Input
from .limit_steps import LimitSteps
from .plan import Change, lists_of, plan
from .preview import preview


class NoDeviceChosenError(InputError):
    """A list must be for some device."""

    text = "Choose at least one device."


class ListSteps(FileSteps, LimitSteps, ExportSteps):
    """The steps that a bus's options and a device's have in common."""

    _points_choice: dict[str, Any]
    _points_note = ""

    async def async_step_points_profile(self, user_input: Input = None) -> Any:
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

    @override
    async def async_step_points_devices(self, user_input: Input = None) -> Any:
        """Ask which devices the list is for."""
        error = None
        if user_input is not None:
            self._points_choice = user_input
            try:
                return self._points_preview(self._points_plan())
            except InputError as bad:
                error = bad
        file, lists = self._points_file, lists_of(self._points_bus)
        listed, own = file.addresses, self._points_address()
        # The list of one device may serve others.
        offered = listed if len(listed) > 1 else sorted({*listed, *lists})
        labels = {
            a: f"{lists[a].device.name} ({a})"
            if a in lists
            else f"{a} (not set up: tick to add it)"
            for a in offered
        }
        ticked = [
            str(a) for a in listed or lists if a in lists and own in (ALL, str(a))
        ]
        if not listed and len(ticked) > 1:
            # A list makes points writable, so it never goes to all devices by a slip.
            ticked = []
        switches = {"keep": False}
        if file.devices:
            switches["rename"] = True
        if any(entry.row.name for entry in file.entries):
            switches["entity_ids"] = False
        fields: dict[Any, Any] = {
            probatio.Required("devices", default=ticked): choice_of(
                labels, multiple=True
            )
        }
        for key, default in switches.items():
            fields[probatio.Optional(key, default=default)] = selector.BooleanSelector()
        return show_form(self, "points_devices", fields, user_input, error)

    def _points_plan(self) -> list[Change]:
        chosen = self._points_choice
        if not chosen["devices"]:
            raise NoDeviceChosenError
        return plan(
            self._points_bus,
            self._points_file,
            sorted(map(int, chosen["devices"])),
            keep=chosen["keep"],
            rename=chosen.get("rename", False),
        )

    def _points_preview(self, changes: list[Change]) -> Any:
        notes = [self._points_note] if self._points_note else []
        bus = self._points_bus
        if self._points_choice.get("entity_ids") and (
            ids := [each for change in changes for each in numbered_ids(bus, change)]
        ):
            notes.append(f"Entity ids that change: {len(ids)}, such as {ids[0]}.")
        placeholders = preview(self.hass, self._points_file, changes, notes)
        return self.async_show_form(
            step_id="points_preview",
            description_placeholders=placeholders,
            last_step=True,
        )

    async def async_step_points_preview(self, user_input: Input = None) -> Any:
        """Show what will change, and then change it."""
        try:
            changes = self._points_plan()
        except InputError:
            return await self.async_step_points_devices(self._points_choice)
        if user_input is None:
            return self._points_preview(changes)
        bus, entity_ids = self._points_bus, self._points_choice.get("entity_ids", False)
        work = async_carry_out(bus, changes, entity_ids=entity_ids)
        # A dialog that is closed meanwhile must not leave it half done.
        await asyncio.shield(bus.config_entry.async_create_task(self.hass, work))
        return await self._points_compare(changes)


def _menu(points: PointList | None) -> list[str]:
    if points is None:
        return []
    profile = ["points_profile"] if points.list_format.profiles else []
    holds = any(kind.holds_limits for kind in points.list_format.types.values())
    limits = ["points_export_limits"] if holds else []
    return ["points_import", *profile, "points_export", *limits]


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

    async def async_step_points_clear(self, user_input: Input = None) -> Any:
        """Forget the device's list, once the user has confirmed it."""
        points = lists_of(self._points_bus)[int(self.device.address)]
        if user_input is None:
            return show_form(self, "points_clear", {}, count=str(len(points.rows)))
        points.apply(())
        return self.done()
