"""What a feature is: actions, entities and forms for one kind of capability."""

from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, ClassVar

from homeassistant.const import Platform
from homeassistant.core import Context, HomeAssistant
from homeassistant.helpers.trigger import Trigger

from .core import Device, Point, Setting, Value

if TYPE_CHECKING:
    from .actions import Action
    from .coordinator import BusCoordinator
    from .flows.device import DeviceFlow
    from .flows.options import BusOptionsFlow
    from .flows.setup import SetupFlow
    from .roster import Listing


class Feature:
    """One instance runs on each bus, whatever its protocol.

    A hook that takes a device is also called with the one that stands for the bus.
    """

    platforms: ClassVar[tuple[Platform, ...]] = ()
    """The entity platforms that it needs besides those of points."""
    actions: ClassVar[tuple[Action[Any], ...]] = ()
    triggers: ClassVar[Mapping[str, type[Trigger]]] = MappingProxyType({})
    setup_steps: ClassVar[type[SetupFlow] | None] = None
    bus_steps: ClassVar[type[BusOptionsFlow] | None] = None
    device_steps: ClassVar[type[DeviceFlow] | None] = None
    """Subclasses whose steps are mixed into the three flows."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Join a bus that has no devices yet."""
        self.coordinator = coordinator
        self.hass = coordinator.hass

    @classmethod
    async def async_setup(cls, hass: HomeAssistant) -> None:
        """Register what else exists once for all buses, such as a web view."""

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

    def device_settings(self, device: Device) -> Iterable[Setting]:
        """Return more fields for a device's settings."""
        return ()

    def device_menu(self, device: Device) -> Iterable[str]:
        """Return the ids of the ``device_steps`` that suit a device."""
        return ()

    def bus_menu(self) -> Iterable[str]:
        """Return the ids of the ``bus_steps`` that suit this bus."""
        return ()
