"""A row of the alarm table, to and from the cells of a file or a form."""

from collections.abc import Mapping
from functools import cached_property
import re
from typing import Any, NamedTuple

from homeassistant.const import Platform
from homeassistant.core import split_entity_id
from homeassistant.helpers import entity_registry as er

from ...actions.point_ref import PointRef
from ...capabilities import AlarmStack, MatrixKey
from ...capabilities.heads.holds import DEFAULT_PRIORITY, LOWEST_PRIORITY, OPERATOR
from ...core import (
    InputError,
    NotCapableError,
    parse_whole,
)
from ...core.names import one_line
from ...lists.cameras import ALARM_TABLE, number_in
from ...runtime.loaded import running_buses
from ..cameras.site import SiteCamera, site_of
from .directory import Directory, NoSuchNameError, SharedNameError
from .responses import Response, When

HOLDS = range(86_401)
PRIORITIES = range(LOWEST_PRIORITY, OPERATOR)
INPUTS = range(1, 512)
GONE = "(gone)"

type Cells = Mapping[str, str]


class IncompleteRowError(InputError):
    """A row lacks what it cannot do without."""

    text = "The row needs {what}."


class NoAlarmOfThatKindError(InputError):
    """The entity would never raise the row's alarm."""

    text = (
        '{entity} cannot be "{when}". A binary sensor turns on or off, and only a '
        "controller's point goes into alarm."
    )


class AlarmRow(NamedTuple):
    """A response, and the device of its camera as ``<entry id>-<address>``."""

    device: str
    response: Response

    @property
    def camera_id(self) -> str:
        """The unique id of its camera."""
        return f"{self.device}-{self.response.camera}"


