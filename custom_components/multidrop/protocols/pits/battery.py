"""Whether a target's battery is low. The bit follows a lamp (section 4.5), which may blink."""

import math

from ...core import Device, now
from .frames import Status
from .tables import BATTERY_INVERTED, LOW_BATTERY

GOOD_AFTER = 5.0
GOOD_READINGS = 3


class Battery:
    """Low at once, and good again only after a while."""

    def __init__(self, device: Device) -> None:
        """Start as good."""
        self._inverted = device.settings[BATTERY_INVERTED.key]
        self._low_at = -math.inf
        self._good_readings = GOOD_READINGS

    def is_low(self, status: Status) -> bool:
        """Take the next reply, and return the verdict."""
        self._good_readings += 1
        if bool(status.outputs & LOW_BATTERY) != self._inverted:
            self._low_at, self._good_readings = now(), 0
        return now() - self._low_at < GOOD_AFTER or self._good_readings < GOOD_READINGS
