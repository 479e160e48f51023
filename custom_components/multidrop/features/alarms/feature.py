"""The alarm lists of one bus's devices, and the rows that they make."""

from collections.abc import Iterable, Iterator
from functools import partial
from types import MappingProxyType
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import Event as HassEvent
from homeassistant.core import HomeAssistant, callback
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import (
    async_dispatcher_connect,
    async_dispatcher_send,
)
from homeassistant.util.hass_dict import HassKey
from homeassistant.util.signal_type import SignalType

from ...actions.actors import async_actor
from ...actions.live_list import Lists, LiveList, iso
from ...actions.point_ref import PointRef
from ...capabilities import AlarmStack
from ...capabilities.alarms.alarm import MATRIX, Alarm, Fault
from ...capabilities.alarms.alarm_list import OPEN, AlarmList, as_rows
from ...capabilities.alarms.faults.watch import Faults
from ...capabilities.alarms.sources import AlarmSources, matrix_key
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Callbacks, Device, Event
from ...core.master import BUS_ADDRESS
from ...runtime.entity_sync import Listing
from ...runtime.feature import Feature
from ...runtime.feed import Row
from ...runtime.loaded import running_buses
from ...runtime.own_entities import async_follow_own_entities
from ..matrix.journal import EVENT_ALARM_HANDLED
from .new_rules import NOTICES_HELD, SIGNAL_NOTICES_FREED, hold_notices, show_new_rules
from .sensor import KEY, OpenAlarmsSensor
from .tallies import COUNTED, Tallies

SIGNAL_NEW_ALARM: SignalType[PointRef] = SignalType(f"{DOMAIN}_new_alarm")
SIGNAL_ALARMS_CHANGED: SignalType[()] = SignalType(f"{DOMAIN}_alarms_changed")
_FOLLOWED: HassKey[set[str]] = HassKey(f"{DOMAIN}_alarms_followed")
"""The devices and buses that have worked since Home Assistant started."""


def _as_rows(_: HomeAssistant, __: ConfigEntry, memory: dict[str, Any]) -> None:
    for values in memory.values():
        as_rows(values)


