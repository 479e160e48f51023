"""The name of a camera."""

from itertools import chain, count

from homeassistant.const import Platform
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import entity_registry as er

from ...capabilities import LINE_MARK
from ...const import DOMAIN
from ...coordinator import BusCoordinator
from ...core import Device, Kind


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


def name_apart(coordinator: BusCoordinator, device: Device) -> None:
    """Mark a new "Camera 1" with its line, if another line has one of that name."""
    hass, entry = coordinator.hass, coordinator.config_entry
    cameras = [point for point in device.points.values() if point.kind is Kind.CAMERA]
    subentry, entity_id = (
        coordinator.subentry(device.address),
        coordinator.entity_sync.entity_id,
    )
    if not (subentry and cameras) or any(
        entity_id(device, Platform.CAMERA, camera.key) for camera in cameras
    ):
        return
    taken, line = set[str | None](), 1
    registry = dr.async_get(hass)
    for other in hass.config_entries.async_entries(DOMAIN):
        entities = er.async_entries_for_config_entry(er.async_get(hass), other.entry_id)
        if other is not entry and any(e.domain == Platform.CAMERA for e in entities):
            line += 1
            taken |= {
                place.name_by_user or place.name
                for place in (
                    *dr.async_entries_for_config_entry(registry, other.entry_id),
                    *dr.async_child_entries_for_config_entry(registry, other.entry_id),
                )
            }

    def mark_for(names: list[str]) -> str:
        marks = (
            f" (line {number})" if number else "" for number in chain([0], count(line))
        )
        return next(m for m in marks if taken.isdisjoint(name + m for name in names))

    usual = coordinator.master.plugin.device_name.format(address=device.address)
    if subentry.title == usual and (mark := mark_for([usual])):
        hass.config_entries.async_update_subentry(entry, subentry, title=usual + mark)
    if mark := mark_for([camera.part.name for camera in cameras if camera.part]):
        LINE_MARK.set(device, mark)
        device.redescribe()
