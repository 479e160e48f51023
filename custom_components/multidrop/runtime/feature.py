"""The part of a feature that runs with each bus."""

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import Context, HomeAssistant

from ..core import Device, Point, Store, Value

if TYPE_CHECKING:
    from ..coordinator import BusCoordinator
    from .entity_sync import Listing

type Migration = Callable[[HomeAssistant, ConfigEntry, dict[str, dict[str, Any]]], None]


class Feature:
    """One instance runs on each bus, whatever its protocol.

    A hook that takes a device is also called with the one that stands for the bus.
    """

    migrations: ClassVar[Mapping[str, Migration]] = {}
    """Changes to the memory of a bus, by a name that is stored once each is made."""

    @classmethod
    async def async_bus_deleted(
        cls, hass: HomeAssistant, entry: ConfigEntry, store: Store
    ) -> None:
        """Save what must outlive a bus. If this raises, its files are kept."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus that has no devices yet."""
        self.coordinator = coordinator
        self.hass = coordinator.hass

    def device_added(self, device: Device) -> None:
        """Take on a device. A change of its settings removes it and adds it anew."""

    def device_removed(self, device: Device) -> None:
        """Let go of a device, which is about to be closed."""

    def entities(self, device: Device) -> Iterable[Listing]:
        """Return a device's entities besides its points."""
        return ()

    async def async_write(
        self, device: Device, point: Point, value: Value, context: Context | None
    ) -> bool:
        """Write a point for its entity, if this feature rules over it, and say if so."""
        return False
