"""After an import: the alarm limits that differ, and whether to write them."""

import asyncio
from collections.abc import Iterator, Sequence

from homeassistant.helpers import selector
import probatio

from ....flows.dialog import Step, Typed
from ....runtime.markdown import bullets, table
from .held_limits import HeldLimits, async_visit
from .list_steps import ListForm
from .plan import Change, lists_of


class LimitForm(ListForm):
    """Nothing is written to a controller that the user has not seen and agreed to."""

    _changes: Sequence[Change]
    _limits: list[HeldLimits]
    _written: Sequence[HeldLimits] = ()
    _task: asyncio.Task[None]

    async def async_compare(self, changes: Sequence[Change]) -> Step:
        """Go on after these changes were made."""
        lists, self._changes = lists_of(self.bus), changes
        self._limits = [
            HeldLimits(lists[change.address], point, limits)
            for change in changes
            if change.address in lists
            for point, limits in change.limits.items()
        ]
        if not self._limits:
            return await self.async_step_points_done()
        self._visit(self._limits, write=False)
        return await self.async_step_points_reading()

    def _visit(self, points: Sequence[HeldLimits], *, write: bool) -> None:
        self._task = self.hass.async_create_task(
            async_visit(points, self.flow.async_update_progress, write=write),
            eager_start=False,
        )

    async def async_step_points_reading(self, user_input: Typed = None) -> Step:
        """Show that the controllers' limits are being read."""
        differ = any(each.differences for each in self._limits)
        return await self.async_wait(
            "points_reading",
            self._task,
            progress_action="points_reading",
            then="points_limits" if differ else "points_done",
        )

    async def async_step_points_limits(self, user_input: Typed = None) -> Step:
        """Show each limit that would change."""
        differing = [each for each in self._limits if each.differences]
        if user_input is None:
            write = probatio.Optional("write_limits", default=False)
            return self.show(
                "points_limits",
                {write: selector.BooleanSelector()},
                limits=table(_rows(differing), ("Point", "Setting", "Now", "New")),
            )
        if not user_input["write_limits"]:
            return await self.async_step_points_done()
        # A bus that was loaded anew meanwhile has other objects for its devices.
        lists = lists_of(self.bus)
        for each in differing:
            each.points = lists.get(int(each.points.device.address), each.points)
        self._written = differing
        self._visit(differing, write=True)
        return await self.async_step_points_writing()

    async def async_step_points_writing(self, user_input: Typed = None) -> Step:
        """Show that the limits are being written."""
        return await self.async_wait(
            "points_writing",
            self._task,
            progress_action="points_writing",
            then="points_done",
        )

    async def async_step_points_done(self, user_input: Typed = None) -> Step:
        """Say what was done, and what was not."""
        limits, changes = self._limits, self._changes
        said = {
            "count": str(sum(len(change.after) for change in changes)),
            "devices": str(len(changes)),
        }
        if not limits:
            return self.abort(reason="points_applied", **said)
        written = sum(not each.differences for each in self._written)
        lines = [f"Points whose alarm limits were written: {written}."]
        if left := sum(bool(each.differences) for each in limits):
            lines.append(f"Points whose limits still differ from the list: {left}.")
        lines += [f"{each.name}. {each.problem}" for each in limits if each.problem]
        return self.choose(
            "points_done", ["points_import"], limits=bullets(lines), **said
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
    return "none" if value is None else f"{value:.7g} {unit or ''}"
