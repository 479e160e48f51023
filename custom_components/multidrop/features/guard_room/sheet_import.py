"""What an imported sheet of all cameras changes."""

import asyncio
from collections import Counter
from collections.abc import Awaitable, Callable, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property, partial
from itertools import batched
from typing import Any

from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from yarl import URL

from ...actions.actors import form_actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...core import InputError, MultidropError, NotCapableError, parse_whole
from ...core.names import NameInUseError, checked_name, folded
from ...lists import Records, Row
from ...lists.cameras import (
    HIDDEN,
    SHEET,
    flag_in,
    number_in,
    presets_cell,
    presets_in,
)
from ..cameras.head_control import HeadControl
from ..cameras.names import place_of_camera
from ..cameras.picture.link import checked_link, link_record, save_link
from ..cameras.site import SiteCamera, site_of
from ..onvif.feature import LONGEST_NAME, OnvifFeature
from ..points.lists.places import find_area
from .directory import Names
from .plans import Plan, UnusableRowsError, async_check_rows
from .sheet import CameraSheet, Cells, address_of, number_cell, share_cells, share_of

_AT_A_TIME = 10
"""Cameras that are changed before the event loop gets its turn."""
_KEYS = ("camera", "bus", "address")
_OF_PICTURE = ("picture", "still", "username", "password")
_OF_STEERING = ("keyboard number", "presets", "spare preset")
_OF_SHARE = ("onvif", "recorder", "autotracking")


class InTwoRowsError(InputError):
    """What must be one camera's alone is not."""

    text = "Row {other} has the same {what}."


class OtherCameraError(InputError):
    """The columns that name a camera disagree."""

    text = (
        '{camera} is at address "{address}" of "{bus}". A sheet moves no camera, so '
        "leave the columns camera, bus and address as they were exported."
    )


class HiddenAddressError(InputError):
    """An export leaves out a path that might hold a password."""

    text = "Type the whole address of the {what}, or leave it as it was exported."


class SheetPartlyAppliedError(MultidropError):
    """The rest has been stored."""

    text = "These cameras were changed in part or not at all: {cameras}. {reason}"


@dataclass(slots=True)
class _Change:
    camera: SiteCamera
    before: Cells
    after: Cells
    steps: list[Callable[[], Awaitable[object]]] = field(default_factory=list)
    losses: list[str] = field(default_factory=list)

    def touches(self, *keys: str) -> bool:
        return any(self.before[key] != self.after[key] for key in keys)

    @property
    def keys(self) -> list[str]:
        return [key for key in SHEET if self.touches(key)]

    async def apply(self) -> None:
        camera = self.camera
        ref = PointRef(camera.bus, camera.device, camera.key)
        old, new = (
            {k: side[k] for k in self.keys} for side in (self.before, self.after)
        )
        with Deed(form_actor(), ref, "import_cameras", old=old, new=new):
            for step in self.steps:
                await step()


