"""Keeping Home Assistant's devices and entities in line with those of a bus."""

import asyncio
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from itertools import batched
from typing import TYPE_CHECKING, NamedTuple, cast

from homeassistant.const import Platform
from homeassistant.core import Event, callback
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er
from homeassistant.helpers.entity_platform import (
    EntityPlatform,
    async_get_current_platform,
)

from ..const import DOMAIN
from ..core import Device, Part, Point

if TYPE_CHECKING:
    from ..coordinator import BusCoordinator
    from ..entity import MultidropEntity

type PointEntityClass = Callable[[BusCoordinator, Device, Point], MultidropEntity]

BATCH = 50
"""Entities that are added before the event loop gets its turn."""


class Listing(NamedTuple):
    """An entity that a device should have."""

    platform: Platform
    key: str
    content: object
    """All that the entity is made from. It follows a change, or is made anew."""
    build: Callable[[], MultidropEntity]


class _Listed(NamedTuple):
    """What a device's entities were made from. No object is kept for each of them."""

    device: Device
    contents: dict[Platform, dict[str, object]]

    def names(self) -> Iterator[tuple[Platform, str]]:
        return ((p, key) for p, keys in self.contents.items() for key in keys)

    def has(self, platform: Platform, key: str) -> bool:
        return key in self.contents.get(platform, ())

    def content(self, item: Listing) -> object:
        return self.contents[item.platform][item.key]


