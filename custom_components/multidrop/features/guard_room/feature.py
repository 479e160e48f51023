"""Watching for the alarms of the rows whose cameras are on one bus."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
import logging
from types import MappingProxyType
from typing import override

from homeassistant.config_entries import SIGNAL_CONFIG_ENTRY_CHANGED
from homeassistant.const import Platform
from homeassistant.core import (
    CALLBACK_TYPE,
    CoreState,
    EventStateChangedData,
    callback,
)
from homeassistant.core import Event as HassEvent
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_connect
from homeassistant.helpers.event import async_track_state_change_event
from homeassistant.helpers.start import async_at_started

from ...actions.actors import Actor, Kind
from ...actions.point_ref import PointRef
from ...capabilities import AlarmChange, Condition, ConditionChange, StackChange
from ...capabilities.alarms.alarm import HIGH_LIMIT, LOW_LIMIT
from ...const import DOMAIN
from ...coordinator import SIGNAL_EVENT, BusCoordinator
from ...core import Device, Event
from ...runtime.feature import Feature
from ...runtime.markdown import bullets
from ...runtime.repairs import Repair
from ..alarms.feature import SIGNAL_NEW_ALARM, open_alarm
from ..cameras.feature import CamerasFeature
from ..cameras.references import MOST_LISTED, Reference
from .responses import (
    RESPONSES,
    Cause,
    Response,
    When,
    async_respond,
    from_matrix_tables,
)

_LOGGER = logging.getLogger(__name__)

_BROKEN = Repair("broken_alarm_rows")
_ALARMS = (Condition.ALARM, Condition.LOW_ALARM, Condition.HIGH_ALARM)
_CHANGES = {("off", "on"): When.ON, ("on", "off"): When.OFF}
"""Never from unknown or unavailable, since a start or a reconnection is no alarm."""


class AlarmTableFeature(Feature):
    """An alarm may come from any bus, or from any other integration."""

    migrations = MappingProxyType({"one alarm table": from_matrix_tables})

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self._devices: set[Device] = set()
        self._rows: dict[Cause, list[tuple[Device, Response]]] = {}
        """An entity is known here by its entity id, and a point by its unique id."""
        self._entity_ids: set[str] = set()
        self._unwatch: CALLBACK_TYPE = lambda: None
        self._due = self._broken = False
        hass, entry = self.hass, coordinator.config_entry
        for undo in (
            async_dispatcher_connect(hass, SIGNAL_EVENT, self._happened),
            async_dispatcher_connect(hass, SIGNAL_NEW_ALARM, self._alarm_came),
            async_dispatcher_connect(hass, SIGNAL_CONFIG_ENTRY_CHANGED, self._look),
            hass.bus.async_listen(
                er.EVENT_ENTITY_REGISTRY_UPDATED,
                self._registered,
                callback(lambda _: bool(self._rows)),
            ),
            async_at_started(hass, self._look),
            partial(_BROKEN.withdraw_all, hass, entry),
        ):
            entry.async_on_unload(undo)

    @override
    def device_added(self, device: Device) -> None:
        self._devices.add(device)
        references = self.coordinator.feature(CamerasFeature).references
        references.sources.add(self._references)
        if RESPONSES.all(device):
            self.changed()

    @override
    def device_removed(self, device: Device) -> None:
        self._devices.remove(device)
        if RESPONSES.all(device) or self._rows:
            self.changed()

    def changed(self) -> None:
        """Take up the rows as they are now, soon."""
        if not self._due:
            self._due = True
            self.hass.loop.call_soon(self._follow)

    def _stored(self) -> Iterator[tuple[Device, Response]]:
        for device in self._devices:
            yield from ((device, row) for row in RESPONSES.all(device).values())

    def _follow(self) -> None:
        hass, registry = self.hass, er.async_get(self.hass)
        self._due, self._entity_ids = False, set()
        rows, broken = defaultdict(list), set()
        for device, row in self._stored():
            cause = row.cause
            if row.entity and (entity_id := row.entity_id(hass)):
                entry = (
                    registry.async_get(entity_id) if row.when is When.ALARM else None
                )
                cause = (entry.unique_id if entry else entity_id, row.when)
                self._entity_ids.add(entity_id)
            rows[cause].append((device, row))
            if hass.state is CoreState.running and (lost := self._lost(device, row)):
                camera = PointRef(self.coordinator, device, row.camera).device_name
                broken.add(f"{row.alarm_name(hass)} to {camera}: its {lost}")
        self._rows, self._broken = dict(rows), bool(broken)
        self._unwatch()
        self._unwatch = async_track_state_change_event(
            hass, self._entity_ids, self._state_changed
        )
        listed = bullets(sorted(broken), MOST_LISTED)
        _BROKEN.show(hass, self.coordinator.config_entry, when=broken, list=listed)
        if self._devices:
            self.coordinator.feature(CamerasFeature).references.check()

    def _lost(self, device: Device, row: Response) -> str | None:
        """Return what a row needs that is gone."""
        hass, registry = self.hass, er.async_get(self.hass)
        if row.matrix:
            entry_id, _, node = row.matrix.rpartition("-")
            bus = hass.config_entries.async_get_entry(entry_id)
            if not (bus and any(s.unique_id == node for s in bus.subentries.values())):
                return "matrix"
        elif entry := registry.async_get(row.entity_id(hass) or ""):
            if entry.disabled and row.when is not When.ALARM:
                return "sensor"
        elif not hass.states.get(row.entity):
            return "sensor"
        if row.camera not in device.points:
            return "camera"
        monitor = registry.async_get_entity_id(Platform.SELECT, DOMAIN, row.monitor)
        return "monitor" if row.monitor and not monitor else None

    def _references(self) -> Iterator[Reference]:
        cameras = self.coordinator.feature(CamerasFeature)
        for device, row in self._stored():
            if row.preset and (control := cameras.control(device, row.camera)):
                used_by = f"{row.alarm_name(self.hass)} in the alarm table"
                yield Reference(control, used_by, row.preset, holds=bool(row.hold))

    @callback
    def _look(self, *_: object) -> None:
        if self._rows:
            self.changed()

    @callback
    def _registered(self, event: HassEvent[er.EventEntityRegistryUpdatedData]) -> None:
        data = event.data
        entity_id = str(data.get("old_entity_id", data["entity_id"]))
        if (
            entity_id in self._entity_ids
            or (data["action"] == "remove" and entity_id.startswith("select."))
            or (data["action"] == "create" and self._broken)
        ):
            self._look()

    @callback
    def _state_changed(self, event: HassEvent[EventStateChangedData]) -> None:
        old, new = event.data["old_state"], event.data["new_state"]
        if not new or (not old and self._broken):
            self.changed()
        elif old and (when := _CHANGES.get((old.state, new.state))):
            self._raised((new.entity_id, when))

    @callback
    def _happened(self, bus: BusCoordinator, device: Device, event: Event) -> None:
        if not self._rows:
            return
        if (point := ConditionChange.of(event)) and point.kind in _ALARMS:
            self._raised((bus.entity_sync.unique_id(device, point.point), When.ALARM))
        elif (stack := StackChange.of(event)) and stack.change is AlarmChange.RAISED:
            node, number = stack.input
            self._raised((f"{bus.config_entry.entry_id}-{node}", number))

    @callback
    def _alarm_came(self, ref: PointRef) -> None:
        if (alarm := open_alarm(ref)) and alarm.kind in (LOW_LIMIT, HIGH_LIMIT):
            self._raised((ref.unique_id, When.ALARM))

    def _raised(self, cause: Cause) -> None:
        by = Actor("Alarm table", Kind.AUTOMATION, id=f"{cause[0]} {cause[1]}")
        for device, row in self._rows.get(cause, ()):
            if device in self._devices:
                self.coordinator.config_entry.async_create_background_task(
                    self.hass, self._respond(device, row, by), "alarm table"
                )

    async def _respond(self, device: Device, row: Response, by: Actor) -> None:
        ref = PointRef(self.coordinator, device, row.camera)
        for error in (await async_respond(ref, row, by)).errors:
            _LOGGER.warning("%s: %s", row.alarm_name(self.hass), error)