class AlarmsFeature(Feature):
    """Passes what happens on a bus to each device's alarm list."""

    migrations = MappingProxyType({"alarm_rows": _as_rows, "fault_rules": hold_notices})

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self.devices: dict[Device, AlarmSources] = {}
        self.on_change = Callbacks[[]]()
        master = coordinator.master
        self.tallies = Tallies(coordinator.store)
        self.faults = Faults(master)
        self.faults.on_tally.add(self._tally)
        master.on_reading.add(self._reading_changed)
        master.on_event.add(self._happened)
        master.on_description.add(self._description_changed)
        master.on_availability.add(self._contact_changed)
        master.bus.on_state.add(self._bus_changed)
        self._followed = self.hass.data.setdefault(_FOLLOWED, set())
        self.ids: dict[Device, str] = {}
        """What each device is stored as. A new one at its address has another."""
        listen, entry = self.hass.bus.async_listen, coordinator.config_entry
        async_follow_own_entities(self.hass, entry, self._disabled)
        entry.async_on_unload(listen(EVENT_ALARM_HANDLED, self._async_handled))
        entry.async_on_unload(
            async_dispatcher_connect(self.hass, SIGNAL_NOTICES_FREED, self._all_changed)
        )

    def open_alarms(self) -> Iterator[Alarm]:
        """Yield the open alarms of the bus, shelved or not."""
        running = {d.address: sources for d, sources in self.devices.items()}
        subentries = self.coordinator.config_entry.subentries.values()
        for address in (BUS_ADDRESS, *(str(s.unique_id) for s in subentries)):
            if address in running:
                yield from running[address].alarms.open.values()
            else:
                # A device that is being started or stopped is not back to normal.
                stored = self.coordinator.master.memory.get(address, {})
                yield from OPEN.read(stored).values()

    @override
    def device_added(self, device: Device) -> None:
        changed = partial(self._changed, device)
        alarms = AlarmList(device, changed, partial(self._announce, device))
        subentry = self.coordinator.subentry(device.address)
        entry_id = self.coordinator.config_entry.entry_id
        self.ids[device] = subentry.subentry_id if subentry else entry_id
        alarms.on_active.add(partial(self._count, device))
        self.devices[device] = AlarmSources(
            alarms,
            partial(self._is_disabled, device),
            resumed=self.ids[device] in self._followed,
        )
        self.faults.add(alarms)
        if subentry is None:
            show_new_rules(self.coordinator)
        changed()

    @override
    def device_removed(self, device: Device) -> None:
        self.faults.remove(device)
        self.tallies.save()
        sources, its_id = self.devices.pop(device), self.ids.pop(device)
        if sources.has_worked:
            self._followed.add(its_id)
        sources.close()
        self._changed(device)

    @override
    def entities(self, device: Device) -> Iterable[Listing]:
        if device is self.coordinator.master.bus_device:
            build = partial(
                OpenAlarmsSensor, self.coordinator, self.open_alarms, self.on_change
            )
            yield Listing(Platform.SENSOR, KEY, None, build)

    def _tally(self, device: Device, what: str, amount: float) -> None:
        self.tallies.add(self.ids[device], what, amount)

    def _count(self, device: Device, alarm: Alarm) -> None:
        self._tally(device, f"{COUNTED} {alarm.kind} {alarm.key}", 1)

    def _is_disabled(self, device: Device, key: str) -> bool:
        if entry := PointRef(self.coordinator, device, key).entry:
            return entry.disabled
        return key not in device.points or not device.points[key].enabled

    @callback
    def _disabled(self, event: HassEvent[er.EventEntityRegistryUpdatedData]) -> None:
        data = event.data
        if data["action"] != "update" or "disabled_by" not in data["changes"]:
            return
        if ref := PointRef.of_entity_id(self.hass, data["entity_id"]):
            self._reading_changed(ref.device, ref.key)

    async def _async_handled(self, event: HassEvent[Any]) -> None:
        data = event.data
        if data["action"] != "cancelled":
            return
        by = await async_actor(self.hass, event.context)
        device = self.coordinator.master.devices.get(str(data["node"]))
        if device in self.devices and device:
            ref = PointRef(
                self.coordinator,
                device,
                matrix_key(device, data["node"], data["alarm"]),
            )
            if ref.device_id == data["device_id"]:
                self.devices[device].alarms.cancelled(ref.key, by.name)

    def _changed(self, device: Device) -> None:
        self.on_change()
        ALARMS.async_changed(self.hass, device)
        async_dispatcher_send(self.hass, SIGNAL_ALARMS_CHANGED)

    @callback
    def _all_changed(self) -> None:
        for device in self.devices:
            self._changed(device)

    def _announce(self, device: Device, key: str) -> None:
        ref = PointRef(self.coordinator, device, key)
        async_dispatcher_send(self.hass, SIGNAL_NEW_ALARM, listed_ref(ref))

    def _reading_changed(self, device: Device, key: str) -> None:
        if sources := self.devices.get(device):
            sources.reading_changed(key)

    def _happened(self, device: Device, event: Event) -> None:
        if sources := self.devices.get(device):
            sources.happened(event)

    def _description_changed(self, device: Device) -> None:
        if sources := self.devices.get(device):
            sources.description_changed()

    def _contact_changed(self, device: Device) -> None:
        if sources := self.devices.get(device):
            sources.contact_changed()

    def _bus_changed(self, _: object) -> None:
        for sources in self.devices.values():
            sources.contact_changed()


def sources_of(ref: PointRef) -> AlarmSources:
    """Return what follows the alarms of a point's device."""
    return ref.bus.feature(AlarmsFeature).devices[ref.device]


def open_alarm(ref: PointRef) -> Alarm | None:
    """Return the open alarm of a point, or of what its key stands for."""
    sources = ref.bus.feature(AlarmsFeature).devices.get(ref.device)
    return sources.alarms.open.get(ref.key) if sources else None


