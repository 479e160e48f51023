"""Holding a point at a value, against the device's own logic."""

from abc import ABC, abstractmethod

from ..core.model.capability import Capability
from ..core.model.point import Value


class Overrides(Capability, ABC):
    """The overrides of one device. Points are named by the keys of their readings."""

    @abstractmethod
    def covers(self, key: str) -> bool:
        """Return whether this point can be overridden."""

    @abstractmethod
    def is_active(self, key: str) -> bool:
        """Return whether an override is known to hold this point."""

    @abstractmethod
    async def apply(self, key: str, value: Value, seconds: float | None) -> None:
        """Hold a point until it is released, or for a time that outlives a restart."""

    @abstractmethod
    async def release(self, key: str) -> None:
        """Give a point back to the device."""

    @abstractmethod
    async def release_all(self) -> None:
        """Give back every point that is overridden, whoever overrode it."""
