"""The forms of the camera sheet and of the alarm table."""

from dataclasses import replace
from typing import Any, override

from homeassistant.helpers import selector
import probatio

from ...actions.actors import form_actor
from ...actions.point_ref import PointRef
from ...capabilities.heads.holds import DEFAULT_PRIORITY
from ...const import DOMAIN
from ...core import MultidropError
from ...flows.dialog import Step, Typed
from ...flows.forms import choice_of
from ...lists import Records
from ...lists.cameras import ALARM_TABLE, read_alarm_table, read_cameras
from ...runtime.markdown import bullets, table
from ..onvif.steps import FrigateForm
from .alarm_rows import HOLDS, INPUTS, PRIORITIES, AlarmRow, Cells, IncompleteRowError
from .alarm_table import AlarmTable
from .importing import MOST_SHOWN, TableForm
from .plans import Plan
from .responses import When, async_respond
from .sheet_import import SheetImport

USUAL_HOLD = 30
"""For a new row. A trial holds no longer either."""
_HEADER = ("Alarm", "Camera", "Preset", "Monitor", "Hold", "Priority")


class SheetForm(TableForm):
    """Exports and imports the sheet of all cameras."""

    name = "cameras"
    read = read_cameras

    async_step_cameras_file = TableForm.async_file
    async_step_cameras_encoding = TableForm.async_encoding
    async_step_cameras_check = TableForm.async_check

    @override
    def menu(self) -> list[str]:
        return ["cameras_file"] if self.is_offered else []

    @override
    async def async_plan(self, records: Records) -> Plan:
        return await SheetImport(self.hass).async_plan(records)

    @override
    async def async_imported(self) -> Step:
        if any(change[1] == "onvif" and change[3] == "yes" for change in self._shown):
            return await self.flow.form(FrigateForm).async_step_frigate()
        return self.done()


