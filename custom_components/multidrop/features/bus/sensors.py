"""The diagnostic sensors of a bus."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorEntityDescription,
    SensorStateClass,
)
from homeassistant.const import PERCENTAGE, EntityCategory, UnitOfTime
from homeassistant.core import callback

from ...coordinator import BusCoordinator
from ...entity import MultidropEntity
from .meter import Meter
from .state import STATES, advice_for, state_of


@dataclass(frozen=True, kw_only=True)
class HealthDescription(SensorEntityDescription):
    """One figure of a bus."""

    value: Callable[[Meter], float | str | None]
    attributes: Callable[[Meter], dict[str, str]] = lambda _: {}


def _rounded(value: float | None, digits: int) -> float | None:
    return None if value is None else round(value, digits)


SENSORS = (
    HealthDescription(
        key="state",
        device_class=SensorDeviceClass.ENUM,
        options=STATES,
        value=lambda meter: state_of(meter.master),
        attributes=lambda meter: {"advice": advice_for(meter.master)},
    ),
    HealthDescription(
        key="load",
        native_unit_of_measurement=PERCENTAGE,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=0,
        value=lambda meter: _rounded(meter.load, 0),
    ),
    HealthDescription(
        key="cycle_time",
        device_class=SensorDeviceClass.DURATION,
        native_unit_of_measurement=UnitOfTime.SECONDS,
        state_class=SensorStateClass.MEASUREMENT,
        suggested_display_precision=1,
        value=lambda meter: _rounded(meter.cycle_time, 1),
    ),
    HealthDescription(
        key="errors",
        state_class=SensorStateClass.TOTAL_INCREASING,
        value=lambda meter: meter.errors,
    ),
    HealthDescription(
        key="devices_online",
        state_class=SensorStateClass.MEASUREMENT,
        value=lambda meter: sum(d.available for d in meter.master.devices.values()),
    ),
)


class HealthSensor(MultidropEntity, SensorEntity):
    """A figure of the bus. It stays available, since it explains why others are not."""

    entity_description: HealthDescription
    _unrecorded_attributes = frozenset({"advice"})
    _attr_entity_category = EntityCategory.DIAGNOSTIC

    def __init__(
        self, coordinator: BusCoordinator, meter: Meter, description: HealthDescription
    ) -> None:
        """Make the sensor of one figure."""
        super().__init__(coordinator, coordinator.master.bus_device, description.key)
        self.entity_description = description
        self._attr_translation_key = f"bus_{description.key}"
        self._meter = meter
        self._attr_native_value = description.value(meter)
        self._attr_extra_state_attributes = description.attributes(meter)

    @property
    @override
    def available(self) -> bool:
        return True

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        master = self.coordinator.master
        self.async_on_remove(self._meter.on_period.add(self._refresh))
        self.async_on_remove(self._meter.on_devices.add(self._refresh))
        self.async_on_remove(master.on_availability.add(self._refresh))
        self.async_on_remove(master.bus.on_state.add(self._refresh))

    @callback
    def _refresh(self, *_: object) -> None:
        figure, meter = self.entity_description, self._meter
        shown = figure.value(meter), figure.attributes(meter)
        if shown != (self.native_value, self.extra_state_attributes):
            self._attr_native_value, self._attr_extra_state_attributes = shown
            self.async_write_ha_state()
