"""A point of a running device, whether or not an entity shows it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_component import DATA_INSTANCES

from ...capabilities import PointList
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device
from ...entity import MultidropEntity


def running_buses(hass: HomeAssistant) -> Iterator[BusCoordinator]:
    """Yield the buses that are set up."""
    for entry in hass.config_entries.async_loaded_entries(DOMAIN):
        yield entry.runtime_data


@dataclass(frozen=True, slots=True)
class PointRef:
    """With a key that no point has, it stands for its whole device."""

    bus: BusCoordinator
    device: Device
    key: str
    """That of its reading, which its sensor and its control share."""

    @classmethod
    def find(cls, hass: HomeAssistant, unique_id: str) -> Self | None:
        """Return what a unique id stands for, if its device is running."""
        for bus in running_buses(hass):
            for device in (bus.master.bus_device, *bus.master.devices.values()):
                prefix = bus.entity_sync.unique_id(device, "")
                if unique_id.startswith(prefix):
                    point = device.points.get(key := unique_id.removeprefix(prefix))
                    return cls(bus, device, point.reading_key if point else key)
        return None

    @classmethod
    def of_entity_id(cls, hass: HomeAssistant, entity_id: str) -> Self | None:
        """Return what an entity shows, even if it is disabled."""
        entry = er.async_get(hass).async_get(entity_id)
        ours = entry and entry.platform == DOMAIN
        return cls.find(hass, entry.unique_id) if entry and ours else None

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
        """Its sensor in the registry, or its control if only that is enabled."""
        registry, sync = er.async_get(self.bus.hass), self.bus.entity_sync
        entries = [
            registry.entities[entity_id]
            for key in (self.key, f"{self.key}_control")
            if (point := self.device.points.get(key))
            and (entity_id := sync.entity_id(self.device, point.kind, key))
        ]
        return min(entries, key=lambda entry: entry.disabled, default=None)

    @property
    def entity(self) -> MultidropEntity | None:
        """Its entity, if that is loaded."""
        entry = self.entry
        component = entry and self.bus.hass.data[DATA_INSTANCES].get(entry.domain)
        entity = component.get_entity(entry.entity_id) if entry and component else None
        return entity if isinstance(entity, MultidropEntity) else None

    @property
    def device_id(self) -> str:
        """Its device's id in the registry."""
        return self.bus.entity_sync.device_entry(self.device).id

    def as_subject(self, name: str) -> MultidropEntity:
        """Return the entity that an action reports on. If none is loaded, a stand-in."""
        if entity := self.entity:
            return entity
        stand_in = MultidropEntity(self.bus, self.device, self.key)
        stand_in.entity_id = entry.entity_id if (entry := self.entry) else name
        stand_in.device_entry = dr.async_get(self.bus.hass).async_get(self.device_id)
        return stand_in

    def describe(self, name: str | None = None) -> dict[str, Any]:
        """Return where it is, for a row. ``name`` is for one that has no entity."""
        entry, sync = self.entry, self.bus.entity_sync
        own_name = entry and (entry.name or entry.original_name)
        return {
            "entity_id": entry.entity_id if entry else None,
            "name": own_name or name or self.device.name,
            "point": self.key if self.is_listable else None,
            "device_id": self.device_id,
            "device_name": self.device.name,
            "bus_id": sync.device_entry(self.bus.master.bus_device).id,
        }
