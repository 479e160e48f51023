"""Every override, with who set it and until when."""

from collections.abc import Iterator
from functools import partial
from typing import Any, override

from homeassistant.config_entries import ConfigEntryState
from homeassistant.core import Context

from ...actions.deeds import deed
from ...actions.live_list import Lists, LiveList, iso
from ...actions.point_ref import PointRef
from ...capabilities import Override, Overrides
from ...coordinator import BusCoordinator
from ...core import LISTEN_ONLY, Device, Kind, Point, Timer, Value
from ...entity import PointEntity
from ...runtime.feature import Feature
from ...runtime.feed import Row
from .automations import automations
from .holding import caller, shown_now
from .override_migrations import give_deadlines, keep_restored
from .reset_loops import zone_changed
from .units import as_shown, in_words

_MANUAL = 10
_ENTITIES_MADE = 1.0


def _row(ref: PointRef, listed: Override) -> dict[str, Any]:
    value, unit = as_shown(ref, listed.value)
    return {
        **ref.describe(),
        "value": value,
        "text": listed.text,
        "unit": unit,
        "by": listed.by.name if listed.by else None,
        "by_id": listed.by.id if listed.by else None,
        "priority": listed.priority,
        "since": iso(listed.since),
        "until": iso(listed.until),
        "keep": listed.keep,
        "in_force": listed.in_force,
        "ending": listed.ending,
        "can_release": not ref.bus.master.settings.get(LISTEN_ONLY),
    }


def _rows(bus: BusCoordinator, device: Device, _: Lists) -> Iterator[Row[PointRef]]:
    overrides = device.capability(Overrides)
    for listed in overrides.listed() if overrides else ():
        ref = PointRef(bus, device, listed.key)
        key = f"{ref.unique_id} {listed.priority} {listed.by is None} {listed.ending}"
        place = (bus.config_entry.entry_id, device.address.zfill(3), listed.key)
        order = (*place, not listed.ending, -(listed.priority or _MANUAL))
        yield Row("overrides", key, _row(ref, listed), ref, order)


OVERRIDES = LiveList(name="overrides", rows=_rows, lists=("overrides",))


class OverridesFeature(Feature):
    """Keeps the list up to date, and notes who overrides a point by its control."""

    migrations = {  # noqa: RUF012
        "keep restored overrides": keep_restored,
        "deadlines of overrides": give_deadlines,
    }

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self.devices: dict[Device, Overrides] = {}
        self._automations = automations(self.hass)
        self._catching_up = Timer()
        coordinator.master.on_reading.add(self._reading_changed)
        coordinator.config_entry.async_on_unload(self._catching_up.cancel)

    @override
    def device_added(self, device: Device) -> None:
        if overrides := device.capability(Overrides):
            self.devices[device] = overrides
            overrides.on_change.add(partial(self._changed, device))
            self._changed(device)
            self._catching_up.start(_ENTITIES_MADE, self._catch_up)

    @override
    def device_removed(self, device: Device) -> None:
        if self.devices.pop(device, None):
            self._changed(device)

    @override
    async def async_write(
        self, device: Device, point: Point, value: Value, context: Context | None
    ) -> bool:
        overrides, key = self.devices.get(device), point.reading_key
        if overrides and point.unit:
            ref = deed().ref
            if not ref.entity_as(PointEntity):
                ref = PointRef(self.coordinator, device, key)
            deed().note(old=shown_now(overrides, ref), new=in_words(ref, value))
        if point.kind is Kind.BUTTON or not (
            overrides and overrides.is_how_written(key)
        ):
            return False
        point.check(value)
        await overrides.apply(key, value, None, by=caller(deed().by))
        return True

    def _catch_up(self) -> None:
        entry = self.coordinator.config_entry
        if entry.state is ConfigEntryState.SETUP_IN_PROGRESS:
            self._catching_up.start(_ENTITIES_MADE, self._catch_up)
        else:
            entry.async_create_task(self.hass, self._automations.async_catch_up())

    def _reading_changed(self, device: Device, key: str) -> None:
        zone_changed(self.hass, device)
        if (overrides := self.devices.get(device)) and overrides.is_active(key):
            self._changed(device)

    def _changed(self, device: Device) -> None:
        OVERRIDES.async_changed(self.hass, device)
