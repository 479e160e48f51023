"""Carrying out a plan. Nothing is sent to any device."""

from collections.abc import Iterator, Sequence
import re

from homeassistant.helpers import entity_registry as er

from ....capabilities.points.point_list import memory_with
from ....coordinator import BusCoordinator
from ....core.model.device import DeviceConfig
from ....runtime.subentries import new_subentry
from .places import place_device
from .plan import Change, lists_of


async def async_carry_out(
    coordinator: BusCoordinator, changes: Sequence[Change], *, entity_ids: bool
) -> None:
    """Change all lists at once, and then what needs the new devices and entities."""
    hass, lists = coordinator.hass, lists_of(coordinator)
    for change in changes:
        if points := lists.get(change.address):
            # First, since the ids of new entities are made from the device's name.
            place_device(coordinator, points.device, change.about)
            if change.after != change.before:
                points.apply(change.after.values())
            continue
        address = str(change.address)
        if change.after:
            for key, value in memory_with(change.after.values()).items():
                coordinator.store.put(address, key, value)
        if not coordinator.subentry(address):
            config = DeviceConfig(address=address, name=change.about.name)
            hass.config_entries.async_add_subentry(
                coordinator.config_entry, new_subentry(config)
            )
    await coordinator.async_caught_up()
    running, registry = lists_of(coordinator), er.async_get(hass)
    for change in changes:
        if change.was is None and (points := running.get(change.address)):
            place_device(coordinator, points.device, change.about)
        for old in list(numbered_ids(coordinator, change)) if entity_ids else ():
            new = registry.async_regenerate_entity_id(registry.entities[old])
            registry.async_update_entity(old, new_entity_id=new)


def numbered_ids(coordinator: BusCoordinator, change: Change) -> Iterator[str]:
    """Yield the entity ids of named points that still end in a type and a number."""
    named = {point.key for point, row in change.after.items() if row.name}
    device = coordinator.master.devices.get(str(change.address))
    for point in device.points.values() if device else ():
        if device and (key := point.reading_key) in named:
            entity_id = coordinator.entity_sync.entity_id(device, point.kind, point.key)
            if entity_id and re.search(rf"_{key}(_[0-9]+)?$", entity_id):
                yield entity_id
