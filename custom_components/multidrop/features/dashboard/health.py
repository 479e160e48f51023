"""How each device of a bus is doing, as far as a user may see it."""

from enum import StrEnum
from typing import Any

from homeassistant.auth.models import User
from homeassistant.auth.permissions.const import POLICY_READ
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device


class Health(StrEnum):
    """The state of one device."""

    ONLINE = "online"
    WAITING = "waiting"
    """It has not answered yet, and has not missed a request either."""
    FAILING = "failing"
    SILENT = "silent"
    ONE_WAY = "one_way"
    """It never answers, so nothing is known of it."""
    NO_BUS = "no_bus"


def health_of(device: Device) -> Health:
    """Return the state of a device."""
    if not device.master.bus_device.available:
        return Health.NO_BUS
    if not device.driver.answers:
        return Health.ONE_WAY
    if device.peer.offline:
        return Health.SILENT
    if device.peer.failures:
        return Health.FAILING
    if device.peer.latency.mean is None and not _has_readings(device):
        return Health.WAITING
    return Health.ONLINE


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


def _has_readings(device: Device) -> bool:
    """A device that is only overheard has no reply delay."""
    return any(
        device.reading(point.reading_key).value is not None
        for point in device.points.values()
        if not point.assumed
    )
