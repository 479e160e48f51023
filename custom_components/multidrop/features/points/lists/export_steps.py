"""Reading what an export is to show, and giving its links."""

import asyncio
from collections.abc import Callable, Collection
from contextlib import ExitStack
from typing import override

from ....capabilities import PointAges, PointList
from ....core import Device, now
from ....flows.dialog import Step, Typed
from .download import chosen_lists, download_links, template
from .held_limits import HeldLimits, async_visit
from .list_steps import ListForm

_FRESH = 300.0
"""A value that is older than this is read again."""
_STALL = 8.0
"""When no value has come for this long, the export goes on without the rest."""


class ExportForm(ListForm):
    """The file shows each point's value, also of those that are not being polled."""

    _reading: asyncio.Task[None] | None = None
    _with_limits = False

    @override
    def menu(self) -> list[str]:
        if (points := self.sample) is None:
            return []
        holds = any(kind.holds_limits for kind in points.list_format.types.values())
        return ["points_export", "points_export_limits"] if holds else ["points_export"]

    async def async_step_points_export_limits(self, user_input: Typed = None) -> Step:
        """Read the controllers' alarm limits as well."""
        self._with_limits = True
        return await self.async_step_points_export()

    async def async_step_points_export(self, user_input: Typed = None) -> Step:
        """Read what is missing."""
        if self._reading is None:
            lists = chosen_lists(self.bus, self.address).values()
            self._reading = self.hass.async_create_task(self._fetch(lists))
        return await self.async_wait(
            "points_export",
            self._reading,
            progress_action="points_reading",
            then="points_links",
        )

    async def _fetch(self, lists: Collection[PointList]) -> None:
        await _read_values(lists, self.flow.async_update_progress)
        if self._with_limits:
            limits = [
                HeldLimits(points, row.id)
                for points in lists
                for row in template(points)
                if points.list_format.type_of(row.type).holds_limits
            ]
            await async_visit(limits, self.flow.async_update_progress, write=False)

    async def async_step_points_links(self, user_input: Typed = None) -> Step:
        """Give the links to the file."""
        links = download_links(self.bus, self.address)
        return self.choose("points_links", ["points_import"], **links)


async def _read_values(
    lists: Collection[PointList], progress: Callable[[float], None]
) -> None:
    def is_old(device: Device, key: str) -> bool:
        ages = device.capability(PointAges)
        return ages is not None and ((age := ages.age(key)) is None or age > _FRESH)

    missing = [
        (points.device, point.key)
        for points in lists
        if points.device.available
        for point in points.known()
        if is_old(points.device, point.key)
    ]
    with ExitStack() as watching:
        for device, key in missing:
            watching.callback(device.watch(key))
            device.master.poller.refresh(device, key)
        total, give_up = len(missing), now() + _STALL
        while missing and now() < give_up:
            await asyncio.sleep(0.25)
            if len(left := [each for each in missing if is_old(*each)]) < len(missing):
                missing, give_up = left, now() + _STALL
                progress(1 - len(left) / total)