class AlarmRows(Directory):
    """Reads and writes rows in the names that the site has now."""

    @cached_property
    def _devices(self) -> dict[str, PointRef]:
        return {
            id_of(ref := PointRef(bus, device)): ref
            for bus in running_buses(self.hass)
            for device in bus.master.devices.values()
        }

    @cached_property
    def _cameras(self) -> dict[str, SiteCamera]:
        return {camera.unique_id: camera for camera in self.cameras}

    def camera_of(self, row: AlarmRow) -> PointRef:
        """Return the camera of a row, or raise if its bus has stopped."""
        if not (ref := self._devices.get(row.device)):
            raise NoSuchNameError(kind="camera", name=row.response.camera)
        return PointRef(ref.bus, ref.device, row.response.camera)

    def shown(self, row: AlarmRow) -> tuple[str, ...]:
        """Return its alarm, camera, preset, monitor, hold and priority in words."""
        cells, response = self.cells(row), row.response
        how = {When.OFF: " off", When.ALARM: " in alarm"}.get(response.when, "")
        return (
            response.alarm_name(self.hass) + how,
            cells["camera"],
            cells["preset"],
            cells["monitor"] + (f", input {cells['input']}" if cells["input"] else ""),
            f"{response.hold} s" if response.hold else "",
            cells["priority"],
        )

    def cells(self, row: AlarmRow) -> dict[str, str]:
        """Return what `row_of` takes."""
        response, cells = row.response, dict.fromkeys(ALARM_TABLE, "")
        if response.matrix:
            node = self._devices.get(response.matrix)
            cells["alarm"] = str(response.alarm)
            cells["matrix"] = self.matrices.label(node) if node else GONE
        else:
            cells["alarm"] = response.entity_id(self.hass) or GONE
            cells["when"] = response.when.value
        if response.monitor:
            monitor = PointRef.find(self.hass, response.monitor)
            cells["monitor"] = (monitor and self.monitors.label(monitor)) or GONE
        camera = self._cameras.get(row.camera_id)
        return cells | {
            "camera": self.cameras.label(camera) if camera else GONE,
            "preset": response.preset,
            "input": str(response.input or ""),
            "hold": str(response.hold or ""),
            "priority": str(response.priority),
        }

    def row_of(self, cells: Cells) -> AlarmRow:
        """Return the row that cells stand for, or raise why it would not work."""
        if missing := [key for key in ("alarm", "camera") if not cells[key]]:
            raise IncompleteRowError(what=f"its {missing[0]}")
        cause = self._cause(cells)
        camera = self._camera(cells, cause.get("matrix"))
        try:
            response = Response(
                camera=camera.key,
                preset=_preset(camera, one_line(cells["preset"])),
                hold=number_in(cells, "hold", HOLDS) or 0,
                priority=number_in(cells, "priority", PRIORITIES) or DEFAULT_PRIORITY,
                **cause,
                **self._monitor(cells, camera),
            )
        except InputError as error:
            raise error.about(camera.name) from None
        if camera.control and not (response.preset or response.monitor):
            raise IncompleteRowError(what="a preset, a monitor or both")
        return AlarmRow(id_of(PointRef(camera.bus, camera.device)), response)

    def _cause(self, cells: Cells) -> dict[str, Any]:
        if re.fullmatch(r"[\W\d]+", cells["alarm"]):
            if cells["when"].lower() not in ("", When.ON, When.ALARM):
                raise NoAlarmOfThatKindError(
                    entity=f"Alarm {cells['alarm']}", when=cells["when"][:40]
                )
            nodes = list(self.matrices)
            if cells["matrix"]:
                nodes = [self.matrices.find(cells["matrix"])]
            if len(nodes) != 1:
                what = "the matrix or node that has this alarm" if nodes else "a sensor"
                raise IncompleteRowError(what=what)
            stack = nodes[0].device.capability(AlarmStack)
            assert stack
            try:
                number = number_in(cells, "alarm", stack.numbers)
            except InputError as error:
                raise error.about(stack.device.name) from None
            return {"matrix": id_of(nodes[0]), "alarm": number}
        entity_id = self.sensor(cells["alarm"])
        ref = PointRef.of_entity_id(self.hass, entity_id)
        is_binary = split_entity_id(entity_id)[0] == Platform.BINARY_SENSOR
        when = cells["when"].lower() or (When.ON if is_binary else When.ALARM)
        of_matrix = ref and ref.device.capability(AlarmStack)
        number = MatrixKey.ALARM.number_in(ref.key) if ref and of_matrix else None
        if ref and number and when in (When.ON, When.ALARM):
            return {"matrix": id_of(ref), "alarm": number}
        if ref and when == When.ALARM and ref.is_listable and not of_matrix:
            # A point's alarms come under its sensor, whichever entity was named.
            kind = ref.device.points[ref.key].kind
            own = ref.bus.entity_sync.entity_id(ref.device, kind, ref.key)
            entity_id = own or entity_id
        elif not (is_binary and when in (When.ON, When.OFF)):
            raise NoAlarmOfThatKindError(entity=entity_id, when=when[:40])
        entry = er.async_get(self.hass).async_get(entity_id)
        return {"entity": entry.id if entry else entity_id, "when": When(when)}

    def _camera(self, cells: Cells, matrix: str | None) -> SiteCamera:
        """A number is one of the alarm's matrix, or else one on the keyboard."""
        if (number := parse_whole(cells["camera"], grouped=True)) is None:
            return self.cameras.find(cells["camera"])
        if matrix:
            bus, _, own = matrix.rpartition("-")
            node = own if cells["node"] == "" else number_in(cells, "node")
            found = self._cameras.get(f"{bus}-{node}-{MatrixKey.CAMERA.of(number)}")
            kind = f"camera on node {node} with the number"
        else:
            found = site_of(self.hass).head_at(number)
            kind = "head with the keyboard number"
        if not found:
            raise NoSuchNameError(kind=kind, name=number)
        return found

    def _monitor(self, cells: Cells, camera: SiteCamera) -> dict[str, Any]:
        if not (text := cells["monitor"]):
            return {}
        monitor = None
        if (number := parse_whole(text)) is not None:
            like = [m for m in self.monitors if m.key == MatrixKey.MONITOR.of(number)]
            like = [m for m in like if m.bus is camera.bus] or like
            if len(like) > 1:
                raise SharedNameError(kind="monitor", name=number)
            monitor = like[0] if like else None
        monitor = monitor or self.monitors.find(text)
        comes_in_at = number_in(cells, "input", INPUTS)
        is_own = monitor.bus is camera.bus and MatrixKey.CAMERA.number_in(camera.key)
        if comes_in_at is None and not is_own:
            raise IncompleteRowError(what="the matrix's input for this camera")
        return {"monitor": monitor.unique_id, "input": comes_in_at}


def id_of(ref: PointRef) -> str:
    """Return how a row names a device."""
    return f"{ref.bus.config_entry.entry_id}-{ref.device.address}"


def _preset(camera: SiteCamera, text: str) -> str:
    if (number := parse_whole(text, grouped=True)) is not None:
        text = str(number)
    if text and not camera.control:
        raise NotCapableError(function="presets")
    if text and camera.control:
        camera.control.record.recall(text)
    return text
