"""How each device of a bus is doing, as far as a user may see it."""

from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import health_of


def report(coordinator: BusCoordinator, user: User) -> dict[str, Any]:
    """Return the bus, and the devices of which the user may read an entity."""
    hass, master = coordinator.hass, coordinator.master
    entry_id = coordinator.config_entry.entry_id
    entities = er.async_get(hass)
    registered = {
        identifier: entry.id
        for entry in dr.async_entries_for_config_entry(dr.async_get(hass), entry_id)
        for identifier in entry.identifiers
    }

    def may_read(device_id: str) -> bool:
        return user.permissions.access_all_entities(POLICY_READ) or any(
            user.permissions.check_entity(entry.entity_id, POLICY_READ)
            for entry in er.async_entries_for_device(entities, device_id)
        )

    devices = [
        {
            "device_id": device_id,
            "address": address,
            "health": health_of(device),
            "reply_delay": device.peer.latency.mean,
        }
        for address, device in master.devices.items()
        if (device_id := registered.get((DOMAIN, f"{entry_id}-{address}")))
        and may_read(device_id)
    ]
    # Like the settings of the bus, these tell where its port is.
    problem = master.bus.problem if user.is_admin else None
    return {
        "port": master.bus.name if user.is_admin else None,
        "problem": problem and str(problem),
        "devices": devices,
    }