class AlarmTableForm(TableForm):
    """Each change is stored at once, and leads back to the table."""

    name = "alarm_table"
    read = read_alarm_table

    async_step_alarm_table_file = TableForm.async_file
    async_step_alarm_table_encoding = TableForm.async_encoding
    async_step_alarm_table_check = TableForm.async_check

    _row: AlarmRow | None = None
    _offered: list[AlarmRow]

    @override
    def menu(self) -> list[str]:
        return ["alarm_table"] if self.is_offered else []

    @override
    async def async_plan(self, records: Records) -> Plan:
        return await AlarmTable(self.hass).async_plan(records)

    @override
    async def async_imported(self) -> Step:
        return await self.async_step_alarm_table()

    async def async_step_alarm_table(self, user_input: Typed = None) -> Step:
        """Show the table."""
        rows = list(AlarmTable(self.hass).rows.values())
        steps = ["alarm_add", "alarm_choose", "alarm_table_file"]
        if not rows:
            steps.remove("alarm_choose")
        shown = table(rows[:MOST_SHOWN], _HEADER)
        return self.choose("alarm_table", steps, count=str(len(rows)), rows=shown)

    async def async_step_alarm_choose(self, user_input: Typed = None) -> Step:
        """Choose a row."""
        if user_input is not None:
            self._row = self._offered[int(user_input["row"])]
            return await self.async_step_alarm_row()
        rows = AlarmTable(self.hass).rows
        self._offered = list(rows)
        labels = (" → ".join(filter(None, shown[:4])) for shown in rows.values())
        fields = {probatio.Required("row"): choice_of(dict(enumerate(labels)))}
        return self.show("alarm_choose", fields)

    async def async_step_alarm_row(
        self, user_input: Typed = None, said: list[str] | None = None
    ) -> Step:
        """Show one row, and what has just become of it."""
        assert self._row
        return self.choose(
            "alarm_row",
            ["alarm_try", "alarm_edit", "alarm_delete", "alarm_add", "alarm_table"],
            row=table([AlarmTable(self.hass).shown(self._row)]),
            outcome=bullets(said or ()),
        )

    async def async_step_alarm_try(self, user_input: Typed = None) -> Step:
        """Do what the row's alarm would."""
        assert self._row
        row = self._row.response
        row = replace(row, hold=min(row.hold, USUAL_HOLD))
        try:
            camera = AlarmTable(self.hass).camera_of(self._row)
            waits, errors = await async_respond(camera, row, form_actor())
        except MultidropError as error:
            waits, errors = False, [error]
        said = [str(error) for error in errors]
        if waits:
            said.append("The camera is in other hands, and turns when it is free.")
        elif not errors:
            back = f" It returns in {row.hold} s." if row.hold and row.preset else ""
            said.append(f"The row was carried out. Look at the camera.{back}")
        return await self.async_step_alarm_row(said=said)

    async def async_step_alarm_delete(self, user_input: Typed = None) -> Step:
        """Delete the row."""
        rows = AlarmTable(self.hass)
        try:
            await rows.async_replace([row for row in rows.rows if row != self._row])
        except MultidropError as error:
            return await self.async_step_alarm_row(said=[str(error)])
        return await self.async_step_alarm_table()

    async def async_step_alarm_add(self, user_input: Typed = None) -> Step:
        """Begin a new row."""
        self._row = None
        return await self.async_step_alarm_edit()

    async def async_step_alarm_edit(self, user_input: Typed = None) -> Step:
        """Take a row's cells."""
        rows, error = AlarmTable(self.hass), None
        if user_input is not None:
            cells = dict.fromkeys(ALARM_TABLE, "")
            cells |= {key: str(value) for key, value in user_input.items()}
            try:
                cells["alarm"] = _alarm_in(cells)
                await rows.async_put(row := rows.row_of(cells), self._row)
            except MultidropError as bad:
                error = bad
            else:
                self._row = row
                return await self.async_step_alarm_row()
        elif self._row:
            user_input = self._typed(rows, self._row)
        else:
            user_input = {"hold": USUAL_HOLD, "priority": DEFAULT_PRIORITY}
        return self.show("alarm_edit", _fields(rows), user_input, error)

    def _typed(self, rows: AlarmTable, row: AlarmRow) -> dict[str, Any]:
        response, cells = row.response, rows.cells(row)
        camera = PointRef.find(self.hass, row.camera_id)
        monitor = PointRef.find(self.hass, response.monitor)
        typed = {
            "alarm": response.entity and response.entity_id(self.hass),
            "when": cells["when"],
            "matrix": cells["matrix"],
            "number": response.alarm,
            "camera": camera and camera.entity_id,
            "preset": response.preset,
            "monitor": monitor and monitor.entity_id,
            "input": response.input,
            "hold": response.hold,
            "priority": response.priority,
        }
        return {key: value for key, value in typed.items() if value}


def _alarm_in(cells: Cells) -> str:
    if cells["alarm"] and "number" in cells:
        raise IncompleteRowError(what="either a sensor or a matrix's alarm, not both")
    return cells.get("number", cells["alarm"])


def _fields(rows: AlarmTable) -> dict[Any, Any]:
    def entity(*filters: dict[str, str]) -> Any:
        return selector.selector({"entity": {"filter": list(filters)}})

    def number(allowed: range, **more: str) -> Any:
        limits = {"min": allowed[0], "max": allowed[-1], "mode": "box"}
        return selector.selector({"number": limits | more})

    ours = {"integration": DOMAIN}
    when = {"options": [*map(str, When)], "translation_key": "alarm_when"}
    controls = {
        "alarm": entity({"domain": "binary_sensor"}, ours | {"domain": "sensor"}),
        "when": selector.selector({"select": when | {"mode": "dropdown"}}),
    }
    nodes = [rows.matrices.label(node) for node in rows.matrices]
    if nodes:
        controls["number"] = number(range(1, 10_000))
    if len(nodes) > 1:
        controls["matrix"] = choice_of({name: name for name in nodes})
    controls["camera"] = entity(ours | {"domain": "camera"})
    controls["preset"] = selector.TextSelector()
    if any(rows.monitors):
        controls["monitor"] = entity(ours | {"device_class": "monitor"})
        controls["input"] = number(INPUTS)
    controls["hold"] = number(HOLDS, unit_of_measurement="s")
    controls["priority"] = number(PRIORITIES)
    return {
        (probatio.Required if key == "camera" else probatio.Optional)(key): control
        for key, control in controls.items()
    }
