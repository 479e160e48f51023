"""The sheet of all cameras: what it shows of each."""

from collections.abc import Iterator

from homeassistant.helpers import area_registry as ar

from ...capabilities import MatrixKey
from ...lists.cameras import (
    SHEET,
    address_cell,
    presets_cell,
)
from ..cameras.names import place_of_camera
from ..cameras.picture.link import Link, link_record
from ..cameras.site import SiteCamera, site_of
from ..onvif.share import SHARES, Share
from .directory import Directory

type Cells = dict[str, str]


class CameraSheet(Directory):
    """Has a row for each camera of every bus that is running."""

    def export(self) -> Iterator[list[str]]:
        """Yield the header and a row for each camera."""
        yield list(SHEET)
        for camera in sorted(self.cameras, key=lambda c: c.bus.config_entry.title):
            yield list(self._cells(camera).values())

    def _cells(self, camera: SiteCamera) -> Cells:
        hass, device = self.hass, camera.device
        place = place_of_camera(camera.bus, device, camera.key)
        area = ar.async_get(hass).async_get_area(place.area_id or "")
        cells = dict.fromkeys(SHEET, "") | {
            "camera": camera.entity_id or "",
            "bus": camera.bus.master.bus_device.name,
            "address": address_of(camera),
            "name": place.name_by_user or place.name or "",
            "area": area.name if area else "",
            **self._picture_cells(link_record(camera.key).get(device)),
        }
        if control := camera.control:
            settings, share = control.record.settings, share_of(camera)
            number = site_of(hass).number_of(camera.unique_id)
            cells |= {
                "keyboard number": number_cell(number or settings.keyboard_number),
                "presets": presets_cell(control.record.presets),
                "spare preset": number_cell(settings.spare_preset),
                **share_cells(bool(share.password), share.name, share.autotracking),
            }
        return cells

    def _picture_cells(self, link: Link) -> Cells:
        linked = link.entity_id(self.hass) if link.camera else None
        return {
            "picture": linked or address_cell(link.stream_url),
            "still": address_cell(link.still_url),
            "username": link.username,
        }


def address_of(camera: SiteCamera) -> str:
    """Return a camera's address, or its number on a matrix."""
    address = camera.device.address
    if (number := MatrixKey.CAMERA.number_in(camera.key)) is None:
        return address
    return f"camera {number}" if address == "0" else f"node {address} camera {number}"


def share_of(camera: SiteCamera) -> Share:
    """Return how a camera is shared through ONVIF, if at all."""
    return SHARES.get(camera.device).get(camera.key, Share())


def share_cells(enabled: bool, name: str, tracks: bool) -> Cells:
    """Return the cells of a share."""
    if not enabled:
        return {"onvif": "no", "recorder": "", "autotracking": ""}
    return {"onvif": "yes", "recorder": name, "autotracking": "yes" if tracks else "no"}


def number_cell(number: int | None) -> str:
    """Return the cell of a number that may be missing."""
    return "" if number is None else str(number)
