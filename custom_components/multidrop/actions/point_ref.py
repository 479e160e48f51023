"""A point of a running device, whether or not an entity shows it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from homeassistant.auth.models import User
from homeassistant.core import HomeAssistant
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.target import (
    TargetSelection,
    async_extract_referenced_entity_ids,
)

from ..capabilities import PointList
from ..const import DOMAIN
from ..coordinator import BusCoordinator
from ..core import Device
from ..entity import MultidropEntity
from ..runtime.loaded import loaded_entity, running_buses

type Wanted = Callable[[PointRef], bool]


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
        entity_id = entry.entity_id if entry else None
        return loaded_entity(self.bus.hass, entity_id, MultidropEntity)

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


def may(user: User | None, policy: str, ref: PointRef) -> bool:
    """Return whether a user may read or control a point. With no entity, all of them."""
    if user is None or user.permissions.access_all_entities(policy):
        return True
    entry = ref.entry
    return entry is not None and user.permissions.check_entity(entry.entity_id, policy)


def aimed_at(hass: HomeAssistant, target: Mapping[str, Any]) -> Wanted:
    """Return the test for what a target covers. No target covers everything.

    A bus stands for its devices, and an entity that is no point for its device.
    """
    selection = TargetSelection(dict(target))
    if not selection.has_any_target or selection.entity_ids == {"all"}:
        return lambda _: True
    found = async_extract_referenced_entity_ids(
        hass, selection, primary_entities_only=False
    )
    entity_ids = found.referenced | found.indirectly_referenced
    named = [ref for e in found.referenced if (ref := PointRef.of_entity_id(hass, e))]
    whole = {ref.device for ref in named if not ref.is_listable}

    def covers(ref: PointRef) -> bool:
        sync, bus = ref.bus.entity_sync, ref.bus.master.bus_device
        return (
            ref in named
            or not whole.isdisjoint((ref.device, bus))
            or ref.device_id in found.referenced_devices
            or sync.device_entry(bus).id in selection.device_ids
            or ((entry := ref.entry) is not None and entry.entity_id in entity_ids)
        )

    return covers
