"""A point of a running device, whether or not an entity shows it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Self

from homeassistant.auth.models import User
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity import Entity

from ..capabilities import PointList
from ..const import DOMAIN
from ..coordinator import BusCoordinator
from ..core import Device
from ..runtime.loaded import loaded_entity, running_buses

type Wanted = Callable[[PointRef], bool]


@dataclass(frozen=True, slots=True)
class PointRef:
    """With a key that no point has, it stands for its whole device."""

    bus: BusCoordinator
    device: Device
    key: str = ""
    """That of its reading, which its sensor and its control share."""
    via: str | None = field(default=None, compare=False)
    """The entity through which it was reached."""
    named: bool = field(default=False, compare=False)
    """Whether that entity was chosen itself, and not by its device or its area."""

    @classmethod
    def of_bus(cls, bus: BusCoordinator) -> Self:
        """Return what stands for a whole bus."""
        return cls(bus, bus.master.bus_device)

    @classmethod
    def find(cls, hass: HomeAssistant, unique_id: str) -> Self | None:
        """Return what a unique id stands for, if its device is running."""
        entry_id, *words = unique_id.split("-")
        for bus in running_buses(hass):
            if bus.config_entry.entry_id != entry_id:
                continue
            for cut in range(1, len(words)):
                address, key = "-".join(words[:cut]), "-".join(words[cut:])
                own = bus.master.bus_device
                device = own if address == own.address else None
                if device := device or bus.master.devices.get(address):
                    point = device.points.get(key)
                    return cls(bus, device, point.reading_key if point else key)
        return None

    @classmethod
    def of_entity_id(
        cls, hass: HomeAssistant, entity_id: str, *, named: bool = True
    ) -> Self | None:
        """Return what an entity shows, even if it is disabled."""
        entry = er.async_get(hass).async_get(entity_id)
        ours = entry and entry.platform == DOMAIN
        ref = cls.find(hass, entry.unique_id) if entry and ours else None
        return ref and cls(ref.bus, ref.device, ref.key, entity_id, named)

    @property
    def unique_id(self) -> str:
        """What `find` takes."""
        return self.bus.entity_sync.unique_id(self.device, self.key)

    @property
    def is_listable(self) -> bool:
        """Whether a point list can name it, unlike a device's counts and buttons."""
        points = self.device.capability(PointList)
        return points is not None and self.key.rpartition("_")[0] in points.types

    @property
    def entry(self) -> er.RegistryEntry | None:
        """The entity that led here. Else its sensor, or its control if only that is on."""
        registry, sync = er.async_get(self.bus.hass), self.bus.entity_sync
        if self.via:
            return registry.async_get(self.via)
        entries = [
            registry.entities[entity_id]
            for key in (self.key, f"{self.key}_control")
            if (point := self.device.points.get(key))
            and (entity_id := sync.entity_id(self.device, point.kind, key))
        ]
        return min(entries, key=lambda entry: entry.disabled, default=None)

    @property
    def entity_id(self) -> str | None:
        """The id of its entity, if it has one."""
        return self.via or (entry.entity_id if (entry := self.entry) else None)

    def entity_as[E: Entity](self, kind: type[E]) -> E | None:
        """Return its entity, if that is loaded and of this class."""
        return loaded_entity(self.bus.hass, self.entity_id, kind)

    @property
    def name(self) -> str | None:
        """Its name without that of its device, if it has one."""
        entry, point = self.entry, self.device.points.get(self.key)
        own = entry and (entry.name or entry.original_name)
        return own or (point.name if point else None)

    @property
    def part(self) -> dr.ChildDeviceEntry | None:
        """The part of its device that its entity belongs to, such as a camera."""
        device_id = entry.device_id if (entry := self.entry) else None
        own = dr.async_get(self.bus.hass).async_get(device_id) if device_id else None
        return own if isinstance(own, dr.ChildDeviceEntry) else None

    @property
    def device_name(self) -> str:
        """The name that the user knows its device or part by, for messages."""
        part = self.part
        return (part and (part.name_by_user or part.name)) or self.device.name

    @property
    def device_id(self) -> str:
        """Its device's id in the registry."""
        return self.bus.entity_sync.device_entry(self.device).id

    def describe(self, name: str | None = None) -> dict[str, Any]:
        """Return where it is, for a row. ``name`` is for one that has no entity."""
        entry = self.entry
        own_name = entry and (entry.name or entry.original_name)
        return {
            "entity_id": entry.entity_id if entry else None,
            "name": own_name or name or self.device.name,
            "point": self.key if self.is_listable else None,
            "device_id": self.device_id,
            "device_name": self.device.name,
            "bus_id": self.of_bus(self.bus).device_id,
        }


def may(user: User | None, policy: str, ref: PointRef) -> bool:
    """Return whether a user may read or control a point. With no entity, all of them."""
    if user is None or user.permissions.access_all_entities(policy):
        return True
    entry = ref.entry
    return entry is not None and user.permissions.check_entity(entry.entity_id, policy)
