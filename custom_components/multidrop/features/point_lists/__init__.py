"""Point lists: importing one, choosing a profile, and exporting what there is."""

from typing import override

from homeassistant.core import HomeAssistant

from ...core import Device
from ...core.capabilities.point_list import PointList
from ...feature import Feature
from .download import DownloadView
from .plan import lists_of
from .steps import BusListSteps, DeviceListSteps


class PointListsFeature(Feature):
    """The forms for a whole bus and for one device, and the download."""

    bus_steps = BusListSteps
    device_steps = DeviceListSteps

    @classmethod
    @override
    async def async_setup(cls, hass: HomeAssistant) -> None:
        hass.http.register_view(DownloadView)

    @override
    def bus_menu(self) -> list[str]:
        return _menu(next(iter(lists_of(self.coordinator).values()), None))

    @override
    def device_menu(self, device: Device) -> list[str]:
        points = device.capability(PointList)
        return _menu(points) + (["points_clear"] if points and points.rows else [])


def _menu(points: PointList | None) -> list[str]:
    if points is None:
        return []
    profile = [] if points.names_only else ["points_profile"]
    return ["points_import", *profile, "points_export"]


FEATURE = PointListsFeature