def open_alarms(hass: HomeAssistant) -> Iterator[tuple[PointRef, Alarm]]:
    """Yield the open alarms of all buses, shelved or not."""
    for bus in running_buses(hass):
        for device, sources in bus.feature(AlarmsFeature).devices.items():
            for alarm in sources.alarms.open.values():
                yield _ref(bus, device, alarm), alarm


def entities_behind(ref: PointRef, roles: Iterable[str]) -> list[str]:
    """Return the entities that have these roles for a device."""
    watch = ref.bus.feature(AlarmsFeature).faults.watches.get(ref.device)
    points = watch.points_of(roles) if watch else ()
    found = (PointRef(ref.bus, *point).entity_id for point in points)
    return list(dict.fromkeys(filter(None, found)))


def _ref(bus: BusCoordinator, device: Device, alarm: Alarm) -> PointRef:
    """A fault is shown, aimed at and permitted as its measured point is."""
    ref = PointRef(bus, device, alarm.key)
    entities = entities_behind(ref, alarm.roles) if alarm.roles else None
    return PointRef(bus, device, alarm.key, entities[0]) if entities else ref


def listed_ref(ref: PointRef) -> PointRef:
    """Return what an id stands for as the list has it."""
    return _ref(ref.bus, ref.device, alarm) if (alarm := open_alarm(ref)) else ref


def is_quiet(ref: PointRef, alarm: Alarm) -> bool:
    """Return whether an alarm is only listed, and gives no notice and no sound."""
    held = alarm.kind in Fault and NOTICES_HELD.get(ref.bus.master.bus_device)
    return held or alarm.kind == Fault.FULL_DEMAND


def matrix_number(alarm: Alarm) -> int | None:
    """Return the number by which its device can be told to act on an alarm."""
    number = alarm.key.removeprefix("alarm_")
    return int(number) if alarm.kind == MATRIX and number.isdecimal() else None


def describe(ref: PointRef, alarm: Alarm) -> dict[str, Any]:
    """Return an alarm as an action, a trigger and a card get it."""
    number, stack = matrix_number(alarm), ref.device.capability(AlarmStack)
    clock = ref.bus.master.clock
    name = None if alarm.key == alarm.kind else alarm.key.replace("_", " ").capitalize()
    return {
        "id": ref.unique_id,
        **ref.describe((stack and number and stack.name_of(number)) or name),
        "alarm": number,
        "kind": alarm.kind,
        "evidence": alarm.evidence,
        "entity_ids": entities_behind(ref, alarm.roles) if alarm.roles else [],
        "quiet": is_quiet(ref, alarm),
        "priority": alarm.priority,
        "active": alarm.active,
        "since": iso(alarm.since),
        "count": alarm.count,
        "normal_at": iso(alarm.normal_at),
        "accepted_by": alarm.accepted_by,
        "accepted_at": iso(alarm.accepted_at),
        "cancelled_by": alarm.cancelled_by,
        "note": alarm.notes[-1].text if alarm.notes else None,
        "notes": [{"text": n.text, "by": n.by, "at": iso(n.at)} for n in alarm.notes],
        "shelved_until": iso(clock.unix(alarm.shelf)) if alarm.shelf else None,
    }


def urgency(alarm: Alarm) -> tuple[float, ...]:
    """Sort the active first, then the unseen, the most urgent and the newest."""
    return -alarm.active, +alarm.accepted, -alarm.priority, -alarm.since


def _rows(bus: BusCoordinator, device: Device, lists: Lists) -> Iterator[Row[PointRef]]:
    if not (sources := bus.feature(AlarmsFeature).devices.get(device)):
        return
    alarms = sources.alarms
    history = alarms.history if "history" in lists else ()
    for alarm in list(alarms.open.values()):
        ref = _ref(bus, device, alarm)
        name = "shelved" if alarm.shelved else "alarms"
        yield Row(name, ref.unique_id, describe(ref, alarm), ref, urgency(alarm))
    for alarm in history:
        ref = _ref(bus, device, alarm)
        key = f"{ref.unique_id} {alarm.since}"
        yield Row("history", key, describe(ref, alarm), ref, (-alarm.since,))


ALARMS = LiveList(
    name="alarms", rows=_rows, lists=("alarms", "shelved"), on_request=("history",)
)
