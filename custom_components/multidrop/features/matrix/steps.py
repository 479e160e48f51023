"""The forms that import an alarm table."""

from collections.abc import Sequence
from dataclasses import astuple, fields
from typing import Any, override

from homeassistant.helpers import selector
import probatio

from ...capabilities.matrix.alarm_stack import AlarmStack
from ...core import InputError
from ...flows.device import DeviceForm
from ...flows.dialog import Step, Typed
from ...flows.uploads import async_read_upload, upload_selector
from ...runtime.markdown import table
from ..cameras.feature import CamerasFeature
from .alarm_table import ALARM_TABLE, Response, read_table
from .responses import check_table

ROWS_SHOWN = 20


class NoAlarmTableChosenError(InputError):
    """The form was sent empty."""

    text = "Choose a file."


class AlarmTableForm(DeviceForm):
    """Neither sends anything, or restarts the device."""

    _rows: Sequence[Response] = ()

    @override
    def menu(self) -> list[str]:
        has_alarms = self.device.capability(AlarmStack)
        return ["alarm_table"] if has_alarms else []

    async def async_step_alarm_table(self, user_input: Typed = None) -> Step:
        """Show the table that is in force, and ask for a new one."""
        error = None
        if user_input is not None:
            try:
                self._rows = await self._async_read(user_input)
            except InputError as bad:
                error = bad
            else:
                return await self.async_step_alarm_table_check()
        rows = ALARM_TABLE.get(self.device)
        controls: dict[Any, Any] = {probatio.Optional("file"): upload_selector()}
        if rows:
            controls[probatio.Optional("remove", default=False)] = (
                selector.BooleanSelector()
            )
        return self.show("alarm_table", controls, None, error, **_shown(rows))

    async def _async_read(self, typed: dict[str, Any]) -> list[Response]:
        if "file" in typed:
            rows = await async_read_upload(self.hass, typed["file"], read_table)
            check_table(self.coordinator, self.device, rows)
            return list(rows)
        if typed.get("remove"):
            return []
        raise NoAlarmTableChosenError

    async def async_step_alarm_table_check(self, user_input: Typed = None) -> Step:
        """Show the rows as they were read, before they replace the old ones."""
        if user_input is None:
            before = str(len(ALARM_TABLE.get(self.device)))
            shown = _shown(self._rows)
            return self.show(
                "alarm_table_check", {}, None, None, before=before, **shown
            )
        ALARM_TABLE.set(self.device, tuple(self._rows))
        self.coordinator.feature(CamerasFeature).references.check()
        await self.device.saved()
        return self.done()


def _shown(rows: Sequence[Response]) -> dict[str, str]:
    names = [field.name for field in fields(Response)]
    cells = [astuple(row) for row in rows[:ROWS_SHOWN]]
    if len(rows) > ROWS_SHOWN:
        cells.append(("…",) * len(names))
    return {"count": str(len(rows)), "table": table(cells, names)}
