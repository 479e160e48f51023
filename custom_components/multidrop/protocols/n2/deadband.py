"""Which changes of an analog value are too small to be worth a state of their own."""

from ...capabilities import PointRow
from ...core import Device, Value
from .settings import DEADBAND, UNIT_DEADBANDS
from .tables import AI, Region

EXACT_EVERY = 600.0
"""Seconds for which a deadband holds a value back, at most."""
BY_UNIT = {
    "°F": 0.5,
    "°C": 0.3,
    "K": 0.3,
    "%": 1.0,
    "ppm": 20.0,
    "ft³/min": 15.0,
    "m³/h": 25.0,
    "L/s": 7.0,
    "inH₂O": 0.02,
    "Pa": 5.0,
    "psi": 0.5,
    "Hz": 0.5,
}
OTHER_UNITS = 0.01
"""As a share of the value."""


class Deadbands:
    """A row's deadband, or else its device's, or else one that suits its unit."""

    def __init__(self, device: Device) -> None:
        """Take the settings."""
        self._of_device: float = device.settings[DEADBAND.key]
        self._by_unit: bool = device.master.settings[UNIT_DEADBANDS.key]

    def hides(self, region: Region, row: PointRow, shown: Value, value: Value) -> bool:
        """Return whether the step from what is shown to a new value is only noise."""
        if region.binary or not (
            isinstance(shown, int | float) and isinstance(value, int | float)
        ):
            return False
        low, high = sorted((shown, value))
        limits = (row.low_limit, row.high_limit)
        if any(limit is not None and low <= limit <= high for limit in limits):
            return False
        # A step of just the deadband counts, whichever way its float was rounded.
        return high - low < self._width(region, row, shown) * (1 - 1e-6)

    def _width(self, region: Region, row: PointRow, shown: float) -> float:
        if row.deadband is not None:
            return row.deadband
        if region is AI and self._of_device:
            return self._of_device
        # A setpoint has no noise, and each of its steps is somebody's choice.
        if not self._by_unit or row.writable:
            return 0.0
        other = OTHER_UNITS * abs(shown) if region is AI else 0.0
        return BY_UNIT.get(row.unit or "", other)
