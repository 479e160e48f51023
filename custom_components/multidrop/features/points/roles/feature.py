"""The entities that a device has through the roles of its points."""

from collections.abc import Iterator
from functools import partial
from typing import override

from homeassistant.const import Platform

from ....capabilities.points.point_list import PointList
from ....core import Device
from ....runtime.entity_sync import Listing
from ....runtime.feature import Feature
from .entity import fan_members, thermostat_members
from .fan import RoleFan
from .thermostat import RoleThermostat


class RolesFeature(Feature):
    """Gives a device a climate entity, a fan entity, or both."""

    @override
    def entities(self, device: Device) -> Iterator[Listing]:
        if (points := device.capability(PointList)) is None:
            return
        rows = points.rows.values()
        for platform, members, entity in (
            (Platform.CLIMATE, thermostat_members(rows), RoleThermostat),
            (Platform.FAN, fan_members(rows), RoleFan),
        ):
            if members:
                build = partial(
                    entity, self.coordinator, device, platform.value, members
                )
                yield Listing(platform, platform.value, members, build)
