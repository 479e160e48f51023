"""How old the values of a device's points are."""

from abc import ABC, abstractmethod

from ...core import Capability, Value


class PointAges(Capability, ABC):
    """For a device whose points can wait long for their turn on the bus."""

    @abstractmethod
    def age(self, key: str) -> float | None:
        """Return the seconds since the device last confirmed a reading, if it has."""

    def last_read(self, key: str) -> Value:
        """Return a value as it was read, even if a deadband holds it back."""
        return self.device.reading(key).value

    @abstractmethod
    def is_reported(self, key: str) -> bool:
        """Return whether the device is known to report each change of a reading."""
