"""A device's name, area, labels and air handler, in a list and in Home Assistant."""

from homeassistant.core import HomeAssistant
from homeassistant.helpers import area_registry as ar
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import label_registry as lr

from ....capabilities import PointList
from ....coordinator import BusCoordinator
from ....core import Device
from ....lists.points.result import About


def about_device(coordinator: BusCoordinator, device: Device) -> About:
    """Return what a device has now."""
    hass = coordinator.hass
    entry = dr.async_get(hass).async_get(
        coordinator.entity_sync.device_entry(device).id
    )
    assert entry
    area = ar.async_get(hass).async_get_area(entry.area_id or "")
    labels = map(lr.async_get(hass).async_get_label, entry.labels)
    names = sorted(label.name for label in labels if label)
    points = device.capability(PointList)
    served_by = (points and points.served_by) or ""
    return About(device.name, area.name if area else "", ", ".join(names), served_by)


def find_area(hass: HomeAssistant, name: str) -> ar.AreaEntry | None:
    """Return the area with this name or alias."""
    areas = ar.async_get(hass)
    by_alias = iter(areas.async_get_areas_by_alias(name))
    return areas.async_get_area_by_name(name) or next(by_alias, None)


def place_device(coordinator: BusCoordinator, device: Device, about: About) -> None:
    """Give a device all that a list says of it. Missing areas and labels are made."""
    hass, was = coordinator.hass, about_device(coordinator, device)
    devices, labels = dr.async_get(hass), lr.async_get(hass)
    device_id = coordinator.entity_sync.device_entry(device).id
    if about.name != was.name and (subentry := coordinator.subentry(device.address)):
        devices.async_update_device(device_id, name=about.name, name_by_user=None)
        hass.config_entries.async_update_subentry(
            coordinator.config_entry, subentry, title=about.name
        )
    if about.area != was.area:
        area = find_area(hass, about.area) or ar.async_get(hass).async_create(
            about.area
        )
        devices.async_update_device(device_id, area_id=area.id)
    if about.labels != was.labels:
        wanted = {
            (labels.async_get_label_by_name(name) or labels.async_create(name)).label_id
            for name in about.label_names
        }
        devices.async_update_device(device_id, labels=wanted)
    if points := device.capability(PointList):
        points.serve_from(about.served_by or None)
