"""The site's alarm table: listing it, and changing it whole or not at all."""

import asyncio
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from functools import cached_property, partial
import re
from secrets import token_hex

from ...actions.actors import form_actor
from ...actions.deeds import Deed
from ...actions.point_ref import PointRef
from ...core import (
    InputError,
    StorageError,
)
from ...lists import Records, Row
from ...lists.cameras import ALARM_TABLE, MOST_ROWS, RowCountError
from .alarm_rows import AlarmRow, AlarmRows, id_of
from .feature import AlarmTableFeature
from .plans import Plan, async_check_rows
from .responses import RESPONSES, Response


class RowsDisagreeError(InputError):
    """Two rows would work against each other."""

    text = "For the same alarm, {other} gives this {what}."


class AlarmTable(AlarmRows):
    """The rows of the cameras whose buses are running."""

    @cached_property
    def rows(self) -> dict[AlarmRow, tuple[str, ...]]:
        """Each row with its cells as a screen shows them, in the order of those."""
        shown = {
            (row := AlarmRow(device, response)): self.shown(row)
            for device, ref in self._devices.items()
            for response in RESPONSES.all(ref.device).values()
        }
        return dict(sorted(shown.items(), key=lambda item: _natural(item[1])))

    def export(self) -> Iterator[list[str]]:
        """Yield the header and the rows of a file."""
        keys = [key for key in ALARM_TABLE if key != "node"]
        yield keys
        for cells in map(self.cells, self.rows):
            yield [cells[key] for key in keys]

    def check_together(
        self, row: AlarmRow, name: str, taken: dict[object, tuple[object, str]]
    ) -> None:
        """Note what a row uses, or raise if another of its alarm wants that otherwise."""
        response, uses = row.response, dict[tuple[str, str], object]()
        camera = self._cameras.get(row.camera_id)
        if response.preset and camera and camera.control:
            with suppress(InputError):
                number = camera.control.record.preset(response.preset)
                uses[row.camera_id, "camera another preset"] = number
        if response.monitor:
            uses[response.monitor, "monitor another camera"] = row.camera_id
        for thing, purpose in uses.items():
            other, its_name = taken.setdefault((response.cause, thing), (purpose, name))
            if other != purpose:
                raise RowsDisagreeError(other=its_name, what=thing[1])

    async def async_put(self, row: AlarmRow, in_place_of: AlarmRow | None) -> None:
        """Add a row or change one, or raise."""
        others = [other for other in self.rows if other not in (row, in_place_of)]
        if len(others) >= MOST_ROWS:
            raise RowCountError(most=MOST_ROWS, count=len(others) + 1)
        for other in others:
            if other.response.cause == row.response.cause:
                taken: dict[object, tuple[object, str]] = {}
                for each in other, row:
                    self.check_together(each, "another row", taken)
        await self.async_replace([*others, row])

    async def async_plan(self, records: Records) -> Plan:
        """Return what a file would change. It replaces the whole table."""
        taken: dict[object, tuple[object, str]] = {}

        def take(line: Row) -> AlarmRow:
            self.check_together(
                row := self.row_of(line.cells), f"row {line.place}", taken
            )
            return row

        rows = dict.fromkeys(await async_check_rows(records.rows, take))
        changes = [("Removed", *s) for row, s in self.rows.items() if row not in rows]
        changes += [("New", *self.shown(row)) for row in rows if row not in self.rows]
        return Plan(changes, [], partial(self.async_replace, rows))

    async def async_replace(self, rows: Collection[AlarmRow]) -> None:
        """Store these rows in place of all others, or raise and change nothing."""
        before, wanted = self.rows, defaultdict[str, list[Response]](list)
        for row in rows:
            wanted[row.device].append(row.response)
        old = {ref: dict(RESPONSES.all(ref.device)) for ref in self._devices.values()}
        old = {
            r: had for r, had in old.items() if {*had.values()} != {*wanted[id_of(r)]}
        }
        for ref, had in old.items():
            ids = {response: key for key, response in had.items()}
            _store(ref, {ids.get(r) or token_hex(6): r for r in wanted[id_of(ref)]})
        try:
            await asyncio.gather(*(ref.device.saved() for ref in old))
        except StorageError:
            for ref, had in old.items():
                _store(ref, had)
            raise
        self._audit(before.keys() - {*rows}, {*rows} - before.keys())

    def _audit(self, removed: set[AlarmRow], added: set[AlarmRow]) -> None:
        changes = defaultdict[PointRef, tuple[list[str], list[str]]](lambda: ([], []))
        for row in removed | added:
            text = ", ".join(filter(None, self.shown(row)))
            changes[self.camera_of(row)][row in added].append(text)
        for ref, (old, new) in changes.items():
            was, now = sorted(old) or None, sorted(new) or None
            Deed(form_actor(), ref, "change_alarm_table", old=was, new=now).record()


def _store(ref: PointRef, rows: Mapping[str, Response]) -> None:
    device = ref.device
    for key in {*RESPONSES.all(device), *RESPONSES.damaged(device), *rows}:
        RESPONSES.set(device, key, rows.get(key))
    ref.bus.feature(AlarmTableFeature).changed()


def _natural(cells: tuple[str, ...]) -> list[str]:
    """Put "Alarm 2" before "Alarm 10"."""
    return [re.sub(r"\d+", lambda n: n[0].zfill(9), cell.casefold()) for cell in cells]
