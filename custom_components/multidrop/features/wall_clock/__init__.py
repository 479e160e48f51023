"""Devices with a clock of their own go by Home Assistant's time zone."""

from typing import override

from homeassistant.util import dt as dt_util

from ...core import Device
from ...core.capabilities.wall_clock import WallClock
from ...feature import Feature


class WallClockFeature(Feature):
    """The machine that runs Home Assistant is often on UTC."""

    @override
    def device_added(self, device: Device) -> None:
        for clock in device.capabilities(WallClock):
            clock.site_time = dt_util.now


FEATURE = WallClockFeature
