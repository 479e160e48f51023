"""Keeps a range and its entities in line with the targets."""

from asyncio import Handle
from collections.abc import Iterable, Mapping
from functools import partial
from types import MappingProxyType
from typing import Any, override

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import Platform
from homeassistant.core import Context, Event, HomeAssistant, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.dispatcher import async_dispatcher_send
from homeassistant.util.event_type import EventType
from homeassistant.util.signal_type import SignalTypeFormat

from ...capabilities.firing_range.firing_range import FiringRange
from ...capabilities.firing_range.target import CEASE_FIRE, LANE, RAISED, Target
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device, Point, Store, Value
from ...runtime.entity_sync import Listing
from ...runtime.feature import Feature
from .cease_fire import cease_fires
from .entities import (
    CeaseFireSwitch,
    DrillSensor,
    LaneNumber,
    LaneSwitch,
    LowerLaneButton,
)
from .export import async_keep_runs
from .older_runs import migrate
from .range_control import RangeControl
from .run_control import RunControl

SIGNAL_CHANGED: SignalTypeFormat[()] = SignalTypeFormat(f"{DOMAIN}_range_{{}}")
"""By entry id: something that the card shows may have changed."""
_REGISTRY_EVENTS: tuple[EventType[Any], ...] = (
    er.EVENT_ENTITY_REGISTRY_UPDATED,
    dr.EVENT_DEVICE_REGISTRY_UPDATED,
)


class RangeFeature(Feature):
    """Does nothing on a bus without a `FiringRange`."""

    migrations = MappingProxyType({"range_rows": migrate})

    @classmethod
    @override
    async def async_bus_deleted(
        cls, hass: HomeAssistant, entry: ConfigEntry, store: Store
    ) -> None:
        cease_fires(hass).forget(entry)
        await async_keep_runs(hass, entry, store)

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Build the controls, if this bus is a range."""
        super().__init__(coordinator)
        self.runs: RunControl | None = None
        self._refreshing: Handle | None = None
        if not (firing_range := coordinator.master.bus_device.capability(FiringRange)):
            return
        control, entry = (
            RangeControl(coordinator, firing_range),
            coordinator.config_entry,
        )
        self.runs = RunControl(control)
        cease_fires(self.hass).add(control)
        signal = SIGNAL_CHANGED.format(entry.entry_id)
        self._announce = partial(async_dispatcher_send, self.hass, signal)
        self.runs.on_change.add(self._announce)
        control.on_targets.add(self._announce)
        control.signals.on_change.add(self._announce)
        for changes in (control.on_targets, control.on_not_down):
            changes.add(lambda: control.signals.show_hot(hot=not control.is_safe))
        for event in _REGISTRY_EVENTS:
            entry.async_on_unload(
                self.hass.bus.async_listen(event, self._registry_changed, _may_matter)
            )

    @override
    def device_added(self, device: Device) -> None:
        if not self.runs:
            return
        control = self.runs.control
        for target in device.capabilities(Target):
            self._announce_changes(control, target)
            self._read_registries(target)
            if control.range.ceased and control.called_at:
                target.lower()
        self._refresh_soon(control)

    @override
    def device_removed(self, device: Device) -> None:
        if not self.runs:
            return
        control = self.runs.control
        if device is control.device:
            control.closed = True
            control.signals.close()
            self.runs.close()
        else:
            self.coordinator.async_update_entities(control.device)
        self._refresh_soon(control)

    def _refresh_soon(self, control: RangeControl) -> None:
        control.recount()
        if self._refreshing:
            self._refreshing.cancel()
        self._refreshing = self.hass.loop.call_soon(control.on_targets)

    @override
    def entities(self, device: Device) -> Iterable[Listing]:
        if not (runs := self.runs):
            return
        control = runs.control
        for target in device.capabilities(Target):
            build = partial(LaneNumber, control, LANE.key, target)
            yield Listing(Platform.NUMBER, LANE.key, None, build)
        if device is not control.device:
            return
        key = CEASE_FIRE.key
        yield Listing(
            Platform.SWITCH, key, None, partial(CeaseFireSwitch, control, key)
        )
        yield Listing(
            Platform.SENSOR, "drill", None, partial(DrillSensor, runs, "drill")
        )
        for number in control.lane_numbers:
            for platform, key, kind in (
                (Platform.SWITCH, f"lane_{number}", LaneSwitch),
                (Platform.BUTTON, f"lane_{number}_lower", LowerLaneButton),
            ):
                yield Listing(platform, key, None, partial(kind, control, key, number))

    @override
    async def async_write(
        self, device: Device, point: Point, value: Value, context: Context | None
    ) -> bool:
        if (
            self.runs
            and point.key == RAISED
            and value
            and (switch := self._switch(device))
        ):
            await self.runs.control.check_chosen(
                device.capabilities(Target), switch.entity_id, context, by_device=True
            )
        return False

    def _switch(self, device: Device) -> er.RegistryEntry | None:
        entity_id = self.coordinator.entity_sync.entity_id(
            device, Platform.SWITCH, RAISED
        )
        return er.async_get(self.hass).async_get(entity_id or "")

    def _read_registries(self, target: Target) -> None:
        """One whose switch or device is disabled is out of service."""
        switch = self._switch(target.device)
        device = switch and dr.async_get(self.hass).async_get(switch.device_id or "")
        target.in_service = not (
            (switch and switch.disabled) or (device and device.disabled)
        )

    @callback
    def _registry_changed(self, event: Event[Any]) -> None:
        if not self.runs or (control := self.runs.control).closed:
            return
        for target in control.range.targets:
            was_in_service = target.in_service
            self._read_registries(target)
            if was_in_service and not target.in_service:
                target.drop_raise()
                if not target.at_rest:
                    target.lower()
        control.on_targets()

    def _announce_changes(self, control: RangeControl, target: Target) -> None:
        shown: tuple[object, object] = (None, None)

        def on_status() -> None:
            nonlocal shown
            before, shown = shown, ((target.position, target.is_down), target.report)
            if before[0] != shown[0]:
                control.moved(target)
            if before != shown or (target.report and target.report.hits):
                self._announce()

        target.on_status.add(on_status)


@callback
def _may_matter(change: Mapping[str, Any]) -> bool:
    return not {"disabled_by", "name_by_user"}.isdisjoint(change.get("changes", ()))


def runs_of(coordinator: BusCoordinator) -> RunControl:
    """Return the control of the runs on a bus that is a range."""
    runs = coordinator.feature(RangeFeature).runs
    assert runs
    return runs
