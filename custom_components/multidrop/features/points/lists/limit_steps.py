"""After an import: the alarm limits that differ, and whether to write them."""

import asyncio
from collections.abc import Iterator, Sequence
from typing import Any

from homeassistant.helpers import selector
import probatio

from ....flows.forms import show_form
from .file_steps import BusSteps, Input
from .held_limits import HeldLimits, async_visit
from .plan import Change, lists_of
from .preview import bullets, table


class LimitSteps(BusSteps):
    """Nothing is written to a controller that the user has not seen and agreed to."""

    _points_changes: Sequence[Change]
    _points_limits: list[HeldLimits]
    _points_written: Sequence[HeldLimits] = ()
    _points_task: asyncio.Task[None]

    async def _points_compare(self, changes: Sequence[Change]) -> Any:
        lists, self._points_changes = lists_of(self._points_bus), changes
        self._points_limits = [
            HeldLimits(lists[change.address], point, limits)
            for change in changes
            if change.address in lists
            for point, limits in change.limits.items()
        ]
        if not self._points_limits:
            return await self.async_step_points_done()
        self._points_visit(self._points_limits, write=False)
        return await self.async_step_points_reading()

    def _points_visit(self, points: Sequence[HeldLimits], *, write: bool) -> None:
        self._points_task = self.hass.async_create_task(
            async_visit(points, self.async_update_progress, write=write),
            eager_start=False,
        )

    async def async_step_points_reading(self, user_input: Input = None) -> Any:
        """Show that the controllers' limits are being read."""
        if not self._points_task.done():
            return self.async_show_progress(
                step_id="points_reading",
                progress_action="points_reading",
                progress_task=self._points_task,
            )
        differ = any(each.differences for each in self._points_limits)
        return self.async_show_progress_done(
            next_step_id="points_limits" if differ else "points_done"
        )

    async def async_step_points_limits(self, user_input: Input = None) -> Any:
        """Show each limit that would change."""
        differing = [each for each in self._points_limits if each.differences]
        if user_input is None:
            write = probatio.Optional("write_limits", default=False)
            return show_form(
                self,
                "points_limits",
                {write: selector.BooleanSelector()},
                limits=table(("Point", "Setting", "Now", "New"), _rows(differing)),
            )
        if not user_input["write_limits"]:
            return await self.async_step_points_done()
        # A bus that was loaded anew meanwhile has other objects for its devices.
        lists = lists_of(self._points_bus)
        for each in differing:
            each.points = lists.get(int(each.points.device.address), each.points)
        self._points_written = differing
        self._points_visit(differing, write=True)
        return await self.async_step_points_writing()

    async def async_step_points_writing(self, user_input: Input = None) -> Any:
        """Show that the limits are being written."""
        if self._points_task.done():
            return self.async_show_progress_done(next_step_id="points_done")
        return self.async_show_progress(
            step_id="points_writing",
            progress_action="points_writing",
            progress_task=self._points_task,
        )

    async def async_step_points_done(self, user_input: Input = None) -> Any:
        """Say what was done, and what was not."""
        limits, changes = self._points_limits, self._points_changes
        lines = []
        if limits:
            written = sum(not each.differences for each in self._points_written)
            lines.append(f"Points whose alarm limits were written: {written}.")
            if left := sum(bool(each.differences) for each in limits):
                lines.append(f"Points whose limits still differ from the list: {left}.")
        lines += [f"{each.name}. {each.problem}" for each in limits if each.problem]
        return self.async_abort(
            reason="points_applied",
            description_placeholders={
                "count": str(sum(len(change.after) for change in changes)),
                "devices": str(len(changes)),
                "limits": bullets(lines, None),
            },
        )


def _rows(points: Sequence[HeldLimits]) -> Iterator[tuple[str, ...]]:
    for each in points:
        row = each.points.rows.get(each.point)
        for name, new in each.differences.items():
            shown = (
                _words(v, row.unit if row else None) for v in (each.held[name], new)
            )
            yield each.name, name.replace("_", " ").capitalize(), *shown


def _words(value: float | None, unit: str | None) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "-" if value is None else f"{value:.7g} {unit or ''}"
