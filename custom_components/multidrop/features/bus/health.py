"""The health of a bus: diagnostic sensors, and repair notices."""

from collections.abc import Iterable
from functools import partial
from typing import override

from homeassistant.const import Platform

from ...coordinator import BusCoordinator
from ...core import Device
from ...runtime.entity_sync import Listing
from ...runtime.feature import Feature
from .meter import Meter
from .notices import Notices
from .sensors import SENSORS, HealthSensor


class BusHealthFeature(Feature):
    """Measures a bus, and tells the user when it needs attention."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Prepare to measure."""
        super().__init__(coordinator)
        self.meter = Meter(coordinator.master)
        self._notices = Notices(coordinator, self.meter)

    @override
    def device_added(self, device: Device) -> None:
        if device is self.coordinator.master.bus_device:
            self.meter.start()
        self.meter.on_devices()

    @override
    def device_removed(self, device: Device) -> None:
        if device is self.coordinator.master.bus_device:
            self.meter.stop()
            self._notices.close()
        else:
            self._notices.show_device(device, gone=True)
            # It is still among the master's devices.
            self.coordinator.hass.loop.call_soon(self.meter.on_devices)

    @override
    def entities(self, device: Device) -> Iterable[Listing]:
        if device is self.coordinator.master.bus_device:
            for sensor in SENSORS:
                build = partial(HealthSensor, self.coordinator, self.meter, sensor)
                yield Listing(Platform.SENSOR, sensor.key, None, build)
