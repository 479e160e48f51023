"""The run hours and the starts of a fan or a pump, as sensors."""

from collections.abc import Iterator
from functools import partial
from typing import override

from homeassistant.components.sensor import (
    SensorDeviceClass,
    SensorEntity,
    SensorStateClass,
)
from homeassistant.const import Platform, UnitOfTime

from ...capabilities.alarms.faults.watch import FaultWatch
from ...coordinator import BusCoordinator
from ...core import Device
from ...entity import MultidropEntity
from ...runtime.entity_sync import Listing
from ...runtime.feature import Feature
from ..alarms.feature import AlarmsFeature

RUN_HOURS, STARTS = "run_hours", "starts"


class MotorSensor(MultidropEntity, SensorEntity):
    """A total since Multidrop first saw the motor."""

    # A crash loses the last minutes, which an increasing total would take for a reset.
    _attr_state_class = SensorStateClass.TOTAL

    def __init__(
        self, coordinator: BusCoordinator, watch: FaultWatch, key: str
    ) -> None:
        """Make one of the two."""
        super().__init__(coordinator, watch.device, key)
        self._watch = watch
        self._attr_translation_key = key
        if key == RUN_HOURS:
            self._attr_device_class = SensorDeviceClass.DURATION
            self._attr_native_unit_of_measurement = UnitOfTime.HOURS
            self._attr_suggested_display_precision = 1

    @property
    @override
    def available(self) -> bool:
        return True

    @property
    @override
    def native_value(self) -> float:
        motor = self._watch.motor
        return round(motor.seconds / 3600, 3) if self.key == RUN_HOURS else motor.starts

    @override
    async def async_added_to_hass(self) -> None:
        await super().async_added_to_hass()
        self.async_on_remove(self._watch.on_motor.add(self.async_write_ha_state))


class MotorsFeature(Feature):
    """Gives them to each device whose list says when its motor runs."""

    @override
    def entities(self, device: Device) -> Iterator[Listing]:
        watch = self.coordinator.feature(AlarmsFeature).faults.watches.get(device)
        if watch and watch.points.motor:
            for key in (RUN_HOURS, STARTS):
                build = partial(MotorSensor, self.coordinator, watch, key)
                yield Listing(Platform.SENSOR, key, None, build)
