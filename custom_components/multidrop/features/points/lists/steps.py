"""From a file or a profile, through its devices, to a preview."""

import asyncio
from typing import Any, override

from homeassistant.helpers import selector
import probatio

from ....actions.actors import form_actor
from ....capabilities.points.point_list import PointList, store_rows
from ....core import InputError, StorageError
from ....flows.device import DeviceForm
from ....flows.dialog import Step, Typed
from ....flows.forms import choice_of
from ....lists.points.profiles import load_profiles
from ....lists.points.result import PointFile
from ..list_audit import record_list
from .applying import async_carry_out, numbered_ids
from .download import ALL
from .limit_steps import LimitForm
from .list_steps import ListForm
from .plan import Change, lists_of, plan
from .preview import preview


class NoDeviceChosenError(InputError):
    """A list must be for some device."""

    text = "Choose at least one device."


class ProfileForm(ListForm):
    """A list that comes with Multidrop."""

    @override
    def menu(self) -> list[str]:
        points = self.sample
        return ["points_profile"] if points and points.list_format.profiles else []

    async def async_step_points_profile(self, user_input: Typed = None) -> Step:
        """Offer the lists of known models."""
        profiles = await self.hass.async_add_executor_job(
            load_profiles, self.vocabulary
        )
        if user_input is not None:
            profile = profiles[user_input["profile"]]
            note = f"{profile.note} Source: {profile.source}."
            return await self.flow.form(ApplyForm).async_offer(profile.file, note)
        names = {key: profile.name for key, profile in profiles.items()}
        if not names:
            return self.abort(reason="points_no_profile")
        return self.show(
            "points_profile", {probatio.Required("profile"): choice_of(names)}
        )


class ApplyForm(ListForm):
    """The devices that a list is for, the preview, and the change itself."""

    _choice: dict[str, Any]

    async def async_offer(self, file: PointFile, note: str = "") -> Step:
        """Go on with a list that has been read. The preview shows the note."""
        self._file, self._note = file, note
        return await self.async_step_points_devices()

    async def async_step_points_devices(self, user_input: Typed = None) -> Step:
        """Ask which devices the list is for."""
        error = None
        if user_input is not None:
            self._choice = user_input
            try:
                return self._preview(self._plan())
            except InputError as bad:
                error = bad
        file, lists = self._file, lists_of(self.bus)
        listed, own = file.addresses, self.address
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
        return self.show("points_devices", fields, user_input, error)

    def _plan(self) -> list[Change]:
        chosen = self._choice
        if not chosen["devices"]:
            raise NoDeviceChosenError
        return plan(
            self.bus,
            self._file,
            sorted(map(int, chosen["devices"])),
            keep=chosen["keep"],
            rename=chosen.get("rename", False),
        )

    def _preview(
        self, changes: list[Change], error: StorageError | None = None
    ) -> Step:
        notes = [self._note] if self._note else []
        bus = self.bus
        if self._choice.get("entity_ids") and (
            ids := [each for change in changes for each in numbered_ids(bus, change)]
        ):
            notes.append(f"Entity ids that change: {len(ids)}, such as {ids[0]}.")
        placeholders = preview(self.hass, self._file, changes, notes)
        step: Step = self.flow.async_show_form(
            step_id="points_preview",
            errors={"base": "other"} if error else None,
            description_placeholders=placeholders | {"error": str(error or "")},
            last_step=True,
        )
        return step

    async def async_step_points_preview(self, user_input: Typed = None) -> Step:
        """Show what will change, and then change it."""
        try:
            changes = self._plan()
        except InputError:
            return await self.async_step_points_devices(self._choice)
        if user_input is None:
            return self._preview(changes)
        bus, entity_ids = self.bus, self._choice.get("entity_ids", False)
        work = async_carry_out(bus, changes, form_actor(), entity_ids=entity_ids)
        # A dialog that is closed meanwhile must not leave it half done.
        try:
            await asyncio.shield(bus.config_entry.async_create_task(self.hass, work))
        except StorageError as error:
            return self._preview(changes, error)
        return await self.flow.form(LimitForm).async_compare(changes)


class ClearForm(DeviceForm):
    """Taking one device's list away."""

    @override
    def menu(self) -> list[str]:
        points = self.device.capability(PointList)
        return ["points_clear"] if points and (points.rows or points.is_damaged) else []

    async def async_step_points_clear(self, user_input: Typed = None) -> Step:
        """Forget the device's list, once the user has confirmed it."""
        points = self.capability(PointList)
        error = None
        if user_input is not None:
            try:
                async with points.device.all_or_nothing():
                    store_rows(points.device, ())
            except StorageError as failed:
                error = failed
            else:
                before, bus = points.rows, self.coordinator
                points.take_up()
                record_list(form_actor(), bus, points.device, "clear_list", before, {})
                return self.done()
        return self.show("points_clear", {}, None, error, count=str(len(points.rows)))
