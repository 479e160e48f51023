"""Roles: points that together are a thermostat or a fan."""

from collections.abc import Iterator
from functools import partial
from typing import override

from homeassistant.const import Platform

from ...core import Device
from ...core.capabilities.point_list import PointList
from ...feature import Feature
from ...roster import Listing
from .cast import fan_cast, thermostat_cast
from .fan import RoleFan
from .steps import RoleSteps
from .thermostat import RoleThermostat


class RolesFeature(Feature):
    """Gives a device a climate entity, a fan entity, or both."""

    platforms = (Platform.CLIMATE, Platform.FAN)
    device_steps = RoleSteps

    @override
    def entities(self, device: Device) -> Iterator[Listing]:
        if (points := device.capability(PointList)) is None:
            return
        for platform, cast, entity in (
            (Platform.CLIMATE, thermostat_cast(points), RoleThermostat),
            (Platform.FAN, fan_cast(points), RoleFan),
        ):
            if cast:
                build = partial(entity, self.coordinator, device, platform.value, cast)
                yield Listing(platform, platform.value, cast, build)

    @override
    def device_menu(self, device: Device) -> list[str]:
        points = device.capability(PointList)
        return ["roles"] if points and points.rows and not points.names_only else []


FEATURE = RolesFeature
