"""The pilots of one bus: one for each head that has a camera point."""

from functools import partial
from typing import override

from ...coordinator import BusCoordinator
from ...core import Device, Head
from ...core.callbacks import Callbacks
from ...feature import Feature
from .pilot import Pilot


class Pilots(Feature):
    """Follows the heads of each device, which come and go as it describes itself."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus."""
        super().__init__(coordinator)
        self._pilots: dict[Device, dict[str, Pilot]] = {}
        self._listeners: dict[Device, dict[str, Callbacks[[]]]] = {}
        coordinator.master.on_description.add(self._follow_heads)

    def pilot(self, device: Device, key: str) -> Pilot | None:
        """Return the pilot of a camera point, if it has a head."""
        return self._pilots.get(device, {}).get(key)

    def pilots(self, device: Device) -> list[Pilot]:
        """Return the pilots of a device."""
        return list(self._pilots.get(device, {}).values())

    def on_change(self, device: Device, key: str) -> Callbacks[[]]:
        """Return the callbacks for a change in a camera point's head, or of it."""
        return self._listeners.setdefault(device, {}).setdefault(key, Callbacks())

    @override
    def device_added(self, device: Device) -> None:
        self._pilots[device] = {}
        self._follow_heads(device)

    @override
    def device_removed(self, device: Device) -> None:
        self._listeners.pop(device, None)
        for pilot in self._pilots.pop(device).values():
            pilot.itinerary.abandon()

    def _also_moved_by(self, device: Device) -> list[Pilot]:
        """A head of the bus itself is a broadcast to those of all its devices."""
        master = self.coordinator.master
        devices = master.devices.values() if device is master.bus_device else ()
        return [pilot for each in devices for pilot in self.pilots(each)]

    def _follow_heads(self, device: Device) -> None:
        if (before := self._pilots.get(device)) is None:
            return
        heads = {h.key: h for h in device.capabilities(Head) if h.key in device.points}
        kept = {key: p for key, p in before.items() if heads.get(key) is p.head}
        for key in before.keys() - kept.keys():
            before[key].itinerary.abandon()
        others = partial(self._also_moved_by, device)
        self._pilots[device] = {
            key: kept.get(key)
            or Pilot(self.coordinator, head, self.on_change(device, key), others)
            for key, head in heads.items()
        }
        for key in before.keys() | heads.keys():
            self.on_change(device, key)()
