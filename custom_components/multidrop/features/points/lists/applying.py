"""Carrying out a plan. Nothing is sent to any device."""

from collections.abc import Iterator, Sequence
import re

from homeassistant.helpers import entity_registry as er

from ....actions.actors import Actor
from ....capabilities.points.point_list import memory_with, store_rows
from ....coordinator import BusCoordinator
from ....core import StorageError
from ....core.model.device import DeviceConfig
from ....runtime.subentries import new_subentry
from ..list_audit import record_list
from .places import place_device
from .plan import Change, lists_of


async def async_carry_out(
    coordinator: BusCoordinator,
    changes: Sequence[Change],
    by: Actor,
    *,
    entity_ids: bool,
) -> None:
    """Have all lists on disk, or raise a `StorageError` and change nothing."""
    hass, entry = coordinator.hass, coordinator.config_entry
    lists = lists_of(coordinator)
    added = [_add(coordinator, c) for c in changes if c.address not in lists]
    old = [(lists[c.address], c) for c in changes if c.address in lists]
    try:
        async with coordinator.master.bus_device.all_or_nothing():
            for points, change in old:
                store_rows(points.device, change.after.values(), keep=change.adds)
    except StorageError:
        for subentry_id in filter(None, added):
            hass.config_entries.async_remove_subentry(entry, subentry_id)
        raise
    for points, change in old:
        # First, since the ids of new entities are made from the device's name.
        place_device(coordinator, points.device, change.about)
        points.take_up()
    await coordinator.async_caught_up()
    running, registry = lists_of(coordinator), er.async_get(hass)
    for change in changes:
        if (listed := running.get(change.address)) is None:
            continue
        if change.was is None:
            place_device(coordinator, listed.device, change.about)
        for numbered in list(numbered_ids(coordinator, change)) if entity_ids else ():
            named = registry.async_regenerate_entity_id(registry.entities[numbered])
            registry.async_update_entity(numbered, new_entity_id=named)
        record_list(
            by, coordinator, listed.device, "import", change.before, change.after
        )
    await coordinator.store.flush()


def _add(coordinator: BusCoordinator, change: Change) -> str | None:
    """Add a device that starts out with its list, and return the id of its subentry."""
    address = str(change.address)
    for key, value in memory_with(change.after.values()).items():
        coordinator.store.put(address, key, value or None)
    if coordinator.subentry(address):
        return None
    subentry = new_subentry(DeviceConfig(address=address, name=change.about.name))
    coordinator.hass.config_entries.async_add_subentry(
        coordinator.config_entry, subentry
    )
    return subentry.subentry_id


def numbered_ids(coordinator: BusCoordinator, change: Change) -> Iterator[str]:
    """Yield the entity ids of named points that still end in a type and a number."""
    named = {point.key for point, row in change.after.items() if row.name}
    device = coordinator.master.devices.get(str(change.address))
    for point in device.points.values() if device else ():
        if device and (key := point.reading_key) in named:
            entity_id = coordinator.entity_sync.entity_id(device, point.kind, point.key)
            if entity_id and re.search(rf"_{key}(_[0-9]+)?$", entity_id):
                yield entity_id
