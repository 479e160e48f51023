"""Every override, with who set it and until when."""

from collections.abc import Mapping
from typing import Any, override

from homeassistant.core import Context, HomeAssistant

from ...capabilities import Override, Overrides
from ...coordinator import BusCoordinator
from ...core import LISTEN_ONLY, Device, Kind, Point, Value
from ...entity import PointEntity
from ...runtime.feature import Feature
from .callers import async_caller
from .live_list import LiveList, Wanted, iso
from .point_ref import PointRef, running_buses
from .units import to_shown_unit


def _row(ref: PointRef, listed: Override) -> dict[str, Any]:
    point, entity, value = ref.device.points.get(ref.key), ref.entity, listed.value
    unit = point.unit if point else None
    if unit and isinstance(entity, PointEntity) and isinstance(value, int | float):
        value = float(f"{to_shown_unit(entity, value):.7g}")
        unit = entity.unit_of_measurement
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


def _build(hass: HomeAssistant, wanted: Wanted, _: Mapping[str, Any]) -> dict[str, Any]:
    rows = [
        _row(ref, listed)
        for bus in running_buses(hass)
        for device, overrides in bus.feature(OverridesFeature).devices.items()
        for listed in overrides.listed()
        if wanted(ref := PointRef(bus, device, listed.key))
    ]
    return {"overrides": rows}


OVERRIDES = LiveList(name="overrides", build=_build)


class OverridesFeature(Feature):
    """Keeps the list up to date, and notes who overrides a point by its control."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self.devices: dict[Device, Overrides] = {}
        coordinator.master.on_reading.add(self._reading_changed)

    @override
    def device_added(self, device: Device) -> None:
        if overrides := device.capability(Overrides):
            self.devices[device] = overrides
            overrides.on_change.add(self._changed)
            self._changed()

    @override
    def device_removed(self, device: Device) -> None:
        if self.devices.pop(device, None):
            self._changed()

    @override
    async def async_write(
        self, device: Device, point: Point, value: Value, context: Context | None
    ) -> bool:
        overrides, key = self.devices.get(device), point.reading_key
        if point.kind is Kind.BUTTON or not (
            overrides and overrides.is_how_written(key)
        ):
            return False
        point.check(value)
        await overrides.apply(
            key, value, None, by=await async_caller(self.hass, context)
        )
        return True

    def _reading_changed(self, device: Device, key: str) -> None:
        if (overrides := self.devices.get(device)) and overrides.is_active(key):
            self._changed()

    def _changed(self) -> None:
        OVERRIDES.async_changed(self.hass)