class EntitySync:
    """The devices and entities of one bus."""

    def __init__(self, coordinator: BusCoordinator) -> None:
        """Start with none."""
        self._coordinator = coordinator
        self._entry = coordinator.config_entry
        self._devices = dr.async_get(coordinator.hass)
        self._entities = er.async_get(coordinator.hass)
        self._platforms: dict[str, EntityPlatform] = {}
        self._point_classes: dict[str, PointEntityClass] = {}
        self._listed: dict[str, _Listed] = {}
        self._registered: dict[str, dict[str | None, dr.AnyDeviceEntry]] = {}
        self._by_id: dict[str, Device] = {}
        self._entry.async_on_unload(
            coordinator.hass.bus.async_listen(
                dr.EVENT_DEVICE_REGISTRY_UPDATED, self._device_updated
            )
        )

    @callback
    def _device_updated(self, event: Event[dr.EventDeviceRegistryUpdatedData]) -> None:
        device_id = event.data["device_id"]
        device, entry = self._by_id.get(device_id), self._devices.async_get(device_id)
        if device and entry:
            device.name = entry.name_by_user or entry.name or device.name

    def attach(self, point_class: PointEntityClass | None = None) -> None:
        """Take on the platform that is being set up, with its class for points."""
        platform = async_get_current_platform()
        self._platforms[platform.domain] = platform
        if point_class:
            self._point_classes[platform.domain] = point_class

    def unique_id(self, device: Device, key: str) -> str:
        """Return an id that no change of port or name alters."""
        return f"{self._entry.entry_id}-{device.address}-{key}"

    def entity_id(self, device: Device, platform: str, key: str) -> str | None:
        """Return the entity id of one of a device's entities."""
        unique_id = self.unique_id(device, key)
        return self._entities.async_get_entity_id(platform, DOMAIN, unique_id)

    def device_entry(
        self, device: Device, part: Part | None = None
    ) -> dr.AnyDeviceEntry:
        """Return the registry's entry for a device, or for a part of it."""
        return self._registered[device.address][part.key if part else None]

    def register(self, device: Device) -> None:
        """Put a device and its parts in the device registry, or update them there.

        From then on its ``name`` is the one that the user gave it, if there is one.
        """
        master = self._coordinator.master
        stored = self._coordinator.subentry(device.address) or self._entry
        subentry_id = self._subentry_id(device)
        is_bus = device is master.bus_device
        identity = device.identity
        whole = self._devices.async_get_or_create(
            config_entry_id=self._entry.entry_id,
            config_subentry_id=subentry_id,
            identifiers={(DOMAIN, f"{self._entry.entry_id}-{device.address}")},
            name=stored.title,
            manufacturer=identity.manufacturer,
            model=identity.model or master.plugin.name,
            serial_number=identity.serial,
            sw_version=identity.firmware,
            via_device_id=None if is_bus else self.device_entry(master.bus_device).id,
        )
        device.name = whole.name_by_user or stored.title
        self._by_id[whole.id] = device
        registered: dict[str | None, dr.AnyDeviceEntry] = {None: whole}
        for part in {point.part for point in device.points.values() if point.part}:
            registered[part.key] = self._devices.async_get_or_create_child(
                config_entry_id=self._entry.entry_id,
                config_subentry_id=subentry_id,
                identifiers={(DOMAIN, self.unique_id(device, part.key))},
                name=part.name,
                parent_device_id=whole.id,
            )
        for key, gone in self._registered.get(device.address, {}).items():
            if key not in registered and self._devices.async_get(gone.id):
                self._devices.async_remove_device(gone.id)
        self._registered[device.address] = registered

    def forget(self, device: Device) -> None:
        """Forget a device that the user removed. Its entities went with its subentry."""
        self._listed.pop(device.address, None)
        if registered := self._registered.pop(device.address, None):
            self._by_id.pop(registered[None].id, None)

    async def async_readdress(self, device: Device, address: str) -> None:
        """Take a device's entities away, and keep their entries for its new address."""
        for platform, key in self._listed.pop(
            device.address, _Listed(device, {})
        ).names():
            await self._remove(device, platform, key, for_good=False)
        entry_id = self._entry.entry_id
        old, new = f"{entry_id}-{device.address}", f"{entry_id}-{address}"
        for entry in er.async_entries_for_config_entry(self._entities, entry_id):
            if entry.unique_id.startswith(f"{old}-"):
                unique_id = new + entry.unique_id.removeprefix(old)
                self._entities.async_update_entity(
                    entry.entity_id, new_unique_id=unique_id
                )
        for part, known in self._registered.pop(device.address, {}).items():
            if part is None:
                self._devices.async_update_device(
                    known.id, new_identifiers={(DOMAIN, new)}
                )
            else:
                self._devices.async_update_child_device(
                    known.id, new_identifiers={(DOMAIN, f"{new}-{part}")}
                )

    async def async_update(self, device: Device) -> None:
        """Add the entities that are new, update the changed, and remove the rest."""
        if self._is_removed(device):
            return
        self.register(device)
        before = self._listed.get(device.address) or _Listed(device, {})
        wanted = {(item.platform, item.key): item for item in self._listings(device)}
        self._listed[device.address] = listed = _Listed(device, {})
        for (platform, key), item in wanted.items():
            listed.contents.setdefault(platform, {})[key] = item.content
        for platform, key in before.names():
            if not listed.has(platform, key):
                await self._remove(device, platform, key, for_good=True)
        new: dict[Platform, list[Listing]] = defaultdict(list)
        followed = 0
        for item in wanted.values():
            was = before.has(item.platform, item.key)
            old = before.content(item) if was else None
            same = old is item.content or old == item.content
            if was and same and before.device is device:
                continue
            if not (was and self._follow(device, item)):
                if was:
                    await self._remove(device, item.platform, item.key, for_good=False)
                new[item.platform].append(item)
                self._follow_default(device, item, old)
            if was:
                self._follow_visibility(device, item, old)
                if (followed := followed + 1) % BATCH == 0:
                    await asyncio.sleep(0)
        for platform, items in new.items():
            for batch in batched(items, BATCH, strict=False):
                if self._is_removed(device):
                    return
                await self._platforms[platform].async_add_entities(
                    [item.build() for item in batch],
                    config_subentry_id=self._subentry_id(device),
                )
                await asyncio.sleep(0)

    def _listings(self, device: Device) -> Iterator[Listing]:
        for point in device.points.values():
            build = partial(
                self._point_classes[point.kind], self._coordinator, device, point
            )
            yield Listing(Platform(point.kind), point.key, point, build)
        for feature in self._coordinator.features:
            yield from feature.entities(device)

    def _follow(self, device: Device, item: Listing) -> bool:
        """Change a running entity in place, and return whether that could be done."""
        entity_id = self.entity_id(device, item.platform, item.key)
        running = self._platforms[item.platform].entities.get(entity_id or "")
        entity = cast("MultidropEntity | None", running)
        return bool(entity and entity.device is device and entity.follow(item.content))

    def _follow_visibility(self, device: Device, item: Listing, old: object) -> None:
        """Hide a point that has just got a twin, unless the user has made it theirs."""
        point = item.content
        if not (isinstance(point, Point) and isinstance(old, Point)):
            return
        entity_id = self.entity_id(device, item.platform, item.key)
        if point.visible == old.visible or not entity_id:
            return
        entry, ours = (
            self._entities.entities[entity_id],
            er.RegistryEntryHider.INTEGRATION,
        )
        if point.visible and entry.hidden_by is ours:
            self._entities.async_update_entity(entity_id, hidden_by=None)
        elif not (
            point.visible or entry.hidden or entry.name or entry.labels or entry.area_id
        ):
            self._entities.async_update_entity(entity_id, hidden_by=ours)

    def _follow_default(self, device: Device, item: Listing, old: object) -> None:
        """Enable a point that was off only by default, if its default is now on."""
        point = item.content
        if not (isinstance(point, Point) and point.enabled):
            return
        # With this preference, Home Assistant disables new entities in our name.
        was_off = isinstance(old, Point) and not old.enabled
        if self._entry.pref_disable_new_entities and not was_off:
            return
        entity_id = self.entity_id(device, item.platform, item.key)
        entry = self._entities.async_get(entity_id) if entity_id else None
        if not entry or entry.disabled_by is not er.RegistryEntryDisabler.INTEGRATION:
            return
        update = partial(self._entities.async_update_entity, entry.entity_id)
        if self.device_entry(device, point.part).disabled:
            update(disabled_by=er.RegistryEntryDisabler.DEVICE)
        else:
            # Enabling an entity reloads its bus, unless the entry had disabled it.
            update(disabled_by=er.RegistryEntryDisabler.CONFIG_ENTRY)
            update(disabled_by=None)

    async def _remove(
        self, device: Device, platform: Platform, key: str, for_good: bool
    ) -> None:
        if entity_id := self.entity_id(device, platform, key):
            if entity := self._platforms[platform].entities.get(entity_id):
                await entity.async_remove(force_remove=for_good)
            if for_good:
                self._entities.async_remove(entity_id)

    def _subentry_id(self, device: Device) -> str | None:
        subentry = self._coordinator.subentry(device.address)
        return subentry.subentry_id if subentry else None

    def _is_removed(self, device: Device) -> bool:
        is_bus = device is self._coordinator.master.bus_device
        return not is_bus and self._subentry_id(device) is None
