"""The name of a camera."""

from homeassistant.const import Platform
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ...coordinator import BusCoordinator
from ...core import Device


def place_of_camera(
    coordinator: BusCoordinator, device: Device, key: str
) -> dr.AnyDeviceEntry:
    """Return the device or the part that a camera belongs to, as it is registered now."""
    known = coordinator.entity_sync.device_entry(device, device.points[key].part)
    return dr.async_get(coordinator.hass).async_get(known.id) or known


def camera_name(coordinator: BusCoordinator, device: Device, key: str) -> str:
    """Return the name that the user knows a camera point by."""
    place = place_of_camera(coordinator, device, key)
    entity_id = coordinator.entity_sync.entity_id(device, Platform.CAMERA, key)
    entity = er.async_get(coordinator.hass).async_get(entity_id or "")
    own_name = entity.original_name if entity else None
    return " ".join(filter(None, (place.name_by_user or place.name, own_name)))
