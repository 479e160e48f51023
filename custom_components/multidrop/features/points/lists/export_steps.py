"""Reading what an export is to show, and giving its links."""

import asyncio
from collections.abc import Callable, Collection
from contextlib import ExitStack
from typing import Any

from ....capabilities import PointAges, PointList
from ....core import Device, now
from .download import chosen_lists, download_links, template
from .file_steps import BusSteps, Input
from .held_limits import HeldLimits, async_visit

_FRESH = 300.0
"""A value that is older than this is read again."""
_STALL = 8.0
"""When no value has come for this long, the export goes on without the rest."""


class ExportSteps(BusSteps):
    """The file shows each point's value, also of those that are not being polled."""

    _points_reading: asyncio.Task[None] | None = None
    _points_with_limits = False

    async def async_step_points_export_limits(self, user_input: Input = None) -> Any:
        """Read the controllers' alarm limits as well."""
        self._points_with_limits = True
        return await self.async_step_points_export()

    async def async_step_points_export(self, user_input: Input = None) -> Any:
        """Read what is missing."""
        if self._points_reading is None:
            lists = chosen_lists(self._points_bus, self._points_address()).values()
            self._points_reading = self.hass.async_create_task(
                self._points_fetch(lists)
            )
        if self._points_reading.done():
            if self.cur_step and self.cur_step["step_id"] == "points_export":
                return self.async_show_progress_done(next_step_id="points_links")
            return await self.async_step_points_links()
        return self.async_show_progress(
            step_id="points_export",
            progress_action="points_reading",
            progress_task=self._points_reading,
        )

    async def _points_fetch(self, lists: Collection[PointList]) -> None:
        await _read_values(lists, self.async_update_progress)
        if self._points_with_limits:
            limits = [
                HeldLimits(points, row.id)
                for points in lists
                for row in template(points)
                if points.list_format.type_of(row.type).holds_limits
            ]
            await async_visit(limits, self.async_update_progress, write=False)

    async def async_step_points_links(self, user_input: Input = None) -> Any:
        """Give the links to the file."""
        links = download_links(self._points_bus, self._points_address())
        return self.async_abort(reason="points_export", description_placeholders=links)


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