class SheetImport(CameraSheet):
    """A column that a file lacks, and a camera that it lacks, stay as they are."""

    @cached_property
    def _by_address(self) -> Names[SiteCamera]:
        def names(camera: SiteCamera) -> tuple[str, str]:
            address = address_of(camera)
            return address, f"{camera.bus.master.bus_device.name}: {address}"

        return Names("camera at", ((camera, names(camera)) for camera in self.cameras))

    def _find(self, cells: Mapping[str, str]) -> SiteCamera:
        address = number_cell(parse_whole(cells["address"])) or cells["address"]
        if not cells["camera"]:
            return self._by_address.find(
                ": ".join(filter(None, (cells["bus"], address)))
            )
        camera = self.cameras.find(cells["camera"])
        if address and folded(address) != address_of(camera):
            bus = camera.bus.master.bus_device.name
            raise OtherCameraError(
                camera=camera.name, address=address_of(camera), bus=bus
            )
        return camera

    async def async_plan(self, records: Records) -> Plan:
        """Return what a file would change, or raise."""
        seen: dict[tuple[str, object], str] = {}

        def take(row: Row) -> _Change:
            camera = self._find(row.cells)
            typed = {key: row.cells[key] for key in records.keys - {*_KEYS}}
            try:
                change = self._change(camera, typed)
            except InputError as error:
                raise error.about(camera.name) from None
            number = parse_whole(typed.get("keyboard number"))
            for what, value in ("camera", camera), ("keyboard number", number):
                if value and seen.setdefault((what, value), row.place) != row.place:
                    raise InTwoRowsError(other=seen[what, value], what=what)
            return change

        changes = [c for c in await async_check_rows(records.rows, take) if c.keys]
        try:
            self._check_site(changes)
        except InputError as error:
            raise UnusableRowsError([str(error)]) from None
        shown = [
            (change.camera.name, key, change.before[key], change.after[key])
            for change in changes
            for key in change.keys
        ]
        losses = [
            f"{c.camera.name} loses {loss}." for c in changes for loss in c.losses
        ]
        return Plan(shown, losses, partial(_async_apply, changes))

    def _check_site(self, changes: list[_Change]) -> None:
        site_of(self.hass).check_numbers(
            {
                change.camera.unique_id: parse_whole(change.after["keyboard number"])
                for change in changes
                if change.touches("keyboard number")
            }
        )
        renamed = {c.camera: c.after["name"] for c in changes if c.touches("name")}
        names = Counter(folded(renamed.get(c, c.name)) for c in self.cameras)
        if twice := [name for name in renamed.values() if names[folded(name)] > 1]:
            raise NameInUseError(name=twice[0])

    def _change(self, camera: SiteCamera, typed: Cells) -> _Change:
        before = self._cells(camera)
        change = _Change(camera, before, before | typed)
        if change.touches("name", "area"):
            self._plan_place(change)
        if change.touches(*_OF_PICTURE):
            self._plan_picture(change)
        if control := camera.control:
            if change.touches(*_OF_STEERING):
                _plan_steering(change, control)
            if change.touches(*_OF_SHARE):
                _plan_share(change)
        elif any(map(typed.get, _OF_STEERING)) or flag_in(change.after, "onvif"):
            raise NotCapableError(function="steering")
        else:
            change.after |= dict.fromkeys(_OF_SHARE, "")
        return change

    def _plan_place(self, change: _Change) -> None:
        after = change.after
        after["name"] = checked_name(after["name"] or change.before["name"])
        wanted = checked_name(after["area"], may_be_empty=True)
        area = find_area(self.hass, wanted) if wanted else None
        after["area"] = area.name if area else wanted

        async def place() -> None:
            camera, hass = change.camera, self.hass
            entry = place_of_camera(camera.bus, camera.device, camera.key)
            news: dict[str, Any] = {"area_id": None}
            if name := after["area"]:
                area = find_area(hass, name) or ar.async_get(hass).async_create(name)
                news["area_id"] = area.id
            if change.touches("name"):
                news["name_by_user"] = after["name"]
            if isinstance(entry, dr.ChildDeviceEntry):
                dr.async_get(hass).async_update_child_device(entry.id, **news)
                return
            dr.async_get(hass).async_update_device(entry.id, **news)
            # The integration's page lists a device under this title.
            if subentry := camera.bus.subentry(camera.device.address):
                hass.config_entries.async_update_subentry(
                    camera.bus.config_entry, subentry, title=after["name"]
                )

        change.steps.append(place)

    def _plan_picture(self, change: _Change) -> None:
        camera, after = change.camera, change.after
        old = link_record(camera.key).get(camera.device)
        typed = asdict(old) | {"username": after["username"], "camera": ""}
        typed["password"] = after["password"] or old.password
        for key, name in ("picture", "stream_url"), ("still", "still_url"):
            if key == "picture" and after[key].lower().startswith("camera."):
                typed |= {"camera": after[key].lower(), name: ""}
            elif change.touches(key):
                if after[key].endswith(HIDDEN):
                    raise HiddenAddressError(what=key)
                typed[name] = _with_old_login(after[key], typed[name])
        if typed["camera"]:
            typed |= {"username": "", "password": ""}
        link = checked_link(self.hass, camera.device, camera.key, typed)
        after |= self._picture_cells(link)
        after["password"] = "(new)" if link.password not in ("", old.password) else ""
        for key, name in ("picture", "stream_url"), ("still", "still_url"):
            if getattr(link, name) != getattr(old, name) and not change.touches(key):
                after[key] += " (changed)"
        if old and not link:
            change.losses.append("its picture")
        change.steps.append(
            partial(save_link, camera.bus, camera.device, camera.key, link)
        )


def _plan_steering(change: _Change, control: HeadControl) -> None:
    record, after = control.record, change.after
    chosen: dict[str, Any] = {}
    for key in ("keyboard number", "spare preset"):
        after[key] = number_cell(number := number_in(after, key))
        if change.touches(key):
            chosen[key.replace(" ", "_")] = number
    settings = replace(record.settings, **chosen)
    if settings.keyboard_number == record.settings.keyboard_number:
        after["keyboard number"] = change.before["keyboard number"]
    presets = presets_in(after["presets"]) if change.touches("presets") else None
    stored = record.check_settings(settings, presets)
    if presets is not None:
        after["presets"] = presets_cell(stored["presets"])
        if gone := [
            n for key, n in record.presets.items() if key not in stored["presets"]
        ]:
            change.losses.append(f"the names of these presets: {', '.join(gone)}")
        for key, patrol in record.patrols.items():
            left = stored["patrols"].get(key)
            if not left or len(left.steps) < len(patrol.steps):
                part = "steps of " if left else ""
                change.losses.append(f"{part}the patrol {patrol.name}")
    change.steps.append(partial(record.set_settings, settings, presets))


def _plan_share(change: _Change) -> None:
    camera, after = change.camera, change.after
    old = share_of(camera)
    enabled, tracks = flag_in(after, "onvif"), flag_in(after, "autotracking")
    name = checked_name(after["recorder"] or old.name, longest=LONGEST_NAME)
    after |= share_cells(enabled, name, tracks)
    if old.password and not enabled:
        change.losses.append(f"its share with {old.name}")
    if change.touches(*_OF_SHARE):
        chosen = {"enabled": enabled, "name": name, "autotracking": tracks}
        share = camera.bus.feature(OnvifFeature).async_share
        change.steps.append(partial(share, camera.device, camera.key, chosen))


async def _async_apply(changes: list[_Change]) -> None:
    """All at once, so that their writes share commits."""
    failed: dict[str, MultidropError] = {}

    async def apply(change: _Change) -> None:
        try:
            await change.apply()
        except MultidropError as error:
            failed[change.camera.name] = error

    tasks: list[asyncio.Task[None]] = []
    for batch in batched(changes, _AT_A_TIME, strict=False):
        tasks += (asyncio.create_task(apply(change)) for change in batch)
        await asyncio.sleep(0)
    await asyncio.gather(*tasks)
    if failed:
        reason = next(iter(failed.values()))
        raise SheetPartlyAppliedError(cameras=", ".join(failed), reason=reason)


def _with_old_login(address: str, old: str) -> str:
    """An export drops the login before the host, which an edit must not lose."""
    try:
        new, was = URL(address), URL(old)
    except ValueError:
        return address
    if was.user and not new.user and new.host == was.host:
        return str(new.with_user(was.user).with_password(was.password))
    return address
